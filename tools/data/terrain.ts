// Each block's part in a landscape. Written by a model from general knowledge of the game's world generation.
import type { BlockKind, TerrainRole } from "../../src/blocks/table-format";
import type { Correction } from "./corrections";

/** The roles that follow from a block's kind. */
export const TERRAIN_BY_KIND: Partial<Record<BlockKind, TerrainRole>> = {
  soil: "ground",
  plant: "plant",
  liquid: "liquid",
};

/** The other roles. Bedrock has none, so that no terrain tool digs through it. */
export const TERRAIN: Correction[] = [
  [
    { terrain: "ground" },
    `sand red_sand gravel grass_path snow powder_snow packed_ice blue_ice stone granite diorite andesite deepslate tuff
    calcite dripstone_block sandstone red_sandstone infested_stone infested_deepslate sculk sulfur cinnabar *_ore
    hardened_clay white_terracotta orange_terracotta yellow_terracotta brown_terracotta red_terracotta
    light_gray_terracotta netherrack basalt smooth_basalt blackstone magma ancient_debris end_stone`,
  ],
  [
    { terrain: "plant" },
    `snow_layer leaf_litter *moss_carpet waterlily frog_spawn sea_pickle cactus_flower *_coral *_coral_fan
    *_coral_wall_fan vine twisting_vines weeping_vines cave_vines* hanging_roots pale_hanging_moss glow_lichen sculk_vein
    fire`,
  ],
  [
    { terrain: "tree" },
    `*_log *_leaves azalea_leaves_flowered crimson_stem warped_stem *_wart_block shroomlight *_mushroom_block
    mushroom_stem mangrove_roots mangrove_propagule bee_nest cocoa creaking_heart resin_clump shelf_mushroom spore_blossom
    chorus_* pumpkin melon_block *_coral_block pointed_dripstone sulfur_spike`,
  ],
  [{ terrain: undefined }, "stripped_*"],
  [{ terrain: "liquid" }, "ice frosted_ice bubble_column"],
];
