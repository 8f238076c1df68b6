import type { Fields } from "../../nbt/fields";
import { type Notes, shortId } from "../notes";

/** What the translation of any part of a build needs. */
export interface Context {
  readonly dataVersion: number;
  readonly notes: Notes;
}

/** Notes each tag that the translation did not ask for, but for those that do not matter. */
export function noteUnread(fields: Fields, owner: string, unimportant: readonly string[], { notes }: Context): void {
  const names = fields
    .unread()
    .map(shortId)
    .filter((name) => !unimportant.includes(name));
  if (names.length > 0) notes.add(`Left out the data ${names.map((name) => `"${name}"`).join(", ")} of ${owner}`);
}
