// Which Bedrock item a Java item is.
import type { Fields } from "../../nbt/fields";
import { shortId } from "../notes";
import { bannerColour } from "./banners";
import { dyeIn } from "./dyes";
import { DATA_VERSIONS } from "./java-build";
import { currentName } from "./renames";
import { TABLE } from "./table";

/** The items that place no block and have another id in Bedrock. */
const OTHER_IDS = new Map(
  Object.entries({
    item_frame: "frame",
    glow_item_frame: "glow_frame",
    map: "empty_map",
    nether_brick: "netherbrick",
    tipped_arrow: "arrow",
    zombified_piglin_spawn_egg: "zombie_pigman_spawn_egg",
  }),
);

/** In the order of Bedrock's numbers. Java lacks those with no name. */
const POTIONS = [
  ...["water", "mundane", "", "thick", "awkward", "night_vision", "long_night_vision", "invisibility"],
  ...["long_invisibility", "leaping", "long_leaping", "strong_leaping", "fire_resistance", "long_fire_resistance"],
  ...["swiftness", "long_swiftness", "strong_swiftness", "slowness", "long_slowness", "water_breathing"],
  ...["long_water_breathing", "healing", "strong_healing", "harming", "strong_harming", "poison", "long_poison"],
  ...["strong_poison", "regeneration", "long_regeneration", "strong_regeneration", "strength", "long_strength"],
  ...["strong_strength", "weakness", "long_weakness", "", "turtle_master", "long_turtle_master"],
  ...["strong_turtle_master", "slow_falling", "long_slow_falling", "strong_slowness"],
  ...["wind_charged", "weaving", "oozing", "infested"],
];

/** An item's name in today's Java, and the wear that its stack states, as those before 1.13 did. */
export function javaItem(stack: Fields, dataVersion: number): { name: string; wear: number } {
  const number = stack.number("id");
  const id = shortId(stack.text("id") ?? String(number ?? "air"));
  const damage = stack.number("Damage") ?? 0;
  const old = number ?? (dataVersion < DATA_VERSIONS["1.13"] ? TABLE.itemNumbers.get(id) : undefined);
  const variant = TABLE.numericItems.get(`${old}:${damage}`);
  const name = variant ?? TABLE.numericItems.get(`${old}:0`) ?? id;
  return { name: currentName(name, dataVersion), wear: variant ? 0 : damage };
}

/** Bedrock's id for an item and the number that tells its variants apart, if Bedrock has it. */
export function bedrockItem(name: string, potion = "water"): { id: string; variant: number } | undefined {
  const dye = dyeIn(name);
  if (dye >= 0 && name.endsWith("_bed")) return { id: "bed", variant: dye };
  if (dye >= 0 && name.endsWith("_banner")) return { id: "banner", variant: bannerColour(dye) };
  const id = OTHER_IDS.get(name) ?? TABLE.blockItems.get(name) ?? name;
  if (!TABLE.items.has(id)) return undefined;
  if (!/potion$|^tipped_arrow$/.test(name)) return { id, variant: 0 };
  const effect = POTIONS.indexOf(shortId(potion));
  return effect < 0 ? undefined : { id, variant: name === "tipped_arrow" ? effect + 1 : effect };
}
