import type { Vector3 } from "@minecraft/server";
import type { Area } from "../region/area";
import { Region } from "../region/region";
import { type Job, NEXT_TICK } from "../runtime/job";
import { type Operation, schedule } from "../runtime/scheduler";

/** The callback's cost is unknown, so the clock is read often. */
const CELLS_PER_STEP = 16;

/** The ticks within which a write that a callback put off with `system.run`, even twice over, has been made. */
const TICKS_TO_SETTLE = 2;

/** Ends, in whatever way, only after the writes that the callback has put off and the promises that it has returned. */
function* visit(cells: Iterable<Vector3>, operation: (blockLocation: Vector3) => unknown, onStep: () => void): Job {
  const failures: unknown[] = [];
  let [count, pending] = [0, 0];
  try {
    for (const cell of cells) {
      const result = operation(cell);
      if (result instanceof Promise) {
        pending++;
        void result.catch((error: unknown) => failures.push(error)).then(() => pending--);
      }
      if (++count % CELLS_PER_STEP === 0) yield onStep();
      if (failures.length > 0) break;
    }
  } finally {
    for (let ticks = 0; ticks < TICKS_TO_SETTLE; ticks += pending > 0 ? 0 : 1) yield NEXT_TICK;
  }
  if (failures.length > 0) throw failures[0];
}

/** Calls a function for each cell of a volume as it is now, across as many ticks as that takes. */
export function executeLargeOperation(volume: Area, operation: (blockLocation: Vector3) => void): Operation<void> {
  const region = Region.from(volume);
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
