import type { Dimension } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";

const extents = new WeakMap<Dimension, BoundingBox>();

/** Past 2²⁴ the game rounds coordinates so that neighbouring blocks share one, and no edit could be undone exactly. */
const EDGE = 2 ** 24;

/** The box of all the cells of a dimension that scripts can tell apart. */
export function extentOf(dimension: Dimension): BoundingBox {
  let extent = extents.get(dimension);
  if (!extent) {
    // The game's `max` is the first layer above the world.
    const { min, max } = dimension.heightRange;
    extent = { min: { x: -EDGE, y: min, z: -EDGE }, max: { x: EDGE - 1, y: max - 1, z: EDGE - 1 } };
    extents.set(dimension, extent);
  }
  return extent;
}

/** The lowest and the highest layer of a dimension. */
export function heightsOf(dimension: Dimension): { min: number; max: number } {
  const { min, max } = extentOf(dimension);
  return { min: min.y, max: max.y };
}

/** The part of a box that lies in the world. */
export function clipToWorld(dimension: Dimension, box: BoundingBox | undefined): BoundingBox | undefined {
  return box && BoundingBoxUtils.getIntersection(box, extentOf(dimension));
}

/** A box of the world with the cells around it, as far as the world goes. */
export function withMargin(dimension: Dimension, { min, max }: BoundingBox): BoundingBox {
  const extent = extentOf(dimension);
  return {
    min: { x: min.x - 1, y: Math.max(min.y - 1, extent.min.y), z: min.z - 1 },
    max: { x: max.x + 1, y: Math.min(max.y + 1, extent.max.y), z: max.z + 1 },
  };
}
