import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { air, type BlockSpec, specOf } from "../../blocks/block-spec";
import { cellsOf, type Mask } from "../../region/mask";
import { intoColumn, rebase, touchesSection } from "../../region/section";
import { frameOf, type Snapshot, structureOf } from "./snapshot";

/** What some cells hold or are to hold: one block, or their part of a structure. */
export type Source = BlockSpec | Snapshot;

/** Cells of a 16³ section that share a source. */
export interface Piece {
  readonly mask: Mask;
  readonly source: Source;
  /** Whether the blocks stand in water, where that is not as the source has it. */
  readonly wet?: boolean;
}

/** Blocks within the section, or the column, whose lowest corner is `origin`. */
export interface SectionBlocks {
  readonly origin: Vector3;
  readonly pieces: readonly Piece[];
}

/** Tells a structure from a single block. */
export function isSnapshot(source: Source): source is Snapshot {
  return "structure" in source;
}

/** All the cells of some pieces. */
export function unionOf(pieces: readonly { mask: Mask }[]): Mask {
  let union = pieces.length > 0 ? pieces[0].mask : 0n;
  for (let index = 1; index < pieces.length; index++) union |= pieces[index].mask;
  return union;
}

/** All the cells of the pieces whose source suits. */
export function cellsFrom<T extends Piece>(pieces: readonly T[], suits: (source: T["source"]) => boolean): Mask {
  let union = 0n;
  for (let index = 0; index < pieces.length; index++)
    if (suits(pieces[index].source)) union = union ? union | pieces[index].mask : pieces[index].mask;
  return union;
}

/** Whether a source is air. */
export function isAir(source: Source): boolean {
  return "id" in source && source === air();
}

/** The parts of some pieces that lie in a mask. Pass `~mask` for the parts outside it. */
export function within<T extends { mask: Mask }>(pieces: readonly T[], mask: Mask): T[] {
  const parts: T[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const part = piece.mask & mask;
    if (part) parts.push(part === piece.mask ? piece : { ...piece, mask: part });
  }
  return parts;
}

/** Whether two sources are the same block, or the same structure in the same place. */
export function sameSource(a: Source | undefined, b: Source | undefined): boolean {
  if (a === b || !a || !b || !("structure" in a && "structure" in b)) return a === b;
  return a.structure === b.structure && a.group === b.group;
}

/** Joins the pieces that are alike in all but their cells. */
export function merged<T extends { mask: Mask }>(pieces: readonly T[], alike: (a: T, b: T) => boolean): readonly T[] {
  return mergedInto([], pieces, alike);
}

/** {@link merged} by {@link sameBlocks}, for the hundred pieces that a column may have. */
export function mergedPieces(pieces: readonly Piece[]): Piece[] {
  const bySource = new Map<unknown, readonly Piece[]>();
  for (const piece of pieces) {
    const key = isSnapshot(piece.source) ? piece.source.structure : piece.source;
    bySource.set(key, mergedInto(bySource.get(key) ?? [], [piece], sameBlocks));
  }
  return [...bySource.values()].flat();
}

/** Pieces of the section at `from`, as seen from the section at `to`. */
export function rebased<T extends { mask: Mask; source?: Source }>(
  pieces: readonly T[],
  from: Vector3,
  to: Vector3,
): readonly T[] {
  if (from === to) return pieces;
  const seen: T[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const { source } = pieces[index];
    // Most snapshots of a column are tiny, and looking at a box costs far less than moving a mask.
    if (source && isSnapshot(source) && !touchesSection(source.box, to)) continue;
    const mask = rebase(pieces[index].mask, from, to);
    if (mask) seen.push({ ...pieces[index], mask });
  }
  return seen;
}

/** The blocks of some sections as those of the column at `origin`. */
export function inColumn(sections: readonly SectionBlocks[], origin: Vector3): readonly Piece[] {
  if (sections.length === 1 && Vector3Utils.equals(sections[0].origin, origin)) return sections[0].pieces;
  const moved = sections.flatMap((section) =>
    section.pieces.map((piece) => ({ ...piece, mask: intoColumn(piece.mask, section.origin, origin) })),
  );
  return mergedPieces(moved);
}

/** Adds pieces to some that are {@link merged} already. */
export function mergedInto<T extends { mask: Mask }>(
  old: readonly T[],
  added: readonly T[],
  alike: (a: T, b: T) => boolean,
): readonly T[] {
  if (added.length === 0) return old;
  if (old.length === 0 && added.length === 1) return added;
  const joined = old.slice();
  for (let at = 0; at < added.length; at++) {
    const piece = added[at];
    let index = joined.length - 1;
    while (index >= 0 && !alike(joined[index], piece)) index--;
    if (index < 0) joined.push(piece);
    else joined[index] = { ...piece, mask: joined[index].mask | piece.mask };
  }
  return joined;
}

/** Whether two pieces write the same, in whichever cells. */
export function sameBlocks(a: Partial<Piece>, b: Partial<Piece>): boolean {
  return a.wet === b.wet && sameSource(a.source, b.source);
}

/** Whether two lists have the same sources in the same cells. */
export function samePieces(pieces: readonly Piece[], others: readonly Piece[]): boolean {
  const isSame = ({ mask, source, wet }: Piece, at: number): boolean =>
    mask === others[at].mask && sameSource(source, others[at].source) && wet === others[at].wet;
  return pieces.length === others.length && pieces.every(isSame);
}

/** One step reads the same snapshot for several ends. */
let lastRead: { source: Source; read: (cell: Vector3) => BlockSpec | undefined } | undefined;

/** Reads the blocks that a source has, before any turn. */
export function readerOf(source: Source): (cell: Vector3) => BlockSpec | undefined {
  if (!isSnapshot(source)) return () => source;
  if (lastRead?.source === source) return lastRead.read;
  const structure = structureOf(source);
  const { toLocal } = frameOf(source);
  const read = (cell: Vector3): BlockSpec | undefined => {
    const permutation = structure.getBlockPermutation(toLocal(cell));
    return permutation && specOf(permutation);
  };
  lastRead = { source, read };
  return read;
}

/** The cells of a piece whose block is of some kind. */
export function cellsHolding(origin: Vector3, { mask, source }: Piece, suits: (spec: BlockSpec) => boolean): Vector3[] {
  const read = readerOf(source);
  return cellsOf(origin, mask).filter((cell) => suits(read(cell) ?? air()));
}
