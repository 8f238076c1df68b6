import type { Dimension, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import {
  cellAt,
  columnMask,
  countMask,
  firstIndex,
  indexesOf,
  isBoxMask,
  lastIndex,
  type Mask,
  maskBounds,
  maskOfIndexes,
} from "../../region/mask";
import type { Job } from "../../runtime/job";
import { isOn } from "../../runtime/shortcuts";
import type { Stepper } from "../../runtime/stepper";
import { specAt } from "./block-at";
import { keptVolumes } from "./cell-lists";
import { CellSearch } from "./cell-search";
import { allHold, matching } from "./scan";

/** Cells that hold one permutation. */
export interface BlockPiece {
  readonly mask: Mask;
  readonly source: BlockSpec;
  /** No other cell in the bounds of these holds the permutation, so a filter finds exactly them. */
  readonly alone?: boolean;
}

const MOST_SCANS = 6;
const CELLS_READ_PER_STEP = 128;

/** Reads cells one by one. With `plainOnly`, it gives up at the first block that is not plain. */
export function readEach(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  plainOnly: boolean,
): BlockPiece[] | undefined {
  const groups = new Map<BlockSpec, number[]>();
  for (const index of indexesOf(mask)) {
    const spec = specAt(dimension, cellAt(origin, index));
    if (plainOnly && !spec.plain) return undefined;
    const group = groups.get(spec);
    if (group) group.push(index);
    else groups.set(spec, [index]);
  }
  return [...groups].map(([source, indexes]) => ({ source, mask: maskOfIndexes(indexes) }));
}

/** Whether cells all hold the block of their last. The first is read ahead, which may save naming them. */
function areAll(dimension: Dimension, origin: Vector3, mask: Mask, last: BlockSpec): boolean {
  return specAt(dimension, cellAt(origin, firstIndex(mask))) === last && allHold(dimension, origin, mask, last);
}

/**
 * Reads cells as a few plain permutations, which fills write back at less than half a structure's cost. Gives
 * `undefined` as soon as it meets a block that is not plain, or a mix that a structure would store more cheaply.
 */
export function readPlain(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  search?: CellSearch,
): BlockPiece[] | undefined {
  if (!isOn("plainBlocks")) return undefined;
  // Reading a cell by itself costs about as much as 25 cells of a structure lose against fills.
  const few = 4 + sizeOf(maskBounds(origin, mask)) / 25;
  const found: BlockPiece[] = [];
  for (let rest = mask; rest;) {
    const count = countMask(rest);
    if (count <= (found.length > 0 && count * 2 < countMask(mask) ? few : 2)) {
      const last = readEach(dimension, origin, rest, true);
      return last && [...found, ...last];
    }
    const source = specAt(dimension, cellAt(origin, lastIndex(rest)));
    if (!source.plain || found.length === MOST_SCANS) return undefined;
    // Cells that have been named lately were most likely filled then, and are still all alike.
    const isNamed = rest === mask && (keptVolumes(origin, mask)?.length ?? 0) > 1;
    if (isNamed && areAll(dimension, origin, mask, source)) return [{ source, mask }];
    search ??= new CellSearch(dimension, origin, mask);
    const holding = search.holdingMostly(source, 2 * few);
    const same = holding && holding & rest;
    // Cells that a mask has picked from among others may still be all alike.
    if (!same)
      return rest === mask && !isNamed && search.seen !== mask && areAll(dimension, origin, mask, source)
        ? [{ source, mask }]
        : undefined;
    const box = isBoxMask(same) ? undefined : columnMask(origin, maskBounds(origin, same));
    found.push({ source, mask: same, alone: !!box && (holding & box) === same && (search.seen & box) === box });
    rest ^= same;
  }
  return found;
}

/** Reads the permutation of every cell, whatever it is. */
export function* readAll(stepper: Stepper, origin: Vector3, mask: Mask): Job<BlockPiece[]> {
  const found: BlockPiece[] = [];
  for (let rest of stepper.slabs(origin, mask)) {
    while (rest) {
      yield* stepper.step(origin, rest, 0.7);
      if (countMask(rest) <= CELLS_READ_PER_STEP) break;
      const index = lastIndex(rest);
      const source = specAt(stepper.dimension, cellAt(origin, index));
      const same = matching(stepper.dimension, origin, rest, { specs: [source] }, true) | (1n << BigInt(index));
      found.push({ source, mask: same });
      rest &= ~same;
    }
    found.push(...readEach(stepper.dimension, origin, rest, false)!);
  }
  return found;
}

/** The waterlogged cells among some that have been read. No search finds them, so each that may be is asked. */
export function* wetCells(stepper: Stepper, origin: Vector3, found: readonly BlockPiece[]): Job<Mask> {
  const mask = found.reduce((all, piece) => (piece.source.plain ? all : all | piece.mask), 0n);
  const wet: number[] = [];
  for (const [count, index] of (mask ? indexesOf(mask) : []).entries()) {
    if (count % CELLS_READ_PER_STEP === 0) yield* stepper.step(origin, mask, 0.3);
    if (stepper.dimension.getBlock(cellAt(origin, index))!.isWaterlogged) wet.push(index);
  }
  return maskOfIndexes(wet);
}
