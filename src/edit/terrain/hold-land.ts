import { type BoundingBox, sizeOf } from "../../geometry/bounding-box";
import type { Planning } from "../../history/edit";
import { boxSections } from "../../region/section";
import { ChunkHold } from "../../runtime/chunk-hold";
import { isLoaded, WINDOW } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";

/** More columns than this would not be held anyway. */
const MOST_COLUMNS = 256 * 256;

/**
 * Keeps the chunks of some land loaded until the work ends, if the pack has enough to spare. The terrain tools go over
 * their land many times, and would otherwise load each of its windows anew every time.
 */
export function* holdLand({ stepper: { dimension }, defer }: Planning, land: BoundingBox | undefined): Job {
  if (!land) return;
  const box = {
    min: { x: land.min.x - 1, y: land.min.y, z: land.min.z - 1 },
    max: { x: land.max.x + 1, y: land.min.y, z: land.max.z + 1 },
  };
  const isOneWindow = (["x", "z"] as const).every(
    (axis) => Math.floor(box.min[axis] / WINDOW) === Math.floor(box.max[axis] / WINDOW),
  );
  if (isOneWindow || sizeOf(box) > MOST_COLUMNS || isLoaded(dimension, box)) return;
  const hold = new ChunkHold(dimension);
  defer(() => hold.release());
  yield* hold.add(boxSections(box));
}
