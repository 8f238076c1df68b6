import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import type { Author } from "../hands/change";
import { cellsOf, type Mask } from "../region/mask";
import type { Section } from "../region/section";
import { cellKey, maskOfCells } from "../world/read/cells";
import { contentsOf } from "../world/read/contents";
import { within } from "../world/snapshots/piece";
import type { Entry } from "./entry";

/**
 * Says that blocks are someone's work by hand, which the edits made before it may not overwrite. A mark goes wherever
 * its block goes: under a later edit, and back.
 */
export interface Mark {
  readonly mask: Mask;
  readonly author: Author;
  /** The id of the last entry before the work. */
  readonly after: number;
  /** What was changed: the block, only its water, or only its items or text. */
  readonly change: "block" | "water" | "contents";
  /** It is a container or a sign, or holds one up, and so it stops its own author's edits too. */
  readonly firm?: boolean;
  /** Set if the blocks only hold up the work, which lies this far from each: x, y and z with spaces between. */
  readonly holds?: string;
  /** Set while it is not known whether the work's contents changed: their digest when it was opened. */
  readonly unlessStill?: string;
}

/** Whether a mark stops the undo or redo of an entry. With `evenOwn`, so do all those of the entry's own author. */
export function stops({ after, author, firm, unlessStill }: Mark, entry: Entry, evenOwn = false): boolean {
  return unlessStill === undefined && after >= entry.id && (evenOwn || !!firm || author.id !== entry.author.id);
}

/** Whether a mark says that the block itself was placed or broken. */
export function isReplacement({ change, holds }: Mark): boolean {
  return change === "block" && holds === undefined;
}

/** Whether that was after an entry. */
export function replacedSince(mark: Mark, entry: Entry): boolean {
  return mark.after >= entry.id && isReplacement(mark);
}

/** Joins the marks that say the same, of whichever cells. */
export function mergedMarks(marks: readonly Mark[]): readonly Mark[] {
  if (marks.length < 2) return marks;
  const joined = new Map<string, Mark>();
  for (const mark of marks) {
    const key = `${mark.after} ${mark.change} ${!mark.firm} ${mark.holds} ${mark.unlessStill} ${mark.author.id}`;
    const other = joined.get(key);
    joined.set(key, other ? { ...mark, mask: other.mask | mark.mask } : mark);
  }
  return [...joined.values()];
}

/** Marks as they go under a new layer. Work that was done while its edit was on its way came before the edit. */
export function marksUnder(id: number, marks: readonly Mark[]): Mark[] {
  return marks.map((mark) => (mark.after < id ? mark : { ...mark, after: id - 1 }));
}

/** The value of {@link Mark.holds} for a support and the work that it holds up. */
export function wayTo(work: Vector3, support: Vector3): string {
  return cellKey(Vector3Utils.subtract(work, support));
}

/** The cell whose work a mark on a cell is about. */
export function workOf({ holds }: Pick<Mark, "holds">, cell: Vector3): Vector3 {
  if (!holds) return cell;
  const [x, y, z] = holds.split(" ").map(Number);
  return Vector3Utils.add(cell, { x, y, z });
}

/**
 * Looks whether the containers and signs that were opened have changed, and makes the marks of those that have
 * certain. The other marks go, if the block is about to be `covered` and could then no longer be looked at.
 */
export function decideMarks(
  dimension: Dimension,
  { origin, mask }: Section,
  marks: readonly Mark[],
  covered: boolean,
): readonly Mark[] {
  if (!marks.some((mark) => mark.unlessStill !== undefined && mark.mask & mask)) return marks;
  return marks.flatMap((mark) => {
    const open = mark.unlessStill === undefined ? 0n : mark.mask & mask;
    if (!open) return [mark];
    const changed = cellsOf(origin, open).filter((cell) => {
      const block = dimension.getBlock(workOf(mark, cell));
      const digest = block && contentsOf(block)?.digest;
      return digest !== undefined && digest !== mark.unlessStill;
    });
    const certain = maskOfCells(origin, changed);
    return [...within([mark], covered ? ~open : ~certain), ...within([{ ...mark, unlessStill: undefined }], certain)];
  });
}
