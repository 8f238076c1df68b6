// Which blocks hold which attachments. The soils come from the game's tags, and the rest is as in corrections.ts.
import type { Footing, FootingName } from "../../src/blocks/table-format";
import type { PublishedBlock } from "./sources";

/** Every footing, with the tags that it uses spelled out as names. */
export function footingsFor(blocks: readonly PublishedBlock[]): Record<FootingName, Footing> {
  const tagged = (tag: string): string[] => blocks.flatMap(({ name, labels }) => (labels.includes(tag) ? name : []));
  const named = (pattern: RegExp): string[] => blocks.flatMap(({ name }) => (pattern.test(name) ? name : []));
  const dirt = tagged("dirt");
  const untilled = dirt.filter((name) => name !== "farmland");
  const sand = tagged("sand");
  const gravel = tagged("gravel");
  const water = tagged("water");
  const nylium = named(/_nylium$/);
  const terracotta = named(/^hardened_clay$|(?<!glazed)_terracotta$/);
  return {
    firm: { others: "firm" },
    loose: { others: "loose" },
    unsure: { others: "unsure" },
    dirt: { sure: dirt, others: "none" },
    dryLand: { sure: [...untilled, ...sand, ...terracotta], maybe: ["farmland"], others: "none" },
    farmland: { sure: ["farmland"], others: "none" },
    nether: { sure: [...dirt, ...nylium, "soul_soil"], others: "none" },
    seabed: { sure: ["dirt", "clay", ...sand, ...gravel], others: "unsure" },
    soulSand: { sure: ["soul_sand"], others: "none" },
    water: { sure: [...water, "ice", "frosted_ice"], maybe: ["packed_ice", "blue_ice"], others: "none" },
    azalea: { sure: [...dirt, "clay"], others: "none" },
    bamboo: {
      sure: [...untilled, ...sand, ...gravel, "bamboo", "bamboo_sapling"],
      maybe: ["farmland"],
      others: "none",
    },
    // Cactus also needs open sides, and sugar cane water beside its soil.
    cactus: { maybe: sand, others: "none" },
    reeds: { maybe: [...dirt, ...sand], others: "none" },
    carpet: { maybe: [...water, "lava", "flowing_lava"], others: "loose" },
    caveVines: { sure: named(/^cave_vines/), others: "firm" },
    cocoa: { sure: named(/jungle_(log|wood)$/), others: "none" },
    dripleaf: { sure: ["clay", "moss_block"], maybe: dirt, others: "none" },
    frogSpawn: { sure: water, maybe: ["ice", "frosted_ice"], others: "none" },
    // On other blocks a mushroom needs dim light.
    mushroom: { sure: ["mycelium", "podzol", ...nylium], others: "unsure" },
    // Soil holds one that stands, and leaves one that hangs.
    propagule: { maybe: [...dirt, "clay", "mangrove_leaves"], others: "none" },
    snow: { maybe: ["packed_ice", "blue_ice"], others: "firm" },
    soulFire: { sure: ["soul_sand", "soul_soil"], others: "none" },
    // A vine holds only the one beneath it, and only on a side that they share.
    vine: { maybe: ["vine"], others: "firm" },
    witherRose: { sure: [...dirt, "netherrack", "soul_sand", "soul_soil"], others: "none" },
  };
}
