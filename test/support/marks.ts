import { type Item } from "../engine/world/items";
import { shortName } from "../engine/world/names";

const COLOURS = "white orange magenta light_blue yellow lime pink gray cyan purple blue brown green red black".split(
  " ",
);
const ITEMS = ["dye", "concrete", "glazed_terracotta", "stained_glass", "wool"].flatMap((kind) =>
  COLOURS.map((colour) => `${colour}_${kind}`),
);
const ITEM_SET = new Set(ITEMS);

/** Hands out stacks of items and texts for signs, each different from all before it. The stacks last for 4,800. */
export class Marks {
  private stacks = 0;
  private texts = 0;

  /** An item and its amount, as `@chest` takes them. */
  stack(): string {
    const number = this.stacks++;
    return `${ITEMS[number % ITEMS.length]} ${1 + (Math.floor(number / ITEMS.length) % 64)}`;
  }

  text(): string {
    return `sign ${++this.texts}`;
  }
}

/** The mark of a stack that `Marks` made. One from a structure file has other data with it, and no mark. */
export function markOfStack({ typeId, amount, extra }: Item): string | undefined {
  return extra === undefined && ITEM_SET.has(shortName(typeId)) ? `${shortName(typeId)} ${amount}` : undefined;
}

export function isSignMark(text: string): boolean {
  return /^sign \d+$/.test(text);
}
