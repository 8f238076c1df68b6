import { BlockPermutation } from "@minecraft/server";
import { BlockSyntaxError, currentStates, parsePattern } from "../../src/index";
import type { Actor } from "../session/actor";
import { blockOfItem, hotbarBlocks, storedBlocks } from "../session/inventory";
import { blockTitle, formText, shortId } from "../text/index";
import type { Option } from "./fields";

/** Offered after the blocks at hand. Air has no item, so it could not be chosen otherwise. */
export function staples(): Option<string>[] {
  return ["stone", "dirt", "grass_block", "glass", "oak_planks", "sand", "water", "air"].map((id) => choiceOf(id));
}

/** A block as an entry of a dropdown. */
export function choiceOf(id: string, label: (id: string) => string = blockTitle): Option<string> {
  return { label: label(id), value: shortId(id) };
}

/** The first of the options that have each value. */
export function distinct<T>(options: readonly Option<T>[]): Option<T>[] {
  return options.filter(({ value }, index) => options.findIndex((other) => other.value === value) === index);
}

/** The blocks in the hand, in the hotbar, looked at and in the rest of the inventory. */
export function blocksAtHand(actor: Actor): Option<string>[] {
  const { hand, hotbar, sight } = formText.option;
  const [held, seen] = [blockOfItem(actor.held), actor.sight()?.permutation.type.id];
  return [
    ...(held ? [choiceOf(held, hand)] : []),
    ...hotbarBlocks(actor.requirePlayer()).map((id) => choiceOf(id, hotbar)),
    ...(seen ? [choiceOf(seen, sight)] : []),
    ...storedBlocks(actor.requirePlayer()).map((id) => choiceOf(id)),
  ];
}

/** The block looked at with all its states, if it has any. */
export function statesInSight(actor: Actor): Option<string>[] {
  const seen = actor.sight()?.permutation;
  const states = Object.entries(seen ? currentStates(seen) : {}).map(([name, value]) => `${shortId(name)}=${value}`);
  if (!seen || states.length === 0) return [];
  return [{ label: formText.option.exactly(seen.type.id), value: `${shortId(seen.type.id)}[${states.join(",")}]` }];
}

/** The ids of the hotbar's blocks as they are typed, from left to right. */
export function hotbarIds(actor: Actor): string[] {
  return hotbarBlocks(actor.requirePlayer()).map(shortId);
}

/** Whether a block can stand in more than one way. */
export function hasStates({ value }: Option<string>): boolean {
  return Object.keys(currentStates(BlockPermutation.resolve(value))).length > 0;
}

/** Whether a pattern can be built with. A door or a sunflower cannot, unless it may be `tall`. */
export function canFill(pattern: string, tall = false): boolean {
  try {
    parsePattern(pattern, { tall });
    return true;
  } catch (error) {
    if (error instanceof BlockSyntaxError) return false;
    throw error;
  }
}
