import {
  type Block,
  type Container,
  type DyeColor,
  ItemStack,
  ItemTypes,
  type RawText,
  SignSide,
} from "@minecraft/server";
import { digestOf } from "../world/read/contents";

/** Some items, and the slot that they were in. */
export interface Stack {
  readonly slot: number;
  readonly item: ItemStack;
  readonly amount: number;
}

/** The text of a sign, and its dye, on the front and then on the back. */
export interface SignText {
  readonly sides: readonly (readonly [text: string | RawText, dye: DyeColor | null])[];
  readonly waxed: boolean;
}

/** A copy of what a container or a sign holds. */
export interface Holdings {
  readonly stacks: readonly Stack[];
  readonly text?: SignText;
  /** Set for the items of both halves of a double chest. */
  readonly isDouble?: boolean;
}

/** The slots of one chest. The halves of a double one each show all 54. */
export const CHEST_SLOTS = 27;

const samples = new Map<string, ItemStack | undefined>();

/** The items of a block, if scripts can reach them. */
export function containerOf(block: Block): Container | undefined {
  return block.getComponent("minecraft:inventory")?.container;
}

/** Copies of the stacks in a container. */
export function stacksIn(container: Container): Stack[] {
  const { size } = container;
  const stacks: Stack[] = [];
  for (let slot = 0, left = size - container.emptySlotsCount; left > 0 && slot < size; slot++) {
    const item = container.getItem(slot);
    if (!item) continue;
    stacks.push({ slot, item, amount: item.amount });
    left--;
  }
  return stacks;
}

/** What a block holds, or `undefined` if scripts cannot read that. */
export function holdingsOf(block: Block): Holdings | undefined {
  const container = containerOf(block);
  if (container) return { stacks: stacksIn(container), isDouble: container.size === 2 * CHEST_SLOTS };
  const sign = block.getComponent("minecraft:sign");
  if (!sign) return undefined;
  const sides = [SignSide.Front, SignSide.Back].map(
    (side) => [sign.getText(side) ?? sign.getRawText(side) ?? "", sign.getTextDyeColor(side) ?? null] as const,
  );
  return { stacks: [], text: { sides, waxed: sign.isWaxed } };
}

/** Writes on a block, if it is a sign. */
export function writeSign(block: Block, { sides, waxed }: SignText): void {
  const sign = block.getComponent("minecraft:sign");
  for (const [index, side] of sign ? [SignSide.Front, SignSide.Back].entries() : []) {
    sign!.setText(sides[index][0], side);
    sign!.setTextDyeColor(sides[index][1] ?? undefined, side);
  }
  sign?.setWaxed(waxed);
}

/**
 * A text that is equal for items which scripts cannot tell apart. For an item that is no more than its type, it is that
 * type's id. For any other, `|` and a digest follow.
 */
export function printOf(item: ItemStack): string {
  const { typeId } = item;
  if (!samples.has(typeId)) samples.set(typeId, ItemTypes.get(typeId) && new ItemStack(typeId));
  const sample = samples.get(typeId);
  if (sample && item.isStackableWith(sample)) return typeId;
  const enchantments = item.getComponent("minecraft:enchantable")?.getEnchantments() ?? [];
  const details = [item.nameTag, item.getLore(), enchantments.map(({ type, level }) => type.id + level).sort()];
  return `${typeId}|${digestOf(JSON.stringify(details))}`;
}

/** The type of the items with a print. */
export function typeOfPrint(print: string): string {
  return print.split("|")[0];
}

/** How many items there are of each print. */
export function tally(stacks: readonly Stack[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { item, amount } of stacks) addTo(counts, printOf(item), amount);
  return counts;
}

/** Adds to a count. */
export function addTo(counts: Map<string, number>, print: string, amount: number): void {
  counts.set(print, (counts.get(print) ?? 0) + amount);
}

/** The items that are in `from` and no longer in `to`, however those have been sorted, with the slots that they left. */
export function missingStacks(from: readonly Stack[], to: readonly Stack[]): Stack[] {
  const excess = tally(from);
  const staying = new Map<string, number>();
  for (const { slot, item, amount } of to) {
    const print = printOf(item);
    addTo(excess, print, -amount);
    staying.set(`${slot} ${print}`, amount);
  }
  return from.flatMap((stack) => {
    const print = printOf(stack.item);
    const amount = Math.min(excess.get(print)!, stack.amount - (staying.get(`${stack.slot} ${print}`) ?? 0));
    if (amount <= 0) return [];
    addTo(excess, print, -amount);
    return [{ ...stack, amount }];
  });
}

/**
 * The stack itself if it has that amount, or else a copy that has. Some downloaded builds have overfull stacks. The
 * setter cuts such an amount down and the constructor does not, so only an item that is more than its type can get
 * fewer than were asked for.
 */
export function withAmount(item: ItemStack, amount: number): ItemStack {
  if (amount === item.amount) return item;
  if (amount > item.maxAmount && printOf(item) === item.typeId) return new ItemStack(item.typeId, amount);
  const copy = item.clone();
  copy.amount = amount;
  return copy;
}
