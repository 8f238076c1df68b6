import {
  type BlockFilter,
  BlockVolume,
  type BlockVolumeBase,
  type Dimension,
  ListBlockVolume,
  system,
  type Vector3,
} from "@minecraft/server";
import { columnMask, countMask, estimateBoxes, isBoxMask, lendCells, type Mask, maskBounds } from "../../region/mask";
import { maskBoxes } from "../../region/mask-boxes";
import type { Section } from "../../region/section";
import { roomOnDevice } from "../../runtime/device";
import { isOn } from "../../runtime/shortcuts";

// What naming cells to the game costs, in microseconds of script and engine together.
const PER_BOX = 14;
const PER_LIST_ENTRY = 1.6;

/** How many cells the kept volumes may have on the largest device, some 35 MB. A box counts as a number of cells. */
const MOST_KEPT_CELLS = 600_000;
/** They are freed once none has been added or used for this many ticks, or at most twice as many. */
const IDLE_TICKS = 200;
const CELLS_PER_BOX = 48;

/** Some cells as the game's volumes. */
interface Named {
  readonly origin: Vector3;
  readonly volumes: readonly BlockVolumeBase[];
  readonly weight: number;
}

/** An edit searches and then fills the same cells, and so does its undo. They are named only once. Oldest first. */
const kept = /* @__PURE__ */ new Map<Mask, Named>();
let keptCells = 0;
let wereUsed = false;
/** The interval that frees them, while there are any. */
let idleCheck: number | undefined;

function freeIfIdle(): void {
  if (wereUsed) return void (wereUsed = false);
  kept.clear();
  keptCells = 0;
  system.clearRun(idleCheck!);
  idleCheck = undefined;
}

function keep(mask: Mask, named: Named): readonly BlockVolumeBase[] {
  if (!isOn("keptVolumes")) return named.volumes;
  idleCheck ??= system.runInterval(freeIfIdle, IDLE_TICKS);
  wereUsed = true;
  forget(mask);
  kept.set(mask, named);
  keptCells += named.weight;
  while (keptCells > roomOnDevice(MOST_KEPT_CELLS)) forget(kept.keys().next().value!);
  return named.volumes;
}

function forget(mask: Mask): void {
  keptCells -= kept.get(mask)?.weight ?? 0;
  kept.delete(mask);
}

/** The volumes of some cells, if they have been named lately. */
export function keptVolumes({ x, y, z }: Vector3, mask: Mask): readonly BlockVolumeBase[] | undefined {
  const named = kept.get(mask);
  wereUsed = true;
  return named?.origin.x === x && named.origin.y === y && named.origin.z === z ? named.volumes : undefined;
}

/** Keeps the game's list of exactly some cells. Nothing may change it afterwards. */
export function keepList(origin: Vector3, mask: Mask, list: ListBlockVolume): ListBlockVolume {
  keep(mask, { origin, volumes: [list], weight: countMask(mask) + CELLS_PER_BOX });
  return list;
}

/** About what naming some cells costs, in microseconds. */
export function namingCost(mask: Mask): number {
  return Math.min(estimateBoxes(mask) * PER_BOX, PER_BOX + countMask(mask) * PER_LIST_ENTRY);
}

/** Whether a mask's boxes would be so small that a list of its cells is cheaper. */
export function suitsList(mask: Mask): boolean {
  return (estimateBoxes(mask) - 1) * PER_BOX > countMask(mask) * PER_LIST_ENTRY;
}

/** Some cells as one of the game's volumes. */
export function oneVolumeOf(origin: Vector3, mask: Mask): BlockVolumeBase {
  const volumes = keptVolumes(origin, mask);
  return volumes?.length === 1 ? volumes[0] : keepList(origin, mask, new ListBlockVolume(lendCells(origin, mask)));
}

/** Some cells as the game's volumes: a few boxes or, where they would be tiny, a list. */
export function volumesOf(origin: Vector3, mask: Mask): readonly BlockVolumeBase[] {
  if (isBoxMask(mask)) {
    const { min, max } = maskBounds(origin, mask);
    return [new BlockVolume(min, max)];
  }
  const known = keptVolumes(origin, mask);
  if (known) return known;
  if (suitsList(mask)) return [oneVolumeOf(origin, mask)];
  const boxes = maskBoxes(origin, mask);
  const volumes: BlockVolume[] = [];
  for (let at = 0; at < boxes.length; at++) volumes[at] = new BlockVolume(boxes[at].min, boxes[at].max);
  return keep(mask, { origin, volumes, weight: (boxes.length + 1) * CELLS_PER_BOX });
}

/** Whether any of some cells passes a filter. It names the cells as a fill would, and reads no answer. */
export function anyMatches(dimension: Dimension, origin: Vector3, mask: Mask, filter: BlockFilter): boolean {
  const volumes = volumesOf(origin, mask);
  for (let at = 0; at < volumes.length; at++) if (dimension.containsBlock(volumes[at], filter)) return true;
  return false;
}

/** Runs a search on exactly some cells. It is `undefined` if it finds none. */
export function searchWithin(
  { origin, mask }: Section,
  find: (volume: BlockVolumeBase) => ListBlockVolume | undefined,
): ListBlockVolume | undefined {
  const bounds = maskBounds(origin, mask);
  const holes = columnMask(origin, bounds) ^ mask;
  const asList = countMask(holes) > countMask(mask);
  const list = find(asList ? oneVolumeOf(origin, mask) : new BlockVolume(bounds.min, bounds.max));
  if (list && holes && !asList) list.remove(lendCells(origin, holes));
  return list && list.getCapacity() > 0 ? list : undefined;
}
