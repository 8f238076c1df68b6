import { type Clipboard, MAX_SCATTERED_BUILDS } from "../../src/index";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { clipboardText } from "../text/index";
import { clipboardFrom, existingName } from "./blueprints";
import { clipboardOf } from "./clipboard";
import { confirmingIfLarge } from "./work";

const CLIPBOARD = "#clipboard";

/** The names in a list of blueprints with commas between them, each of which must exist. `#clipboard` is the actor's. */
export function existingNames(actor: Actor, list: string): string[] {
  const names = list.split(",").map((name) => name.trim());
  if (names.length > MAX_SCATTERED_BUILDS) throw new Refusal(clipboardText.tooManyListed(MAX_SCATTERED_BUILDS));
  if (names.includes(CLIPBOARD)) clipboardOf(actor);
  return names.map((name) => (name === CLIPBOARD ? name : existingName(name)));
}

/** Edits with some blueprints, which are in memory only for as long as that takes. */
export function editWithBlueprints(
  actor: Actor,
  names: readonly string[],
  edit: (actor: Actor, maxCells: number, builds: Clipboard[]) => Promise<void>,
): Promise<void> {
  return confirmingIfLarge(actor, async (who, maxCells) => {
    const loaded = new Map<string, Clipboard>();
    try {
      for (const name of new Set(names)) if (name !== CLIPBOARD) loaded.set(name, await clipboardFrom(who, name));
      await edit(
        who,
        maxCells,
        names.map((name) => loaded.get(name) ?? clipboardOf(who)),
      );
    } finally {
      for (const clipboard of loaded.values()) clipboard.dispose();
    }
  });
}
