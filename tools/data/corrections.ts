// What no published data says, or says wrongly. Written by a model from the game's list of block entities
// (BlockActorType in LeviLamina's headers), the Dragonfly server and general knowledge of the game. Not measured.
import type { BlockFacts } from "../../src/blocks/table-format";
import { InputError } from "../input-error";

/** Some facts of a block. An `undefined` takes back what an earlier rule said. */
export type Draft = Partial<BlockFacts>;

/** Facts, and the names that they apply to. A `*` stands for any text. */
export type Correction = [facts: Draft, names: string];

/** Block entities that scripts do not see as an inventory or a sign. */
const BLOCK_ENTITIES: Correction[] = [
  [{ data: true, items: true }, "*_shelf chiseled_bookshelf crafter decorated_pot *campfire flower_pot"],
  [
    { data: true },
    `bed bee_nest beehive bell cauldron *command_block conduit creaking_heart daylight_detector* enchanting_table
    end_gateway end_portal ender_chest *_golem_statue *_head *_skull jigsaw lodestone mob_spawner moving_block
    netherreactor noteblock *piston potent_sulfur sculk_catalyst *sculk_sensor sculk_shrieker spore_blossom
    structure_block suspicious_* trial_spawner vault chemical_heat compound_creator element_constructor lab_table
    material_reducer unknown client_request_placeholder_block`,
  ],
  [{ kind: "chest" }, "chest trapped_chest *copper_chest"],
];

/** Blocks that need no neighbour, although their shape or states do not show it. */
const FREE_STANDING: Correction[] = [
  [{ kind: "air", replaceable: true }, "air"],
  [{ kind: "soil" }, "clay *_nylium soul_sand soul_soil"],
  [{ kind: "soil", crushable: true }, "farmland"],
  [{ crushable: true }, "grass_path"],
  [
    { kind: "shaped", mount: undefined, footing: undefined },
    `*_glazed_terracotta *pumpkin *_mushroom_block mushroom_stem loom observer *_bulb respawn_anchor composter *anvil
    stonecutter_block end_portal_frame end_rod *lightning_rod heavy_core honey_block camera *_egg dried_ghast web powder_snow
    light_block_* structure_void bubble_column portal trip_wire frosted_ice`,
  ],
  [{ falls: true }, "sand red_sand gravel suspicious_* *_concrete_powder *anvil dragon_egg"],
  [{ shape: "partial" }, "scaffolding powder_snow moving_block *piston_arm_collision *azalea dragon_egg chorus_flower"],
];

/** Attachments whose states do not show what holds them. */
const ATTACHMENTS: Correction[] = [
  [{ mount: "floor", footing: undefined }, "flower_pot leaf_litter sea_pickle *_coral"],
  [{ mount: "floor", footing: "loose" }, "*cake"],
  [{ footing: "loose" }, "grindstone"],
  [{ mount: "floor", footing: "carpet" }, "*_carpet"],
  [{ mount: "floor", footing: "snow" }, "snow_layer"],
  [{ mount: "ceiling", footing: undefined }, "hanging_roots spore_blossom"],
  [{ mount: "ceiling", stacks: true }, "pale_hanging_moss"],
  [{ mount: "wall" }, "ladder"],
  [{ mount: "hook" }, "tripwire_hook"],
  [{ mount: "cocoa", footing: "cocoa" }, "cocoa"],
  [{ mount: "cardinal", footing: "unsure" }, "shelf_mushroom"],
  [{ mount: "pistonArm", footing: "unsure", data: true }, "*piston_arm_collision"],
  [{ mount: "floorOrSides", footing: "unsure" }, "scaffolding chorus_*"],
  [{ mount: "anywhere", footing: "unsure" }, "fire"],
];

/** Plants that want something other than dirt, or that the data does not show to be plants. */
const PLANTS: Correction[] = [
  [{ footing: "dirt" }, "sweet_berry_bush"],
  [{ footing: "dryLand" }, "deadbush *_dry_grass red_shrub"],
  [{ footing: "nether" }, "*_fungus crimson_roots warped_roots nether_sprouts"],
  [{ footing: "mushroom" }, "brown_mushroom red_mushroom"],
  [{ footing: "witherRose" }, "wither_rose"],
  [{ footing: "unsure" }, "cactus_flower"],
  [{ mount: "floor", footing: "farmland" }, "melon_stem pumpkin_stem"],
  [{ mount: "floor", footing: "farmland", tall: true }, "pitcher_crop"],
  [{ mount: "floor", footing: "soulSand" }, "nether_wart"],
  [{ mount: "floor", footing: "soulFire" }, "soul_fire"],
  [{ mount: "floor", footing: "azalea" }, "azalea flowering_azalea"],
  [{ mount: "floor", footing: "bamboo" }, "bamboo bamboo_sapling"],
  [{ mount: "floor", footing: "cactus", stacks: true }, "cactus"],
  [{ mount: "floor", footing: "reeds", stacks: true }, "reeds"],
  [{ mount: "floor", footing: "dripleaf", stacks: true }, "big_dripleaf"],
  [{ footing: "dripleaf" }, "small_dripleaf_block"],
  [{ mount: "floor", footing: "water" }, "waterlily"],
  [{ footing: "frogSpawn" }, "frog_spawn"],
  [{ mount: "floorOrCeiling", footing: "propagule" }, "mangrove_propagule"],
];

/** How blocks answer a change beside them or a block that falls on them. */
const REACTIONS: Correction[] = [
  [
    { unpredictable: true },
    `cactus reeds bamboo_sapling big_dripleaf chorus_* pitcher_crop melon_stem pumpkin_stem pale_moss_carpet scaffolding
    fire soul_fire portal end_portal bubble_column *piston *piston_arm_collision moving_block trip_wire frosted_ice sponge
    *_concrete_powder suspicious_* creaking_heart potent_sulfur straw_bed shelf_mushroom`,
  ],
  [
    { replaceable: true },
    `short_grass tall_grass *_dry_grass *fern deadbush bush red_shrub leaf_litter seagrass vine glow_lichen resin_clump
    hanging_roots crimson_roots warped_roots nether_sprouts snow_layer fire soul_fire bubble_column light_block_*
    structure_void`,
  ],
];

const CORRECTIONS = [...BLOCK_ENTITIES, ...FREE_STANDING, ...ATTACHMENTS, ...PLANTS, ...REACTIONS];

/** The corrections for each block that has any. Throws for a correction that fits no block. */
export function correctionsFor(names: readonly string[], corrections = CORRECTIONS): Map<string, Draft> {
  const found = new Map<string, Draft>();
  for (const [facts, words] of corrections) {
    for (const word of words.split(/\s+/)) {
      const pattern = new RegExp(`^${word.replaceAll("*", ".*")}$`);
      const fitting = names.filter((name) => pattern.test(name));
      if (fitting.length === 0) throw new InputError(`No block fits "${word}" in tools/data.`);
      for (const name of fitting) found.set(name, { ...found.get(name), ...facts });
    }
  }
  return found;
}
