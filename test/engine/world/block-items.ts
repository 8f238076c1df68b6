import { anyOf, namespaced } from "./names";
import { type Permutation } from "./palette";

const WITHOUT_ITEM = anyOf(`air (flowing_)?(water|lava) bubble_column (soul_)?fire portal end_(portal|gateway)
  moving_block .*piston_arm_collision`);

/** Blocks whose item has another name. The first match wins. */
const ITEM_NAMES: [RegExp, string][] = [
  [/^(.*)double_(.*slab)$/, "$1$2"],
  [/^(standing|wall)_sign$/, "oak_sign"],
  [/^darkoak_(standing|wall)_sign$/, "dark_oak_sign"],
  [/(standing|wall)_(sign|banner)$/, "$2"],
  [/_wall_fan$/, "_fan"],
  [/^(lit_(?!pumpkin)|unlit_|(un)?powered_)/, ""],
  [/^.*candle_cake$/, "cake"],
  [/^cave_vines.*/, "glow_berries"],
  [/^(wheat|beetroot|melon|pumpkin|torchflower)(?:(?<=wheat|beetroot)|_stem|_crop)$/, "$1_seeds"],
  [/^(carrot|potato)e?s$/, "$1"],
  [/^bamboo_sapling$/, "bamboo"],
  [/^cocoa$/, "cocoa_beans"],
  [/^daylight_detector_inverted$/, "daylight_detector"],
  [/^pitcher_crop$/, "pitcher_pod"],
  [/^redstone_wire$/, "redstone"],
  [/^reeds$/, "sugar_cane"],
  [/^sweet_berry_bush$/, "sweet_berries"],
  [/^trip_wire$/, "string"],
];

/** The id of the item that stands for a block, if there is one. */
export function itemOf({ id, name, type }: Permutation): string | undefined {
  if (!type.version) return id;
  if (WITHOUT_ITEM.test(name)) return undefined;
  const rule = ITEM_NAMES.find(([pattern]) => pattern.test(name));
  return rule ? namespaced(name.replace(...rule)) : id;
}
