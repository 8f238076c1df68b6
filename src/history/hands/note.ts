import type { Author } from "../../hands/change";
import type { Mark } from "../marks";

/*
 * Work by hand is not made into marks at once, which would cost more the more a section has seen. It is appended as a
 * *note* to a short text, one for each layer of cells, in which a cell keeps only the notes that still decide something.
 * The notes of a cell are folded into marks when an edit or an undo reaches it. Every edit does so before it takes a
 * cell, so a note is later than all the layers that have its cell, and needs no place in their order.
 */

/** What work by hand does to the marks of one cell. */
export interface Note {
  /**
   * The cell got another `block` or other `water`; it is a `support` of the work that lies at `holds`, has been given a
   * block that `upholds` whatever work lies there, or is `released` from holding that; it is, or holds up, a container
   * that was `opened` or `closed` with some digest.
   */
  readonly kind: "block" | "water" | "support" | "upholds" | "released" | "opened" | "closed";
  readonly author?: Author;
  readonly firm?: boolean;
  readonly holds?: string;
  readonly digest?: string;
}

/** What a mark says, without where and since when. */
type Claim = Omit<Mark, "mask" | "after">;

/** The mark that a note adds, if any. */
export function claimOf({ kind, author, firm, holds, digest }: Note): Claim | undefined {
  if (!author) return undefined;
  if (kind === "opened") return { author, change: "contents", firm: true, holds, unlessStill: digest };
  return { author, change: kind === "water" ? "water" : "block", firm, holds };
}

/** Whether a note ends an earlier mark of its cell. */
export function endsMark(note: Note, old: Partial<Claim>): boolean {
  switch (note.kind) {
    case "block":
      return true;
    case "water":
      return old.change === "water";
    case "support":
      return old.change === "block" && old.holds === note.holds && old.author?.id === note.author?.id;
    case "upholds":
      return false;
    case "released":
      return old.holds === note.holds;
    default:
      // Whoever opened it last and left it as it was has done no work.
      return old.change === "contents" && old.holds === note.holds && old.unlessStill === note.digest;
  }
}

/** Whether a note shows that contents which were in doubt have changed, by the hand of whoever opened them then. */
export function provesMark({ digest, holds }: Note, old: Partial<Claim>): boolean {
  return digest !== undefined && old.unlessStill !== undefined && old.holds === holds;
}

/** The notes of a cell once another has been added. */
export function withNote(notes: readonly Note[], note: Note): Note[] {
  const kept = notes.flatMap((old) => {
    const claim = claimOf(old) ?? { holds: old.holds };
    if (endsMark(note, claim) || (old.kind === "closed" && note.digest !== undefined && old.holds === note.holds))
      return [];
    return [provesMark(note, claim) ? { ...old, digest: undefined } : old];
  });
  return [...kept, note];
}
