import { vanillaData } from "../paths";
import { VANILLA_TYPES } from "./block-types";
import { type Vec } from "./box";
import { ENCHANTMENTS } from "./gear";

export type PropertyValue = boolean | number | string | Vec;

/** Dynamic properties by the UUID of the pack that owns them, then by id. */
export type PackProperties = Record<string, Record<string, PropertyValue> | undefined>;

/** A stack of items. One that is in a container is never changed, only replaced. */
export interface Item {
  typeId: string;
  amount: number;
  nameTag?: string;
  lore?: string[];
  keepOnDeath?: boolean;
  lockMode?: string;
  damage?: number;
  unbreakable?: boolean;
  /** Levels by the enchantment's id, without a namespace. */
  enchantments?: Record<string, number>;
  canDestroy?: string[];
  canPlaceOn?: string[];
  properties?: PackProperties;
  /** The rest of its NBT, for an item read from a file. */
  extra?: string;
}

/** The occupied slots of a container. */
export type Slots = Readonly<Record<number, Item | undefined>>;

export interface ItemKind {
  maxAmount: number;
  destroysInCreative: boolean;
  /** How long the use button can be held, for an item that charges. */
  useTicks?: number;
  /** Names and parameters. */
  customComponents: [string, unknown][];
}

const VANILLA_ITEMS = new Set(vanillaData<{ data_items: { name: string }[] }>("items").data_items.map((i) => i.name));
const UNSTACKABLE =
  /(sword|spear|axe|shovel|hoe|helmet|chestplate|leggings|boots|bow|_bucket|boat|minecart|potion|shulker_box|:bed|shears|shield|trident|mace|:brush|spyglass|elytra|fishing_rod|flint_and_steel|saddle|bundle)$/;
const USE_TICKS: Record<string, number | undefined> = {
  "minecraft:bow": 72000,
  "minecraft:trident": 72000,
  "minecraft:spyglass": 1200,
  "minecraft:brush": 200,
};
const STACKS_TO_16 = /(sign|banner|:bucket|egg|ender_pearl|snowball|armor_stand|honey_bottle)$/;

export function vanillaItem(id: string): ItemKind | undefined {
  if (!VANILLA_ITEMS.has(id) && !VANILLA_TYPES.newest.has(id)) return undefined;
  return {
    maxAmount: UNSTACKABLE.test(id) ? 1 : STACKS_TO_16.test(id) && !id.endsWith("spawn_egg") ? 16 : 64,
    destroysInCreative: !/(sword|trident|mace)$/.test(id),
    useTicks: USE_TICKS[id],
    customComponents: [],
  };
}

interface SavedItem {
  tag?: { display?: { Name?: string; Lore?: string[] }; Damage?: number; ench?: { id: number; lvl: number }[] };
}

/** The item with the name, lore, damage and enchantments of its NBT moved into their own fields. */
export function unpacked(item: Item): Item {
  if (item.extra === undefined) return item;
  const { tag: { display, Damage, ench, ...tag } = {}, ...rest } = JSON.parse(item.extra) as SavedItem;
  const levels = ench?.filter(({ id }) => id in ENCHANTMENTS).map(({ id, lvl }) => [ENCHANTMENTS[id].id, lvl]);
  const saved = {
    nameTag: display?.Name,
    lore: display?.Lore,
    damage: Damage,
    enchantments: levels && Object.fromEntries(levels),
  };
  return { ...saved, ...item, extra: canonical({ ...rest, tag }) };
}

export function withSlot(slots: Slots, slot: number, item: Item | undefined): Slots {
  const { [slot]: _replaced, ...others } = slots;
  return item ? { ...others, [slot]: item } : others;
}

export function listItems(slots: Slots = {}): (Item & { slot: number })[] {
  return Object.entries(slots).flatMap(([slot, item]) => (item ? [{ slot: Number(slot), ...item }] : []));
}

/** Whether two stacks differ only in their amount. */
export function areAlike(a: Item, b: Item): boolean {
  return canonical({ ...a, amount: 0 }) === canonical({ ...b, amount: 0 });
}

/** Adds to like stacks first and then to empty slots. Returns the new slots and the amount that did not fit. */
export function addItem(slots: Slots, size: number, item: Item, maxAmount: number): [Slots, number] {
  let left = item.amount;
  for (const intoEmpty of [false, true]) {
    for (let slot = 0; slot < size && left > 0; slot++) {
      const there = slots[slot];
      if (there ? !areAlike(there, item) : !intoEmpty) continue;
      const amount = Math.min(maxAmount, (there?.amount ?? 0) + left);
      left -= amount - (there?.amount ?? 0);
      slots = withSlot(slots, slot, { ...structuredClone(item), amount });
    }
  }
  return [slots, left];
}

/** JSON with sorted keys, so that equal values give equal text. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, field: unknown) =>
    typeof field === "object" && field !== null && !Array.isArray(field)
      ? Object.fromEntries(Object.entries(field).sort(([a], [b]) => (a < b ? -1 : 1)))
      : field,
  );
}
