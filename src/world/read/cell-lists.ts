import { ListBlockVolume, type Vector3 } from "@minecraft/server";
import { cellsOf, countMask, estimateBoxes, type Mask } from "../../region/mask";

/** What naming a box to the game costs, in microseconds of script and engine together. */
export const PER_BOX = 14;
/** The same for an entry of a list. */
export const PER_LIST_ENTRY = 1.8;

/** Whether a mask's boxes would be so small that a list of its cells is cheaper. */
export function suitsList(mask: Mask): boolean {
  return (estimateBoxes(mask) - 1) * PER_BOX > countMask(mask) * PER_LIST_ENTRY;
}

let lastList: { origin: Vector3; mask: Mask; list: ListBlockVolume } | undefined;

/** The game's list of some cells. A step scans and then fills the same cells, and builds their list only once. */
export function listOf(origin: Vector3, mask: Mask): ListBlockVolume {
  if (lastList?.origin !== origin || lastList.mask !== mask) {
    lastList = { origin, mask, list: new ListBlockVolume(cellsOf(origin, mask)) };
  }
  return lastList.list;
}
