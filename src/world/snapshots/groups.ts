import type { Vector3 } from "@minecraft/server";
import { nearKeys } from "../read/cells";

/** Sorts blocks into groups, none of which needs a cell of another. Each group can be placed by a call of its own. */
export function groupsOf<T extends { readonly cell: Vector3 }>(
  blocks: readonly T[],
  needsOf: (block: T) => readonly Vector3[],
): T[][] {
  if (blocks.length === 0) return [];
  const keyOf = nearKeys(blocks[0].cell);
  const keys = blocks.map(({ cell }) => keyOf(cell));
  const groups = new Map(keys.map((key, index) => [key, [index]]));
  blocks.forEach((block, index) => {
    for (const need of needsOf(block)) {
      const own = groups.get(keys[index])!;
      const other = groups.get(keyOf(need));
      if (!other || other === own) continue;
      const [small, large] = own.length < other.length ? [own, other] : [other, own];
      for (const each of small) groups.set(keys[each], large);
      large.push(...small);
    }
  });
  return [...new Set(groups.values())].map((group) => group.map((index) => blocks[index]));
}
