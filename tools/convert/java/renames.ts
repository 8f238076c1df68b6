// What Java Edition has renamed since 1.13.
import { DATA_VERSIONS, type JavaBlock } from "./java-build";

const RENAMED = new Map(
  Object.entries({
    grass: "short_grass",
    grass_path: "dirt_path",
    chain: "iron_chain",
    sign: "oak_sign",
    wall_sign: "oak_wall_sign",
    scute: "turtle_scute",
    rose_red: "red_dye",
    cactus_green: "green_dye",
    dandelion_yellow: "yellow_dye",
    zombie_pigman_spawn_egg: "zombified_piglin_spawn_egg",
  }),
);

/** Today's name for a block or an item. */
export function currentName(name: string, dataVersion: number): string {
  if (name === "stone_slab" && dataVersion < DATA_VERSIONS["1.14"]) return "smooth_stone_slab";
  return RENAMED.get(name) ?? name;
}

/** A block with today's name and properties. */
export function currentBlock({ name, properties }: JavaBlock, dataVersion: number): JavaBlock {
  if (name === "cauldron") {
    return Number(properties.level) > 0 ? { name: "water_cauldron", properties } : { name, properties: {} };
  }
  if (name.endsWith("_wall")) {
    const height = (key: string, value: string): string =>
      key === "up" || key === "waterlogged" ? value : value.replace("true", "low").replace("false", "none");
    const heights = Object.entries(properties).map(([key, value]) => [key, height(key, value)]);
    return { name, properties: Object.fromEntries(heights) };
  }
  return { name: currentName(name, dataVersion), properties };
}
