import type { Planning } from "../../history/edit";
import type { Region } from "../../region/region";
import type { Job } from "../../runtime/job";
import type { MaskOptions } from "../area";
import type { Test } from "../block-mask";
import { where } from "../terrain/block-tests";
import { beside, joined, lifted, without } from "../terrain/layers";

/** Options of the edits that spread from a place as far as a radius. */
export interface SpreadOptions extends MaskOptions {
  /** Called while the edit is planned, if it would have spread further but for its radius. */
  onRadiusReached?(): void;
}

/** The cells that pass a test beside and under a pool, outside the ball that it is kept in. */
export function* beyondRadius(
  planning: Planning,
  pool: Region,
  ball: Region,
  test: Test,
  lowest = -Infinity,
): Job<Region> {
  const rim = yield* without(yield* joined(yield* beside(pool), yield* lifted(pool, -1)), ball);
  const bounds = (yield* rim.measure()).bounds;
  const inDepth = bounds && bounds.min.y < lowest ? rim.clip({ ...bounds, min: { ...bounds.min, y: lowest } }) : rim;
  return yield* where(planning, inDepth, test);
}
