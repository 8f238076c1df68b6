import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, toBox } from "./bounding-box";
import { toCell } from "./cell";

/** The layers that can hold blocks, in the form of `Dimension.heightRange`. */
export interface HeightRange {
  /** The lowest layer. */
  readonly min: number;
  /** One more than the highest layer: 320 in the Overworld, whose top block is at 319. */
  readonly max: number;
}

/** The number of layers in a height range. */
export function layerCount(range: HeightRange): number {
  return range.max - range.min;
}

/** Whether a position lies in a layer that can hold blocks. */
export function isInHeightRange(location: Vector3, range: HeightRange): boolean {
  const { y } = toCell(location);
  return y >= range.min && y < range.max;
}

/** The part of a box that lies in a height range, or undefined if none does. */
export function clipToHeightRange(box: BoundingBox, range: HeightRange): BoundingBox | undefined {
  const { min, max } = toBox(box);
  min.y = Math.max(min.y, range.min);
  max.y = Math.min(max.y, range.max - 1);
  return min.y <= max.y ? { min, max } : undefined;
}
