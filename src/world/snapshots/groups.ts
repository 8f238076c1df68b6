import type { Vector3 } from "@minecraft/server";
import { NEAR_KEY_STEPS, nearKeys } from "../read/cells";

/**
 * Sorts blocks into groups, none of which needs a cell of another. Each group can be placed by a call of its own.
 * `leansOn` is asked about blocks that share a face.
 */
export function groupsOf<T extends { readonly cell: Vector3 }>(
  blocks: readonly T[],
  leansOn: (block: T, cell: Vector3) => boolean,
): T[][] {
  if (blocks.length === 0) return [];
  const keyOf = nearKeys(blocks[0].cell);
  const free = new Map<number, T>();
  for (let index = 0; index < blocks.length; index++) free.set(keyOf(blocks[index].cell), blocks[index]);
  const groups: T[][] = [];
  for (const seed of blocks) {
    if (!free.delete(keyOf(seed.cell))) continue;
    const group = [seed];
    for (let index = 0; index < group.length; index++) {
      const block = group[index];
      for (let face = 0, key = keyOf(block.cell); face < 6; face++) {
        const other = free.get(key + NEAR_KEY_STEPS[face]);
        if (!other || !(leansOn(block, other.cell) || leansOn(other, block.cell))) continue;
        free.delete(key + NEAR_KEY_STEPS[face]);
        group.push(other);
      }
    }
    groups.push(group);
  }
  return groups;
}
