import type { Vector3 } from "@minecraft/server";
import { BoundingBoxUtils } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { rowShape, type Run } from "./row-shape";
import { checkSize, type Shape } from "./shape";

/** A level ring: a circle of a radius, widened to every cell within `thickness` and half a block of it. */
export function torusShape(centre: Vector3, radius: number, thickness: number): Shape {
  const at = toCell(centre, "centre");
  const tube = checkSize(thickness, "thickness", 0) + 0.5;
  const reach = Math.floor(checkSize(radius, "radius", 0) + tube);
  const bounds = BoundingBoxUtils.dilate({ min: at, max: at }, { x: reach, y: Math.floor(tube), z: reach });
  // A tube that is wider than its ring fills the hole, and tends to a ball.
  const estimate = Math.max(2 * Math.PI ** 2 * radius * tube ** 2, (4 / 3) * Math.PI * tube ** 3);
  return rowShape(bounds, estimate, (y, z): Run[] => {
    const half = Math.sqrt(tube ** 2 - (y - at.y) ** 2);
    const squared = (distance: number): number => Math.max(distance, 0) ** 2 - (z - at.z) ** 2;
    if (squared(radius + half) < 0) return [];
    const outer = Math.floor(Math.sqrt(squared(radius + half)) + 1e-9);
    const inner = Math.ceil(Math.sqrt(Math.max(squared(radius - half), 0)) - 1e-9);
    return [
      [at.x - outer, at.x - inner],
      [at.x + inner, at.x + outer],
    ];
  });
}
