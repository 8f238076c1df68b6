import type { BlockVolumeBase } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { type Area, type Corners, toShape } from "../region/area";
import { Region } from "../region/region";
import type { Shape } from "../region/shape";
import type { BlockVolume } from "./block-volume";
import { CompoundBlockVolume } from "./compound-block-volume";
import { CompoundBlockVolumeAction } from "./compound-item";
import { Selection } from "./selection";

/** @deprecated Use `Area`, which includes shapes. */
export type AnyVolume =
  BlockVolume | CompoundBlockVolume | Selection | Region | BlockVolumeBase | Corners | BoundingBox;

/** @deprecated Use {@link Region.from}, which does the same. */
export function toRegion(volume: Area): Region {
  return Region.from(volume);
}

/** A box around an area's cells, or undefined if it has none; subtractions neither widen nor narrow it. */
export function boundsOf(area: Area): BoundingBox | undefined {
  const compound = area instanceof Selection ? area.volume : area;
  const isHollowedOut = compound instanceof CompoundBlockVolume && compound.indexed().sections().next().done;
  const bounds = isHollowedOut ? undefined : toShape(area).bounds;
  return bounds && { min: { ...bounds.min }, max: { ...bounds.max } };
}

/** @deprecated Push the areas onto a {@link CompoundBlockVolume}. */
export interface ShapeLayer {
  shape: Shape;
  /** Take the shape's cells away instead of adding them. */
  subtract?: boolean;
}

/** @deprecated Push the areas onto a {@link CompoundBlockVolume}, which is an area itself. */
export function combinedShape(layers: readonly { shape: Area; subtract?: boolean }[]): Shape {
  const { Add, Subtract } = CompoundBlockVolumeAction;
  const compound = new CompoundBlockVolume();
  for (const { shape, subtract } of layers) compound.pushVolume({ volume: shape, action: subtract ? Subtract : Add });
  return compound.asShape();
}
