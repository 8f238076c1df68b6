import type { Vector3 } from "@minecraft/server";
import { sizeOf } from "../../../geometry/bounding-box";
import { cellsOf, type Mask } from "../../../region/mask";
import { maskOfCells } from "../../read/cells";
import { isSnapshot, type Piece, readerOf, type Source } from "../../snapshots/piece";
import { costOfEmptying } from "../paint/placer";

// What judging and writing deferred blocks costs, in milliseconds on a server.
const MS_PER_CELL = 0.08;
const MS_PER_SOURCE = 0.6;
const MS_PER_STEP = 6;
const CELLS_PER_BATCH = 64;
/** At worst a step costs this many times its estimate, and emptying a snapshot this many times its own. */
const WORST_STEP_TIMES = 2.5;
const WORST_PLACING_TIMES = 1.4;

/** The deferred blocks that one step tries, source by source. */
export interface DeferredStep {
  readonly batches: { readonly source: Source; readonly cells: Vector3[] }[];
  mask: Mask;
  milliseconds: number;
}

/** Cuts the deferred blocks of a section into steps. Each source's cells come from the bottom up, or the top down. */
export function* inDeferredSteps(
  origin: Vector3,
  blocks: readonly Piece[],
  upwards: boolean,
): Generator<DeferredStep, void, void> {
  let step: DeferredStep = { batches: [], mask: 0n, milliseconds: 0 };
  for (const { mask, source } of blocks) {
    const all = upwards ? cellsOf(origin, mask) : cellsOf(origin, mask).reverse();
    for (let start = 0; start < all.length; start += CELLS_PER_BATCH) {
      const cells = all.slice(start, start + CELLS_PER_BATCH);
      const milliseconds = MS_PER_SOURCE + cells.length * MS_PER_CELL;
      if (step.mask && step.milliseconds + milliseconds > MS_PER_STEP) {
        yield step;
        step = { batches: [], mask: 0n, milliseconds: 0 };
      }
      step.batches.push({ source, cells });
      step.mask |= cells.length === all.length ? mask : maskOfCells(origin, cells);
      step.milliseconds += milliseconds;
    }
  }
  if (step.mask) yield step;
}

/** The room to ask for, in milliseconds on a server. A block that holds data has all the rest of its snapshot emptied. */
export function roomFor({ batches, milliseconds }: DeferredStep): number {
  const placing = batches.map(({ source, cells }) =>
    isSnapshot(source) &&
    sizeOf(source.box) > CELLS_PER_BATCH &&
    cells.some((cell) => readerOf(source)(cell)?.mayHoldData)
      ? costOfEmptying(source)
      : 0,
  );
  return WORST_STEP_TIMES * milliseconds + WORST_PLACING_TIMES * Math.max(...placing);
}
