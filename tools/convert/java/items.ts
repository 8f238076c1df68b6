// Java item stacks as Bedrock's. A stack's data is its `tag` before 1.20.5, and its `components` since.
import { Fields } from "../../nbt/fields";
import { byte, type Compound, int, isCompound, short, type Tag } from "../../nbt/tags";
import { shortId } from "../notes";
import { isOminous, patternsOf } from "./banners";
import type { Context } from "./context";
import { bedrockItem, javaItem } from "./item-ids";
import { noteUnread } from "./left-over";
import { TABLE } from "./table";
import { textIn } from "./text";

/** What Bedrock has in a slot that must be listed although it is empty. */
export const NO_ITEM: Compound = { Name: "", Count: byte(0), Damage: short(0), WasPickedUp: byte(0) };

const UNIMPORTANT = [
  "rarity",
  "hide_additional_tooltip",
  "HideFlags",
  "tooltip_display",
  "resolved",
  "filtered_title",
  "filtered_pages",
  "id",
  "x",
  "y",
  "z",
];
/** The enchantments that are newer than the published list. */
const NEWER_ENCHANTMENTS = new Map(Object.entries({ wind_burst: 38, density: 39, breach: 40, lunge: 41 }));

/** The stacks of a container, each with its slot. `slotOf` gives Bedrock's slot for Java's. */
export function itemsOf(stacks: Fields[], context: Context, slotOf = (slot: number): number => slot): Compound[] {
  return stacks.flatMap((entry, index) => {
    const item = itemOf(entry.child("item") ?? entry, context);
    return item ? { ...item, Slot: byte(slotOf(entry.number("Slot", "slot") ?? index)) } : [];
  });
}

/** A stack, unless it is empty or Bedrock lacks the item. */
export function itemOf(stack: Fields | undefined, context: Context): Compound | undefined {
  if (!stack) return undefined;
  const { name, wear } = javaItem(stack, context.dataVersion);
  const count = stack.number("Count", "count") ?? 1;
  if (name === "air" || count <= 0) return undefined;
  const data = stack.child("tag", "components") ?? new Fields();
  const potion =
    data.text("Potion", "minecraft:potion_contents") ?? data.child("minecraft:potion_contents")?.text("potion");
  const item = bedrockItem(name, potion);
  if (!item) {
    context.notes.add(`Left out the item ${name}${potion ? ` of ${shortId(potion)}` : ""}, which Bedrock lacks`, count);
    return undefined;
  }
  const isPlain = wear === 0 && data.names().length === 0 && name !== "written_book";
  const tag = isPlain
    ? []
    : Object.entries(tagOf(name, data, wear, context)).filter(([, value]) => value !== undefined);
  noteUnread(data, `the item ${name}`, UNIMPORTANT, context);
  return {
    Name: `minecraft:${item.id}`,
    Count: byte(Math.min(count, 127)),
    Damage: short(item.variant),
    WasPickedUp: byte(0),
    tag: tag.length > 0 ? Object.fromEntries(tag) : undefined,
  };
}

function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

function tagOf(name: string, data: Fields, wear: number, context: Context): Compound {
  const display = data.child("display") ?? new Fields();
  const block = data.child("BlockEntityTag") ?? new Fields();
  const damage = data.number("Damage", "minecraft:damage") ?? wear;
  const repairCost = data.number("RepairCost", "minecraft:repair_cost");
  const dyed =
    display.number("color") ?? data.number("minecraft:dyed_color") ?? data.child("minecraft:dyed_color")?.number("rgb");
  const trim = data.child("Trim", "minecraft:trim");
  const patterns = patternsOf([...block.children("Patterns"), ...data.children("minecraft:banner_patterns")], context);
  if (name === "white_banner" && isOminous(patterns)) {
    // Its name is the game's own.
    data.tag("minecraft:custom_name", "minecraft:item_name");
    return { Type: int(1) };
  }
  const tag = {
    Damage: damage ? int(damage) : undefined,
    RepairCost: repairCost ? int(repairCost) : undefined,
    Unbreakable: data.number("Unbreakable") || data.child("minecraft:unbreakable") ? byte(1) : undefined,
    customColor: dyed === undefined ? undefined : int(dyed | 0xff000000),
    Trim: trim && { Material: shortId(trim.text("material") ?? ""), Pattern: shortId(trim.text("pattern") ?? "") },
    display: displayOf(display, data, context),
    ench: unlessEmpty(enchantmentsOf(data, context)),
    Items: unlessEmpty(itemsOf([...block.children("Items"), ...data.children("minecraft:container")], context)),
    Patterns: patterns,
    ...(name.endsWith("_book") ? bookOf(name === "written_book", data, context) : {}),
  };
  for (const part of [display, block]) noteUnread(part, `the item ${name}`, UNIMPORTANT, context);
  return tag;
}

function displayOf(display: Fields, data: Fields, context: Context): Compound | undefined {
  const name = textIn(display.tag("Name") ?? data.tag("minecraft:custom_name", "minecraft:item_name"), context);
  const lore = [...display.list("Lore"), ...data.list("minecraft:lore")].map((line) => textIn(line, context));
  return name || lore.length > 0 ? { Name: name || undefined, Lore: unlessEmpty(lore) } : undefined;
}

function enchantmentsOf(data: Fields, { notes }: Context): Compound[] {
  const listed = data.children("Enchantments", "StoredEnchantments", "ench").map((entry): [string, number] => {
    const number = String(entry.number("id"));
    return [entry.text("id") ?? TABLE.numericEnchantments.get(number) ?? number, entry.number("lvl") ?? 1];
  });
  const component = data.child("minecraft:stored_enchantments", "minecraft:enchantments");
  const levels = component?.child("levels") ?? component;
  for (const id of levels?.names() ?? []) if (id !== "show_in_tooltip") listed.push([id, levels?.number(id) ?? 1]);
  return listed.flatMap(([id, level]) => {
    const number = TABLE.enchantments.get(shortId(id)) ?? NEWER_ENCHANTMENTS.get(shortId(id));
    if (number === undefined) notes.add(`Left out the enchantment ${shortId(id)}, which Bedrock lacks`);
    return number === undefined ? [] : { id: short(number), lvl: short(level) };
  });
}

/** Only a signed book's pages are components. */
function bookOf(isSigned: boolean, data: Fields, context: Context): Compound {
  const book = data.child("minecraft:written_book_content", "minecraft:writable_book_content") ?? data;
  const raw = (tag: Tag | undefined): Tag | undefined => (isCompound(tag) && tag.raw !== undefined ? tag.raw : tag);
  const plain = (tag: Tag | undefined): string => (typeof tag === "string" ? tag : "");
  const pages = book
    .list("pages")
    .map(raw)
    .map((page) => ({ photoname: "", text: isSigned ? textIn(page, context) : plain(page) }));
  if (!isSigned) return { pages: unlessEmpty(pages) };
  const [title, author] = [plain(raw(book.tag("title"))), plain(book.tag("author"))];
  return { pages, title, author, generation: int(book.number("generation") ?? 0), xuid: "" };
}
