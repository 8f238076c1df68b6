import { type BlockFilter, BlockVolume, type Dimension, type ListBlockVolume, type Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { type BoundingBox, sizeOf } from "../../geometry/bounding-box";
import { boxMask, countMask, indexIn, type Mask, maskBounds, maskBoxes, maskOfIndexes } from "../../region/mask";
import { extentOf } from "../../runtime/extent";
import { timed } from "../../runtime/pace";
import { listOf, suitsList } from "./cell-lists";

/** A question about blocks that the game answers in bulk. It has one criterion, since the game's way of mixing is unknown. */
export type BlockQuery = { specs: BlockSpec[] } | { types: string[] } | { tag: string };

/** An entry of a list costs as much as 17 cells of a box, but a list's answer has no cells to sift out. */
const LIST_ENTRY_IN_BOX_CELLS = 12;

/** The game's filter for the blocks that match a query, or for those that do not. */
export function filterOf(query: BlockQuery, include = true): BlockFilter {
  if ("types" in query) return include ? { includeTypes: query.types } : { excludeTypes: query.types };
  if ("tag" in query) return include ? { includeTags: [query.tag] } : { excludeTags: [query.tag] };
  const permutations = query.specs.map((spec) => spec.permutation);
  return include ? { includePermutations: permutations } : { excludePermutations: permutations };
}

/** The cells of a box that match a query. Chunks that are not loaded hold none. */
export function listMatching(dimension: Dimension, box: BoundingBox, query: BlockQuery): Vector3[] {
  const found = dimension.getBlocks(new BlockVolume(box.min, box.max), filterOf(query), true);
  return found.getCapacity() === 0 ? [] : [...found.getBlockLocationIterator()];
}

/** Whether any loaded cell of a box matches a query. */
export function holdsAny(dimension: Dimension, box: BoundingBox, query: BlockQuery): boolean {
  return dimension.containsBlock(new BlockVolume(box.min, box.max), filterOf(query), true);
}

/** Whether every cell of a mask holds a block. It names the cells as a fill would, and reads no answer. */
export function allHold(dimension: Dimension, origin: Vector3, mask: Mask, spec: BlockSpec): boolean {
  const others = filterOf({ specs: [spec] }, false);
  if (suitsList(mask)) return !dimension.containsBlock(listOf(origin, mask), others);
  return !maskBoxes(origin, mask).some(({ min, max }) => dimension.containsBlock(new BlockVolume(min, max), others));
}

/** The lowest and highest layer in which a box holds a block that does not match a query. */
export function layersWithout(dimension: Dimension, box: BoundingBox, query: BlockQuery): [number, number] | undefined {
  const found = dimension.getBlocks(new BlockVolume(box.min, box.max), filterOf(query, false));
  return found.getCapacity() === 0 ? undefined : [found.getMin().y, found.getMax().y];
}

/** What a scan found. */
export interface Scanned {
  /** The matching cells among those that were looked at. */
  found: Mask;
  /** The cells that were looked at: those asked for, and perhaps the rest of their bounds. */
  seen: Mask;
}

function toMask(origin: Vector3, list: ListBlockVolume, count: number, limit: number): Mask | undefined {
  if (count > 8) {
    const box = { min: list.getMin(), max: list.getMax() };
    if (sizeOf(box) === count) return boxMask(origin, box);
  }
  if (count > limit) return undefined;
  const indexes: number[] = [];
  for (const cell of list.getBlockLocationIterator()) indexes.push(indexIn(origin, cell));
  return maskOfIndexes(indexes);
}

/**
 * Finds which cells match a query. Reading the game's answer costs far more for each cell than the search, so it reads
 * the misses when they are fewer than the hits, and gives up if it would have to read more than `limit` cells.
 */
export function scan(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  query: BlockQuery,
  { expectMost = true, limit = Infinity } = {},
): Scanned | undefined {
  const bounds = maskBounds(origin, mask);
  const wanted = countMask(mask);
  const asList = wanted * LIST_ENTRY_IN_BOX_CELLS < sizeOf(bounds) || (wanted * 3 < sizeOf(bounds) && suitsList(mask));
  const volume = asList ? listOf(origin, mask) : new BlockVolume(bounds.min, bounds.max);
  const total = asList ? wanted : sizeOf(bounds);
  const seen = asList ? mask : boxMask(origin, bounds);
  const ask = (include: boolean): ListBlockVolume =>
    timed(total * 0.0001, () => dimension.getBlocks(volume, filterOf(query, include)));
  const answer = (include: boolean, cells: Mask | undefined): Scanned | undefined =>
    cells === undefined ? undefined : { found: include ? cells : seen & ~cells, seen };

  const include = !expectMost;
  const list = ask(include);
  const count = list.getCapacity();
  if (count === 0 || count === total) return answer(include, count === 0 ? 0n : seen);
  const rest = total - count;
  const direct = toMask(origin, list, count, count <= rest + total / 32 ? limit : 0);
  if (direct !== undefined || count <= rest || rest > limit) return answer(include, direct);
  return answer(!include, toMask(origin, ask(!include), rest, limit));
}

/** The cells of a mask that match a query. */
export function matching(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  query: BlockQuery,
  expectMost = false,
): Mask {
  return mask && mask & scan(dimension, origin, mask, query, { expectMost })!.found;
}

/** The cells of a mask that hold one of some types, where few do and the mask may reach out of the world. */
export function matchingInWorld(dimension: Dimension, origin: Vector3, mask: Mask, types: string[]): Mask {
  return mask && matching(dimension, origin, mask & boxMask(origin, extentOf(dimension)), { types });
}
