import type { Dimension } from "@minecraft/server";
import { overlapOf, sizeOf } from "../geometry/bounding-box";
import { type Area, toShape } from "../region/area";
import { boxMask, countMask } from "../region/mask";
import { RegionBuilder } from "../region/region";
import { clipToWorld } from "../runtime/extent";
import type { Job } from "../runtime/job";
import { type Operation, type OperationOptions, schedule } from "../runtime/scheduler";

/** Only a square of this side is in memory at a time. */
const SIDE = 128;

/** Counts the cells of an area that lie in the world, across ticks. It reads no block, and so loads no chunk. */
export function countCells(dimension: Dimension, area: Area, options: OperationOptions = {}): Operation<number> {
  const shape = toShape(area);
  const bounds = clipToWorld(dimension, shape.bounds);
  return schedule(function* (progress): Job<number> {
    if (!bounds || shape.isBox) return bounds ? sizeOf(bounds) : 0;
    const { min, max } = bounds;
    let count = 0;
    progress.total = Math.ceil((max.x - min.x + 1) / SIDE) * Math.ceil((max.z - min.z + 1) / SIDE);
    for (let x = min.x; x <= max.x; x += SIDE) {
      for (let z = min.z; z <= max.z; z += SIDE, progress.done++) {
        const square = { min: { x, y: min.y, z }, max: { x: x + SIDE - 1, y: max.y, z: z + SIDE - 1 } };
        const [part, seen] = [overlapOf(bounds, square)!, new RegionBuilder()];
        for (const { origin, mask } of shape.sections(part))
          yield void (count += countMask(seen.add(origin, mask & boxMask(origin, part))));
      }
    }
    return count;
  }, options);
}
