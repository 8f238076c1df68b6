import type { Container, Dimension, Vector3 } from "@minecraft/server";
import { remember } from "../geometry/remember";
import { specNear } from "../world/read/block-at";
import { across } from "../world/read/cells";
import { chestSides } from "../world/read/neighbourhood";
import { placeKey } from "./change";
import { CHEST_SLOTS, containerOf, type Holdings, type Stack, stacksIn } from "./holdings";
import type { Placed } from "./supports";

// Each half of a double chest shows the items of both, and scripts cannot ask which half has the first slots.

const MOST_REMEMBERED = 256;

/** The chests that had the last slots when their other half broke. */
const secondHalves = new Map<string, true>();

function listed(stacks: readonly Stack[]): string {
  return stacks.map(({ slot, item, amount }) => `${slot % CHEST_SLOTS} ${item.typeId} ${amount}`).join();
}

/**
 * What a block that is gone had of the holdings that it showed. Slots are numbered as in the double chest that a repair
 * makes again. `firstHalves` has those that the same gesture has given the first slots.
 */
export function ownPart(
  dimension: Dimension,
  { cell, spec }: Placed,
  held: Holdings,
  firstHalves: Set<string>,
): Holdings {
  const [id, { stacks }] = [dimension.id, held];
  const key = placeKey(id, cell);
  const wasSecond = secondHalves.delete(key) && spec.kind === "chest";
  if (!held.isDouble)
    return wasSecond ? { stacks: stacks.map((stack) => ({ ...stack, slot: stack.slot + CHEST_SLOTS })) } : held;
  const first = stacks.filter(({ slot }) => slot < CHEST_SLOTS);
  const sides = chestSides(spec).map((side) => across(cell, side));
  const containerAt = (side: Vector3): Container | undefined =>
    specNear(dimension, side) === spec ? containerOf(dimension.getBlock(side)!) : undefined;
  const standing = sides.find((side) => containerAt(side)?.size === CHEST_SLOTS);
  const isFirst = standing
    ? listed(stacksIn(containerAt(standing)!)) !== listed(first)
    : !sides.some((side) => firstHalves.has(placeKey(id, side)));
  if (isFirst) firstHalves.add(key);
  if (isFirst && standing) remember(secondHalves, placeKey(id, standing), true, MOST_REMEMBERED);
  return { stacks: isFirst ? first : stacks.slice(first.length) };
}
