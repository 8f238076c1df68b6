import { sha256 } from "@noble/hashes/sha2";

/** The colours of a block. */
export interface Paint {
  top: number;
  side: number;
  /** Whether the top's colour runs down over the upper part of the sides, as turf does. */
  hasFringe?: boolean;
  /** 1 hides what is behind it. */
  opacity: number;
}

const DYES: Record<string, number> = {
  ...{ light_blue: 0x4aaedb, light_gray: 0x9a9a92, silver: 0x9a9a92, white: 0xecefef, orange: 0xec7a1c },
  ...{ magenta: 0xbd48b4, yellow: 0xf5c62e, lime: 0x74ba22, pink: 0xec92ae, gray: 0x484d51, cyan: 0x1a8a93 },
  ...{ purple: 0x7c2fae, blue: 0x3a41a0, brown: 0x75492a, green: 0x566f1f, red: 0xa82d26, black: 0x1f2025 },
};
const WOODS: Record<string, number> = {
  ...{ dark_oak: 0x4d3319, darkoak: 0x4d3319, pale_oak: 0xe2d8d5, spruce: 0x7a5a35, birch: 0xd2c28a, jungle: 0xaa7a55 },
  ...{ acacia: 0xb05f35, mangrove: 0x7a3833, cherry: 0xe4b4ad, bamboo: 0xc6b052, crimson: 0x70344c, warped: 0x2e6f69 },
  oak: 0xb8935a,
};
const DYED = /wool|carpet|concrete|terracotta|stained|shulker|candle|^bed$|banner/;

/** The first match wins. */
const FAMILIES: [RegExp, number][] = [
  [/water$|bubble/, 0x3f76e4],
  [/lava|magma|^fire|campfire/, 0xe8671c],
  [/sea_lantern|diamond_block|beacon/, 0x7fe0d8],
  [/torch$|lantern|glowstone|lamp|shroomlight|froglight/, 0xf6cf6a],
  [/glass/, 0xcfeaf2],
  [/ice$/, 0x98bdf7],
  [/cherry_leaves|petals/, 0xeaaac6],
  [/spruce_leaves/, 0x3a6444],
  [/birch_leaves/, 0x7ba04c],
  [/pale_oak_leaves/, 0x9aa596],
  [/acacia_leaves/, 0x7a8f2c],
  [/dark_oak_leaves/, 0x38702a],
  [/leaves|vine|cactus|kelp|lily|^moss_/, 0x4c8c32],
  [/grass$|fern|sapling|bush|reeds|wheat|plant|azalea|slime|melon/, 0x6aa840],
  [/poppy|rose|tulip|red_flower|redstone|tnt|mushroom|wart|repeater|comparator/, 0xbd3428],
  [/dandelion|sunflower|yellow_flower|gold|hay|sponge|honey|bell/, 0xf0cc44],
  [/emerald/, 0x37c966],
  [/lapis|orchid|cornflower/, 0x2a52a8],
  [/amethyst|purpur|allium|lilac|chorus/, 0xa37cc0],
  [/coal|black|obsidian|basalt|bedrock|anvil|hopper|cauldron|sculk|netherite/, 0x37343c],
  [/deepslate|tuff/, 0x55565a],
  [/nether_?brick/, 0x3f2026],
  [/netherrack|nylium/, 0x7a3434],
  [/oxidized|weathered|prismarine/, 0x58a48e],
  [/copper|pumpkin|red_sand|resin|terracotta|hardened_clay|granite/, 0xbb6f45],
  [/sand$|sandstone|^end_|bone/, 0xdfd3a2],
  [/snow|quartz|iron|diorite|calcite|web/, 0xe6e5e2],
  [/dirt|mud|podzol|farmland|soul|path/, 0x866043],
  [/chest|barrel|crafting|bookshelf|lectern|composter|jukebox|noteblock/, 0xa8742c],
  [/mossy/, 0x74836a],
  [/stone_?brick/, 0x7f8085],
  [/brick/, 0xa2594a],
  [/stone|_ore|andesite|gravel|clay|furnace|dispenser|dropper|piston|observer|rail|lever/, 0x909092],
  [/plank|wood|log|door|fence|sign|ladder|frame|scaffolding/, WOODS.oak],
];

/** A colour made lighter or darker. */
export function shade(colour: number, factor: number): number {
  const channel = (shift: number): number => Math.min(255, Math.round(((colour >> shift) & 255) * factor)) << shift;
  return channel(16) | channel(8) | channel(0);
}

/** A dull colour that is always the same for a name. */
function colourFrom(name: string): number {
  const [blue, green, red] = sha256(name);
  return (((red << 16) | (green << 8) | blue) & 0x3f3f3f) + 0x707070;
}

/** The colours for a block's id, guessed from its words. */
export function paintOf(id: string): Paint {
  const name = id.replace(/^.*:/, "");
  if (name === "grass_block") return { top: 0x79b04f, side: 0x866043, hasFringe: true, opacity: 1 };
  if (name === "grass_path") return { top: 0xb09a5a, side: 0x866043, hasFringe: true, opacity: 1 };
  if (name === "birch_log") return { top: WOODS.birch, side: 0xdcdcd2, opacity: 1 };
  const named = (colours: Record<string, number>, text: string): number | undefined =>
    colours[Object.keys(colours).find((key) => text.includes(key)) ?? ""];
  const dye = DYED.test(name) ? named(DYES, name === "bed" ? "red" : name) : undefined;
  const woodName = /leaves|sapling|nylium/.test(name) ? "" : name;
  const family = FAMILIES.find(([pattern]) => pattern.test(name))?.[1];
  const top = dye ?? named(WOODS, woodName) ?? family ?? colourFrom(name);
  const hasBark = /^(?!stripped).*(log2?|_wood)$/.test(name);
  return {
    top,
    side: hasBark ? shade(top, 0.62) : top,
    opacity: /glass/.test(name) ? 0.4 : /water$/.test(name) ? 0.65 : 1,
  };
}
