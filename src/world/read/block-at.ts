import type { Dimension, Vector3 } from "@minecraft/server";
import { type BlockSpec, specOf } from "../../blocks/block-spec";
import { extentOf } from "../../runtime/extent";

/** The block at a cell, or `undefined` where the chunk is not loaded or the world ends. */
export function specNear(dimension: Dimension, cell: Vector3): BlockSpec | undefined {
  const { min, max } = extentOf(dimension);
  const block = cell.y >= min.y && cell.y <= max.y ? dimension.getBlock(cell) : undefined;
  return block && specOf(block.permutation);
}

/** The block at a cell that is known to be loaded. */
export function specAt(dimension: Dimension, cell: Vector3): BlockSpec {
  const spec = specNear(dimension, cell);
  if (!spec) throw new Error(`The block at ${cell.x} ${cell.y} ${cell.z} is not loaded.`);
  return spec;
}
