import type { Fields } from "../../nbt/fields";
import { type Notes, shortId } from "../notes";

/** What the translation of any part of a build needs. */
export interface Context {
  readonly dataVersion: number;
  readonly notes: Notes;
}

/** Notes each tag that the translation did not ask for, but for those that do not matter. */
export function noteUnread(fields: Fields, owner: string, unimportant: readonly string[], { notes }: Context): void {
  for (const name of fields.unread().map(shortId)) {
    if (!unimportant.includes(name)) notes.add(`Left out the data "${name}" of ${owner}`);
  }
}
