// The names and properties that blocks had in Java 1.12 and earlier, such as `wool[color=red]`. Each is turned into its
// number and data value, which the table knows.
import { FACES } from "../../faces";
import { DYES } from "./dyes";
import { DATA_VERSIONS, type JavaBlock, type JavaBuild } from "./java-build";
import { numericBlock } from "./numeric-blocks";
import { currentName } from "./renames";
import { TABLE } from "./table";

type Properties = JavaBlock["properties"];

/** The blocks that had no item of the same number. */
const NUMBERS = new Map(
  Object.entries({
    ...{ air: 0, flowing_water: 8, water: 9, flowing_lava: 10, lava: 11, bed: 26, piston_head: 34 },
    ...{ piston_extension: 36, double_stone_slab: 43, fire: 51, redstone_wire: 55, wheat: 59, lit_furnace: 62 },
    ...{ standing_sign: 63, wooden_door: 64, wall_sign: 68, iron_door: 71, lit_redstone_ore: 74 },
    ...{ unlit_redstone_torch: 75, reeds: 83, portal: 90, cake: 92, unpowered_repeater: 93, powered_repeater: 94 },
    ...{ pumpkin_stem: 104, melon_stem: 105, nether_wart: 115, brewing_stand: 117, cauldron: 118, end_portal: 119 },
    ...{ lit_redstone_lamp: 124, double_wooden_slab: 125, cocoa: 127, tripwire: 132, flower_pot: 140, carrots: 141 },
    ...{ potatoes: 142, skull: 144, unpowered_comparator: 149, powered_comparator: 150, standing_banner: 176 },
    ...{ wall_banner: 177, daylight_detector_inverted: 178, double_stone_slab2: 181, spruce_door: 193 },
    ...{ birch_door: 194, jungle_door: 195, acacia_door: 196, dark_oak_door: 197, purpur_double_slab: 204 },
    ...{ beetroots: 207, end_gateway: 209, frosted_ice: 212 },
  }),
);

const WOODS = "oak spruce birch jungle acacia dark_oak";
const SLABS = "stone sandstone wood_old cobblestone brick stone_brick nether_brick quartz";
const MUSHROOM_SIDES =
  "all_inside north_west north north_east west center east south_west south south_east stem - - - all_outside all_stem";

/** The values of a block's `variant`, `type` or `color`, in the order of its data values. */
const VARIANTS: [blocks: RegExp, values: string][] = [
  [/^stone$/, "stone granite smooth_granite diorite smooth_diorite andesite smooth_andesite"],
  [/^dirt$/, "dirt coarse_dirt podzol"],
  [/^(planks|sapling|log|leaves|(double_)?wooden_slab)$/, WOODS],
  [/^(log2|leaves2)$/, "acacia dark_oak"],
  [/^sand$/, "sand red_sand"],
  [/^sandstone$/, "sandstone chiseled_sandstone smooth_sandstone"],
  [/^red_sandstone$/, "red_sandstone chiseled_red_sandstone smooth_red_sandstone"],
  [/^tallgrass$/, "dead_bush tall_grass fern"],
  [/^red_flower$/, "poppy blue_orchid allium houstonia red_tulip orange_tulip white_tulip pink_tulip oxeye_daisy"],
  [/^(double_)?stone_slab$/, SLABS],
  [/^monster_egg$/, "stone cobblestone stone_brick mossy_brick cracked_brick chiseled_brick"],
  [/^stonebrick$/, "stonebrick mossy_stonebrick cracked_stonebrick chiseled_stonebrick"],
  [/_mushroom_block$/, MUSHROOM_SIDES],
  [/^cobblestone_wall$/, "cobblestone mossy_cobblestone"],
  [/^quartz_block$/, "default chiseled lines_y lines_x lines_z"],
  [/^prismarine$/, "prismarine prismarine_bricks dark_prismarine"],
  [/^double_plant$/, "sunflower syringa double_grass double_fern double_rose paeonia"],
  [/^(wool|carpet|stained_.*|concrete.*)$/, DYES.join(" ").replace("light_gray", "silver")],
];

const torch = ({ facing }: Properties): number => ["east", "west", "south", "north"].indexOf(facing) + 1 || 5;
const LEVERS = ["down_x", "east", "west", "south", "north", "up_z", "up_x", "down_z"];

/** What the properties that have since changed their name or meaning add to the data value. */
const BITS: [blocks: RegExp, bits: (properties: Properties) => number][] = [
  [/^log2?$/, ({ axis }) => (axis === "none" ? 12 : 0)],
  [/^leaves2?$/, ({ decayable }) => (decayable === "false" ? 4 : 0)],
  [/^double_stone_slab2?$/, ({ seamless }) => (seamless === "true" ? 8 : 0)],
  [/^(stone_slab2?|wooden_slab|purpur_slab)$/, ({ half }) => (half === "top" ? 8 : 0)],
  [/^sponge$/, ({ wet }) => Number(wet === "true")],
  [/^anvil$/, ({ damage }) => (Number(damage) & 3) * 4],
  [/^skull$/, ({ facing }) => Math.max(1, FACES.indexOf(facing))],
  [/torch$/, torch],
  [/_button$/, (properties) => (properties.facing === "down" ? 0 : torch(properties))],
  [/^lever$/, ({ facing }) => Math.max(0, LEVERS.indexOf(facing))],
];

/** The number that a block of this name had. */
export function oldNumberOf(name: string): number | undefined {
  const number = NUMBERS.get(name) ?? TABLE.itemNumbers.get(name);
  return number !== undefined && number < 256 ? number : undefined;
}

/** A block of Java 1.12 as 1.13 had it. The properties that still mean the same carry over. */
function flattened({ name, properties }: JavaBlock): JavaBlock {
  const variants = VARIANTS.find(([blocks]) => blocks.test(name))?.[1].split(" ") ?? [];
  const variant = Math.max(0, variants.indexOf(properties.variant ?? properties.type ?? properties.color));
  const bits = BITS.find(([blocks]) => blocks.test(name))?.[1](properties) ?? 0;
  const block = numericBlock(oldNumberOf(name) ?? -1, variant + bits);
  if (!block) return { name, properties };
  const today = TABLE.families.get(currentName(block.name, DATA_VERSIONS["1.12"]))?.properties ?? {};
  const isKept = ([key, value]: [string, string]): boolean =>
    Object.hasOwn(today, key) ? today[key].includes(value) : Object.hasOwn(block.properties, key);
  const kept = Object.fromEntries(Object.entries(properties).filter(isKept));
  return { name: block.name, properties: { ...block.properties, ...kept } };
}

/** The place in a build's palette of a block that is named as it was in the build's version. */
export function addNamed(build: JavaBuild, block: JavaBlock): number {
  return build.add(build.dataVersion < DATA_VERSIONS["1.13"] ? flattened(block) : block);
}

/** The data version to assume for a file that states none: 1.12 if a block has a name or a property of that time. */
export function versionOfNames(blocks: JavaBlock[]): number {
  const isOld = ({ name, properties }: JavaBlock): boolean =>
    oldNumberOf(name) !== undefined &&
    ("variant" in properties || !TABLE.families.has(currentName(name, DATA_VERSIONS["1.13"])));
  return DATA_VERSIONS[blocks.some(isOld) ? "1.12" : "1.13"];
}
