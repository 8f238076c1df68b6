import type { Dimension, Vector3 } from "@minecraft/server";
import { roleOf } from "../../blocks/terrain-roles";
import { toCell } from "../../geometry/cell";
import { specNear } from "../../world/read/block-at";

/** The tallest plant that is looked through, which is bamboo. */
export const TALLEST_PLANT = 16;

/** The block that a build would stand on: the one at a loaded place, or the first under its plants and snow layers. */
export function footingAt(dimension: Dimension, location: Vector3): Vector3 {
  const cell = toCell(location);
  const isPlant = (y: number): boolean => roleOf(specNear(dimension, { ...cell, y })?.id ?? "") === "plant";
  let { y } = cell;
  while (y > cell.y - TALLEST_PLANT && isPlant(y)) y--;
  return { ...cell, y };
}
