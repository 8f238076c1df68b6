import type { Dimension, Vector3 } from "@minecraft/server";
import { type BlockSpec, specOf } from "../blocks/block-spec";
import { cellAt, indexesOf, type Mask, maskOfIndexes } from "../region/mask";
import { matching } from "../world/read/scan";
import { isSnapshot, type Piece } from "../world/snapshots/piece";
import { frameOf, structureOf } from "../world/snapshots/snapshot";

/** The cells of a captured piece that no longer hold what it does. Data cannot be compared, so it counts as changed. */
export function changedSince(dimension: Dimension, origin: Vector3, { mask, source, wet }: Piece): Mask {
  if (!isSnapshot(source)) {
    const same = matching(dimension, origin, mask, { specs: [source] }, true);
    const isFloodedOrDried = (index: number): boolean =>
      dimension.getBlock(cellAt(origin, index))!.isWaterlogged !== !!wet;
    return (mask & ~same) | (source.plain || !same ? 0n : maskOfIndexes(indexesOf(same).filter(isFloodedOrDried)));
  }
  const structure = structureOf(source);
  const { toLocal } = frameOf(source);
  const groups = new Map<BlockSpec, number[]>();
  const changed: number[] = [];
  for (const index of indexesOf(mask)) {
    const cell = cellAt(origin, index);
    const permutation = structure.getBlockPermutation(toLocal(cell));
    const before = permutation && specOf(permutation);
    if (!before || before.mayHoldData) {
      changed.push(index);
    } else if (!before.plain) {
      const block = dimension.getBlock(cell)!;
      const same =
        specOf(block.permutation) === before && block.isWaterlogged === structure.getIsWaterlogged(toLocal(cell));
      if (!same) changed.push(index);
    } else if (groups.has(before)) {
      groups.get(before)!.push(index);
    } else {
      groups.set(before, [index]);
    }
  }
  let result = maskOfIndexes(changed);
  for (const [spec, indexes] of groups)
    result |= changedSince(dimension, origin, { mask: maskOfIndexes(indexes), source: spec });
  return result;
}
