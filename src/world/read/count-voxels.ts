import type { BlockFilter, BlockPermutation, Vector3 } from "@minecraft/server";
import { type BoundingBox, cellCount } from "../../geometry/bounding-box";
import { type Area, boxOfArea } from "../../region/area";
import { boxMask, cellAt, countMask, indexesOf, maskBounds } from "../../region/mask";
import { maskBoxes } from "../../region/mask-boxes";
import { Region } from "../../region/region";
import { boundsOf } from "../../volume/any-volume";
import { checkLoaded, clip, toVoxelVolume, type VoxelSource, type VoxelVolume } from "./voxel-volume";

/** Below this many cells to a box, reading cells one by one costs less than a search of each box. */
const LEAST_CELLS_TO_SEARCH = 4;

/** Counts the blocks that pass a filter, in `within` or else in the whole source, which a dimension is too large for. */
export function countBlocks(source: VoxelSource, filter: BlockFilter, within?: Area): number {
  const volume = toVoxelVolume(source);
  const passes = matcherOf(filter);
  let count = 0;
  visit(
    volume,
    within,
    (box) => (count += volume.findBlocks!(box, filter).getCapacity()),
    (block) => (count += passes(block) ? 1 : 0),
  );
  return count;
}

/**
 * Counts the blocks of each type id, in `within` or else in the whole source, with the commonest type first.
 *
 * @deprecated Use `distributionQuery`, which loads its chunks and keeps to the tick budget.
 */
export function countBlockTypes(source: VoxelSource, within?: Area): Map<string, number> {
  const volume = toVoxelVolume(source);
  const counts = new Map<string, number>();
  const add = (id: string, count: number): void => void counts.set(id, (counts.get(id) ?? 0) + count);
  const searchBox = (box: BoundingBox): void => {
    // Each search leaves out one more type: the drop in its size is that type's count, and any cell names the next.
    const excludeTypes: string[] = [];
    let sample: Vector3 | undefined = box.min;
    let left = cellCount(box);
    while (sample) {
      const block = volume.getPermutation(sample);
      if (!block) throw new Error(`The block at ${sample.x}, ${sample.y}, ${sample.z} could not be read.`);
      excludeTypes.push(block.type.id);
      const others = volume.findBlocks!(box, { excludeTypes });
      const count = others.getCapacity();
      if (count >= left) throw new Error(`The game's search did not leave out ${block.type.id}.`);
      add(block.type.id, left - count);
      left = count;
      sample = count > 0 ? others.getBlockLocationIterator().next().value : undefined;
    }
  };
  visit(volume, within, searchBox, (block) => add(block.type.id, 1));
  return new Map([...counts].sort(([idA, a], [idB, b]) => b - a || (idA < idB ? -1 : 1)));
}

/** Hands over every cell once: in boxes of at most a section where the volume can search, and otherwise singly. */
function visit(
  volume: VoxelVolume,
  within: Area | undefined,
  searchBox: (box: BoundingBox) => void,
  readBlock: (block: BlockPermutation) => void,
): void {
  const wanted = within === undefined ? volume.bounds : boundsOf(within);
  const bounds = wanted && clip(volume, wanted);
  if (!bounds) return;
  const isBox = within === undefined || !!boxOfArea(within);
  for (const { origin, mask: cells } of Region.from(isBox ? bounds : within).sections()) {
    const mask = cells & boxMask(origin, bounds);
    if (!mask) continue;
    checkLoaded(volume, maskBounds(origin, mask).min);
    const boxes = volume.findBlocks && maskBoxes(origin, mask);
    if (boxes && countMask(mask) >= LEAST_CELLS_TO_SEARCH * boxes.length) {
      for (const box of boxes) searchBox(box);
      continue;
    }
    for (const index of indexesOf(mask)) {
      const block = volume.getPermutation(cellAt(origin, index));
      if (block) readBlock(block);
    }
  }
}

/** The game's rule for a filter: a block must match an inclusion, if there are any, and no exclusion. */
function matcherOf(filter: BlockFilter): (block: BlockPermutation) => boolean {
  const included = anyOf(filter.includeTypes, filter.includeTags, filter.includePermutations);
  const excluded = anyOf(filter.excludeTypes, filter.excludeTags, filter.excludePermutations);
  return (block) => (included?.(block) ?? true) && !excluded?.(block);
}

function anyOf(
  types: string[] = [],
  tags: string[] = [],
  permutations: BlockPermutation[] = [],
): ((block: BlockPermutation) => boolean) | undefined {
  if (types.length + tags.length + permutations.length === 0) return undefined;
  const ids = new Set(types.map((id) => (id.includes(":") ? id : `minecraft:${id}`)));
  const exact = permutations.map((permutation) => ({ id: permutation.type.id, states: permutation.getAllStates() }));
  return (block) =>
    ids.has(block.type.id) ||
    tags.some((tag) => block.hasTag(tag)) ||
    exact.some(({ id, states }) => block.matches(id, states));
}
