/** What wears out, and what can be enchanted with what. Item ids here have no namespace. */

export interface EnchantmentKind {
  id: string;
  maxLevel: number;
  /** Matches the ids of the items that take it. */
  items: RegExp;
}

const ARMOUR = /_(helmet|chestplate|leggings|boots)$/;
const WORN = /_(helmet|chestplate|leggings|boots)$|^elytra$/;
const DIGGERS = /_(pickaxe|axe|shovel|hoe)$/;
const ANY = /./;

/** In the order of the numbers that saved items use. */
export const ENCHANTMENTS: EnchantmentKind[] = (
  [
    ["protection", 4, ARMOUR],
    ["fire_protection", 4, ARMOUR],
    ["feather_falling", 4, /_boots$/],
    ["blast_protection", 4, ARMOUR],
    ["projectile_protection", 4, ARMOUR],
    ["thorns", 3, ARMOUR],
    ["respiration", 3, /_helmet$/],
    ["depth_strider", 3, /_boots$/],
    ["aqua_affinity", 1, /_helmet$/],
    ["sharpness", 5, /_(sword|axe|spear)$/],
    ["smite", 5, /_(sword|axe|spear)$|^mace$/],
    ["bane_of_arthropods", 5, /_(sword|axe|spear)$|^mace$/],
    ["knockback", 2, /_(sword|spear)$/],
    ["fire_aspect", 2, /_(sword|spear)$|^mace$/],
    ["looting", 3, /_(sword|spear)$/],
    ["efficiency", 5, /_(pickaxe|axe|shovel|hoe)$|^shears$/],
    ["silk_touch", 1, DIGGERS],
    ["unbreaking", 3, ANY],
    ["fortune", 3, DIGGERS],
    ["power", 5, /^bow$/],
    ["punch", 2, /^bow$/],
    ["flame", 1, /^bow$/],
    ["infinity", 1, /^bow$/],
    ["luck_of_the_sea", 3, /^fishing_rod$/],
    ["lure", 3, /^fishing_rod$/],
    ["frost_walker", 2, /_boots$/],
    ["mending", 1, ANY],
    ["binding", 1, WORN],
    ["vanishing", 1, ANY],
    ["impaling", 5, /^trident$/],
    ["riptide", 3, /^trident$/],
    ["loyalty", 3, /^trident$/],
    ["channeling", 1, /^trident$/],
    ["multishot", 1, /^crossbow$/],
    ["piercing", 4, /^crossbow$/],
    ["quick_charge", 3, /^crossbow$/],
    ["soul_speed", 3, /_boots$/],
    ["swift_sneak", 3, /_leggings$/],
    ["wind_burst", 3, /^mace$/],
    ["density", 5, /^mace$/],
    ["breach", 4, /^mace$/],
    ["lunge", 3, /_spear$/],
  ] as const
).map(([id, maxLevel, items]) => ({ id, maxLevel, items }));

/** An item takes at most one enchantment of each group. */
const RIVALS = [
  ["protection", "fire_protection", "blast_protection", "projectile_protection"],
  ["sharpness", "smite", "bane_of_arthropods", "density", "breach"],
  ["depth_strider", "frost_walker"],
  ["silk_touch", "fortune"],
  ["infinity", "mending"],
  ["riptide", "loyalty"],
  ["riptide", "channeling"],
  ["multishot", "piercing"],
];

type Table = Record<string, number | undefined>;

const TOOL_USES: Table = { wooden: 59, stone: 131, copper: 190, iron: 250, golden: 32, diamond: 1561, netherite: 2031 };
/** A piece of armour lasts for the product of its material and its part. */
const ARMOUR_MATERIALS: Table = {
  leather: 5,
  golden: 7,
  copper: 11,
  chainmail: 15,
  iron: 15,
  turtle: 25,
  diamond: 33,
  netherite: 37,
};
const ARMOUR_PARTS: Table = { helmet: 11, chestplate: 16, leggings: 15, boots: 13 };
const OTHER_USES: Table = {
  bow: 384,
  crossbow: 464,
  shears: 238,
  flint_and_steel: 64,
  fishing_rod: 384,
  shield: 336,
  trident: 250,
  elytra: 432,
  mace: 500,
  brush: 64,
};

/** Undefined for an item that does not wear out. */
export function maxDurability(id: string): number | undefined {
  const [material, part] = id.split("_");
  if (DIGGERS.test(id) || part === "sword" || part === "spear") return TOOL_USES[material];
  if (ARMOUR.test(id)) return (ARMOUR_MATERIALS[material] ?? 0) * (ARMOUR_PARTS[part] ?? 0) || undefined;
  return OTHER_USES[id];
}

export function isEnchantable(id: string): boolean {
  return id === "enchanted_book" || maxDurability(id) !== undefined;
}

export function takesEnchantment(id: string, { items }: EnchantmentKind): boolean {
  return id === "enchanted_book" || items.test(id);
}

export function areRivals(a: string, b: string): boolean {
  return a !== b && RIVALS.some((group) => group.includes(a) && group.includes(b));
}
