import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { cellAt, countMask, indexesOf, lastIndex, layersMask, type Mask } from "../../region/mask";
import { sectionKey } from "../../region/section";
import type { Job } from "../../runtime/job";
import { specAt } from "../../world/read/block-at";
import { matching } from "../../world/read/scan";
import { isSnapshot, type Piece, readerOf, type SectionBlocks, within } from "../../world/snapshots/piece";
import type { BlockCounts } from "../requests";

/** Cells that hold one type of block. */
export interface Typed {
  readonly mask: Mask;
  readonly id: string;
}

/** Reads the types of some loaded cells, with one search for each type. */
export function typesIn(dimension: Dimension, origin: Vector3, mask: Mask): Typed[] {
  const found: Typed[] = [];
  for (let rest = mask; rest;) {
    const index = lastIndex(rest);
    const [{ id }, cell] = [specAt(dimension, cellAt(origin, index)), 1n << BigInt(index)];
    const same = rest === cell ? cell : matching(dimension, origin, rest, { types: [id] }, true) | cell;
    found.push({ mask: same, id });
    rest &= ~same;
  }
  return found;
}

/** Compares some pieces with the types of their cells, and tells `differ` of the cells that hold another type. */
export function* compareTypes(
  origin: Vector3,
  pieces: readonly Piece[],
  types: readonly Typed[],
  differ: (ofPiece: string, ofCell: string, cells: number) => void,
): Job {
  for (const { mask: cells, id } of types) {
    for (const { mask, source } of within(pieces, cells)) {
      if (!isSnapshot(source)) {
        if (source.id !== id) differ(source.id, id, countMask(mask));
        continue;
      }
      for (let y = 0; y < 16; y++) {
        const indexes = indexesOf(mask & layersMask(y, y));
        if (indexes.length === 0) continue;
        yield 0.016 * indexes.length;
        const read = readerOf(source);
        for (const index of indexes) {
          const own = (read(cellAt(origin, index)) ?? air()).id;
          if (own !== id) differ(own, id, 1);
        }
      }
    }
  }
  yield 0.1;
}

/** Counts cells that go from one type to another. */
export function countChange({ removed, placed }: BlockCounts, from: string, to: string, cells: number): void {
  if (from !== air().id) removed[from] = (removed[from] ?? 0) + cells;
  if (to !== air().id) placed[to] = (placed[to] ?? 0) + cells;
}

/** The types that a replay has left in a dimension. Each is read as it is written, before a player can mine it. */
export class WrittenTypes {
  private readonly bySection = new Map<string, Typed[]>();

  constructor(private readonly dimension: Dimension) {}

  note(origin: Vector3, mask: Mask): void {
    const key = sectionKey(origin);
    const earlier = within(this.bySection.get(key) ?? [], ~mask);
    this.bySection.set(key, [...earlier, ...typesIn(this.dimension, origin, mask)]);
  }

  /** Adds the cells whose type differs from what they held at first. */
  *countInto(counts: BlockCounts, originals: Iterable<SectionBlocks>): Job {
    for (const { origin, pieces } of originals) {
      const types = this.bySection.get(sectionKey(origin)) ?? [];
      yield* compareTypes(origin, pieces, types, (old, now, cells) => countChange(counts, old, now, cells));
    }
  }
}
