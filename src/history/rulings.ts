import type { Author } from "../hands/change";
import type { Entry } from "./entry";
import { OverruleError } from "./errors";
import { editsUnder, inForce } from "./in-force";
import type { EntryStore } from "./store/entry-store";

// Who has decided about someone else's edit, by a revert, a rollback or a restore of it or of any replay that names it.

/** Someone other than an author whose decision about an entry stands. */
function rulerOf(entries: EntryStore, entry: Entry, authorId: string): Author | undefined {
  const reached = new Set([entry]);
  for (const each of reached) {
    if (each.ruledBy && each.ruledBy.id !== authorId) return each.ruledBy;
    for (const by of entries.overridesOf(each.id)) {
      if (by.dropping || by.status === "tracking") continue;
      if (by.author.id === authorId) reached.add(by);
      else if (inForce(entries, by)) return by.author;
    }
  }
  return undefined;
}

/** Someone other than an author who has decided about any of the edits under an entry. */
export function rulerOver(entries: EntryStore, entry: Entry, authorId: string): Author | undefined {
  for (const edit of editsUnder(entries, entry)) {
    const ruler = rulerOf(entries, edit, authorId);
    if (ruler) return ruler;
  }
  return undefined;
}

/** Throws if a replay on an entry would go against someone else's decision. */
export function refuseToOverrule(entries: EntryStore, entry: Entry, authorId: string): void {
  const ruler = rulerOver(entries, entry, authorId);
  if (ruler) throw new OverruleError(entry.id, ruler);
}

/** Notes on the edits under an entry that someone has decided about them, where no entry will say so. */
export function keepRuling(entries: EntryStore, entry: Entry, { id, name }: Author): void {
  for (const edit of editsUnder(entries, entry))
    if (edit.author.id !== id) entries.updateLater(edit, { ruledBy: { id, name } });
}
