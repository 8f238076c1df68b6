import { BlockVolume, type BlockVolumeBase, ListBlockVolume, type Vector3 } from "@minecraft/server";
import { cellsOf, countMask, estimateBoxes, type Mask, maskBoxes } from "../../region/mask";

/** What naming a box to the game costs, in microseconds of script and engine together. */
export const PER_BOX = 14;
/** The same for an entry of a list. */
export const PER_LIST_ENTRY = 1.8;

/** Whether a mask's boxes would be so small that a list of its cells is cheaper. */
export function suitsList(mask: Mask): boolean {
  return (estimateBoxes(mask) - 1) * PER_BOX > countMask(mask) * PER_LIST_ENTRY;
}

/** A step searches and then fills the same cells, and names them to the game only once. */
let last: { origin: Vector3; mask: Mask; list?: ListBlockVolume; boxes?: BlockVolume[] } | undefined;

function named(origin: Vector3, mask: Mask): NonNullable<typeof last> {
  return last?.origin === origin && last.mask === mask ? last : (last = { origin, mask });
}

/** The game's list of some cells. */
export function listOf(origin: Vector3, mask: Mask): ListBlockVolume {
  return (named(origin, mask).list ??= new ListBlockVolume(cellsOf(origin, mask)));
}

/** Some cells as the game's volumes: a few boxes or, where they would be tiny, a list. */
export function volumesOf(origin: Vector3, mask: Mask): readonly BlockVolumeBase[] {
  const cells = named(origin, mask);
  if (cells.list || (!cells.boxes && suitsList(mask))) return [listOf(origin, mask)];
  return (cells.boxes ??= maskBoxes(origin, mask).map(({ min, max }) => new BlockVolume(min, max)));
}
