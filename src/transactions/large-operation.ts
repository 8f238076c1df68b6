import type { Vector3 } from "@minecraft/server";
import type { Job } from "../runtime/job";
import { type Operation, schedule } from "../runtime/scheduler";
import { type AnyVolume, toRegion } from "../volume/any-volume";

/** The callback's cost is unknown, so the clock is read often. */
const CELLS_PER_STEP = 16;

function* visit(cells: Iterable<Vector3>, operation: (blockLocation: Vector3) => void, onStep: () => void): Job {
  let count = 0;
  for (const cell of cells) {
    operation(cell);
    if (++count % CELLS_PER_STEP === 0) yield onStep();
  }
}

/** Calls a function for each cell of a volume as it is now, across as many ticks as that takes. */
export function executeLargeOperation(volume: AnyVolume, operation: (blockLocation: Vector3) => void): Operation<void> {
  const region = toRegion(volume);
  return schedule(function* (progress): Job {
    progress.total = (yield* region.measure()).size;
    yield* visit(region, operation, () => void (progress.done += CELLS_PER_STEP));
  });
}

/** Calls a function for each cell of an iterator, across as many ticks as that takes. */
export function executeLargeOperationFromIterator(
  blockLocationIterator: Iterable<Vector3>,
  operation: (blockLocation: Vector3) => void,
): Operation<void> {
  return schedule(() => visit(blockLocationIterator, operation, () => undefined));
}
