import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, cellCount } from "../geometry/bounding-box";
import { FACES, HORIZONTAL_FACES } from "../geometry/face";
import { type Area, toShape } from "./area";
import { ofBoxes } from "./box-shape";
import { skinShape } from "./skin-shape";
import type { Shape } from "./shape";

function sides(box: BoundingBox, axes: (keyof Vector3)[]): Shape {
  const { min, max } = box;
  const inner = BoundingBoxUtils.getSpan(box);
  for (const axis of axes) inner[axis] = Math.max(inner[axis] - 2, 0);
  const slabs = axes.flatMap((axis) => [
    { min, max: { ...max, [axis]: min[axis] } },
    { min: { ...min, [axis]: max[axis] }, max },
  ]);
  return ofBoxes(box, slabs, cellCount(box) - inner.x * inner.y * inner.z);
}

/** The upright sides of an area: its cells with a neighbour outside it to the north, south, east or west. */
export function wallsShape(area: Area): Shape {
  const shape = toShape(area);
  return shape.isBox ? sides(shape.bounds!, ["x", "z"]) : skinShape(shape, HORIZONTAL_FACES);
}

/** All the sides of an area: its cells with any neighbour outside it. */
export function facesShape(area: Area): Shape {
  const shape = toShape(area);
  return shape.isBox ? sides(shape.bounds!, ["x", "y", "z"]) : skinShape(shape, FACES);
}
