import {
  BlockVolume,
  type BlockVolumeBase,
  type Dimension,
  type ListBlockVolume,
  type Vector3,
} from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import type { BoundingBox } from "../../geometry/bounding-box";
import { boxMask, type Mask, maskBounds } from "../../region/mask";
import { extentOf } from "../../runtime/extent";
import { anyMatches, keepList, namingCost } from "./cell-lists";
import { CellSearch } from "./cell-search";
import { type BlockQuery, filterOf, search } from "./query";

/** A list is kept if naming its cells again would take this many microseconds. */
const WORTH_KEEPING = 100;

/**
 * The game's list of those cells of a volume that hold one of some types, or with `include` as false, none of them.
 * It is `undefined` if there are none. Searching such a list again costs far less than reading it.
 */
export function narrowed(
  dimension: Dimension,
  volume: BlockVolumeBase | undefined,
  types: string[],
  include = true,
): ListBlockVolume | undefined {
  // Chunks that are not loaded hold none.
  const found = volume && search(dimension, volume, filterOf({ types }, include), true);
  return found && found.getCapacity() > 0 ? found : undefined;
}

/** The cells of one of the game's lists. */
export function cellsInList(list: ListBlockVolume | undefined): Vector3[] {
  return list ? [...list.getBlockLocationIterator()] : [];
}

/** The cells of a box that hold one of some types. */
export function listMatching(dimension: Dimension, { min, max }: BoundingBox, types: string[]): Vector3[] {
  return cellsInList(narrowed(dimension, new BlockVolume(min, max), types));
}

/** Whether every cell of a mask holds a block. */
export function allHold(dimension: Dimension, origin: Vector3, mask: Mask, spec: BlockSpec): boolean {
  return !anyMatches(dimension, origin, mask, filterOf({ specs: [spec] }, false));
}

/** The lowest and highest layer in which a box holds a block that does not match a query. */
export function layersWithout(dimension: Dimension, box: BoundingBox, query: BlockQuery): [number, number] | undefined {
  const found = dimension.getBlocks(new BlockVolume(box.min, box.max), filterOf(query, false));
  return found.getCapacity() === 0 ? undefined : [found.getMin().y, found.getMax().y];
}

/** The cells of a mask that match a query. */
export function matching(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  query: BlockQuery,
  expectMost = false,
): Mask {
  return mask && mask & new CellSearch(dimension, origin, mask, expectMost).matching(query, expectMost);
}

/** {@link matching} if the whole box of a mask matches or none of it does, which takes no reading of a list. */
export function matchingIfAlike(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  query: BlockQuery,
): Mask | undefined {
  const box = boxMask(origin, maskBounds(origin, mask));
  if (!anyMatches(dimension, origin, box, filterOf(query))) return 0n;
  return anyMatches(dimension, origin, box, filterOf(query, false)) ? undefined : mask;
}

/** {@link matching} for cells that may be written next. Where they are scattered, it keeps the game's list of them. */
export function matchingToWrite(dimension: Dimension, origin: Vector3, mask: Mask, query: BlockQuery): Mask {
  if (!mask) return mask;
  const { mask: seen, list } = new CellSearch(dimension, origin, mask).listing(query);
  const found = seen & mask;
  if (list && found && found === seen && namingCost(found) >= WORTH_KEEPING) keepList(origin, found, list);
  return found;
}

/** The cells of a mask that hold one of some types, where few do and the mask may reach out of the world. */
export function matchingInWorld(dimension: Dimension, origin: Vector3, mask: Mask, types: string[]): Mask {
  return mask && matching(dimension, origin, mask & boxMask(origin, extentOf(dimension)), { types });
}
