import { type Block, SignSide, type Vector3 } from "@minecraft/server";
import { factsOf } from "../../blocks/block-facts";
import type { BlockSpec } from "../../blocks/block-spec";
import { cellAt, indexesOf, type Mask, maskOfIndexes } from "../../region/mask";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import type { BlockPiece } from "../../world/read/palette";

const CELLS_PER_STEP = 64;

/** Scripts cannot see into an item frame or a shelf, so those never count as empty. */
function isEmpty(block: Block): boolean {
  const container = block.getComponent("minecraft:inventory")?.container;
  if (container) return container.emptySlotsCount === container.size;
  const sign = block.getComponent("minecraft:sign");
  return !!sign && [SignSide.Front, SignSide.Back].every((side) => !sign.getText(side) && !sign.getRawText(side));
}

/**
 * The cells whose blocks would lose something by being written anew as `next`: items, text, or data that a block of
 * the same type is expected to keep, such as a banner's pattern.
 */
export function* cellsWithContents(
  stepper: Stepper,
  origin: Vector3,
  { mask, source }: BlockPiece,
  next: BlockSpec,
): Job<Mask> {
  if (!source.holdsItems && !source.holdsText) return next.id === source.id && factsOf(source.id)?.data ? mask : 0n;
  const found: number[] = [];
  for (const [count, index] of indexesOf(mask).entries()) {
    if (count % CELLS_PER_STEP === 0) yield* stepper.step(origin, mask, 0.3);
    if (!isEmpty(stepper.dimension.getBlock(cellAt(origin, index))!)) found.push(index);
  }
  return maskOfIndexes(found);
}
