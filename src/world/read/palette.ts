import type { Dimension, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import {
  boxMask,
  cellAt,
  countMask,
  indexesOf,
  lastIndex,
  type Mask,
  maskBounds,
  maskOfIndexes,
} from "../../region/mask";
import type { Job } from "../../runtime/job";
import type { Site } from "../../runtime/site";
import { specAt } from "./block-at";
import { matching, scan } from "./scan";

/** Cells that hold one permutation. */
export interface Swatch {
  readonly mask: Mask;
  readonly source: BlockSpec;
  /** No other cell in the bounds of these holds the permutation, so a filter finds exactly them. */
  readonly alone?: boolean;
}

const MOST_SCANS = 6;
const CELLS_READ_PER_STEP = 128;

function readEach(dimension: Dimension, origin: Vector3, mask: Mask, plainOnly: boolean): Swatch[] | undefined {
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

/**
 * Reads cells as a few plain permutations, which fills write back at less than half a structure's cost. Gives
 * `undefined` as soon as it meets a block that is not plain, or a mix that a structure would store more cheaply.
 */
export function readPlain(dimension: Dimension, origin: Vector3, mask: Mask): Swatch[] | undefined {
  // Reading a cell by itself costs about as much as 25 cells of a structure lose against fills.
  const few = 4 + sizeOf(maskBounds(origin, mask)) / 25;
  const swatches: Swatch[] = [];
  for (let rest = mask; rest;) {
    const count = countMask(rest);
    if (count <= (swatches.length > 0 && count * 2 < countMask(mask) ? few : 2)) {
      const last = readEach(dimension, origin, rest, true);
      return last && [...swatches, ...last];
    }
    const source = specAt(dimension, cellAt(origin, lastIndex(rest)));
    if (!source.plain || swatches.length === MOST_SCANS) return undefined;
    const result = scan(dimension, origin, rest, { specs: [source] }, { limit: 2 * few });
    const same = result && result.found & rest;
    if (!same) return undefined;
    const box = boxMask(origin, maskBounds(origin, same));
    swatches.push({ source, mask: same, alone: (result.found & box) === same && (result.seen & box) === box });
    rest &= ~same;
  }
  return swatches;
}

/** Reads the permutation of every cell, whatever it is. */
export function* readAll(site: Site, origin: Vector3, mask: Mask): Job<Swatch[]> {
  const swatches: Swatch[] = [];
  for (let rest of site.slabs(origin, mask)) {
    while (rest) {
      yield* site.step(origin, rest, 0.7);
      if (countMask(rest) <= CELLS_READ_PER_STEP) break;
      const index = lastIndex(rest);
      const source = specAt(site.dimension, cellAt(origin, index));
      const same = matching(site.dimension, origin, rest, { specs: [source] }, true) | (1n << BigInt(index));
      swatches.push({ source, mask: same });
      rest &= ~same;
    }
    swatches.push(...readEach(site.dimension, origin, rest, false)!);
  }
  return swatches;
}

/** The waterlogged cells among some that have been read. No search finds them, so each that may be is asked. */
export function* wetCells(site: Site, origin: Vector3, swatches: readonly Swatch[]): Job<Mask> {
  const mask = swatches.reduce((all, swatch) => (swatch.source.plain ? all : all | swatch.mask), 0n);
  const wet: number[] = [];
  for (const [count, index] of (mask ? indexesOf(mask) : []).entries()) {
    if (count % CELLS_READ_PER_STEP === 0) yield* site.step(origin, mask, 0.3);
    if (site.dimension.getBlock(cellAt(origin, index))!.isWaterlogged) wet.push(index);
  }
  return maskOfIndexes(wet);
}
