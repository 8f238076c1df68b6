import { STATE_VALUES } from "./block-types";
import { type States, type StateValue } from "./data/table";
import { namespaced, split } from "./names";

/** Blocks that were once a single type, told apart by states such as `color`. The game still reports those states. */
export interface Family {
  /** The ids that the single type has had. */
  readonly oldIds: readonly string[];
  /** Today's id for each combination of the states. An id's first entry has the states that it reports. */
  readonly members: readonly { id: string; states: States }[];
}

const COLOURS =
  "white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown green red black";
const WOODS = "oak spruce birch jungle acacia dark_oak";
const CORALS = "tube brain bubble fire horn";
const STONE_SLABS = [
  "smooth_stone sandstone petrified_oak cobblestone brick stone_brick quartz nether_brick",
  "red_sandstone purpur prismarine dark_prismarine prismarine_brick mossy_cobblestone smooth_sandstone red_nether_brick",
  "end_stone_brick smooth_red_sandstone polished_andesite andesite diorite polished_diorite granite polished_granite",
  "mossy_stone_brick smooth_quartz normal_stone cut_sandstone cut_red_sandstone",
];

/** Puts each word in the place of the pattern's `*`. */
function each(words: string, pattern: string): string {
  return split(words)
    .map((word) => pattern.replace("*", word))
    .join(" ");
}

/** `ids` follow the order of the states' values, with the first state changing fastest. */
function family(oldIds: string, stateNames: string, ids: string): Family {
  let combinations: Record<string, StateValue>[] = [{}];
  for (const name of split(stateNames)) {
    const earlier = combinations;
    combinations = (STATE_VALUES.get(name) ?? []).flatMap((value) => earlier.map((s) => ({ ...s, [name]: value })));
  }
  const members = split(ids).map((id, i) => ({ id: namespaced(id), states: combinations[i] }));
  return { oldIds: split(oldIds).map(namespaced), members };
}

function coralWallFans(oldId: string, corals: string): Family {
  const ids = `${each(corals, "*_coral_wall_fan")} ${each(corals, "dead_*_coral_wall_fan")}`;
  return family(oldId, "coral_hang_type_bit dead_bit", ids);
}

function stoneSlabs(materials: string, index: number): Family[] {
  const number = index === 0 ? "" : String(index + 1);
  const state = number ? `stone_slab_type_${number}` : "stone_slab_type";
  return [
    family(`stone_slab${number} stone_block_slab${number}`, state, each(materials, "*_slab")),
    family(`double_stone_slab${number} double_stone_block_slab${number}`, state, each(materials, "*_double_slab")),
  ];
}

export const FAMILIES: readonly Family[] = [
  ...split("wool carpet concrete stained_glass stained_glass_pane shulker_box").map((kind) =>
    family(kind, "color", each(COLOURS, `*_${kind}`)),
  ),
  family("concrete_powder concretePowder", "color", each(COLOURS, "*_concrete_powder")),
  family("stained_hardened_clay", "color", each(COLOURS, "*_terracotta")),
  family("hard_stained_glass", "color", each(COLOURS, "hard_*_stained_glass")),
  family("hard_stained_glass_pane", "color", each(COLOURS, "hard_*_stained_glass_pane")),

  family("planks", "wood_type", each(WOODS, "*_planks")),
  family("fence", "wood_type", each(WOODS, "*_fence")),
  family("wooden_slab", "wood_type", each(WOODS, "*_slab")),
  family("double_wooden_slab", "wood_type", each(WOODS, "*_double_slab")),
  family("wood", "wood_type stripped_bit", `${each(WOODS, "*_wood")} ${each(WOODS, "stripped_*_wood")}`),
  family("log", "old_log_type", each("oak spruce birch jungle", "*_log")),
  family("log2", "new_log_type", "acacia_log dark_oak_log"),
  family("leaves", "old_leaf_type", each("oak spruce birch jungle", "*_leaves")),
  family("leaves2", "new_leaf_type", "acacia_leaves dark_oak_leaves"),
  family("sapling", "sapling_type", each(WOODS, "*_sapling")),

  family("stone", "stone_type", "stone granite polished_granite diorite polished_diorite andesite polished_andesite"),
  family("dirt", "dirt_type", "dirt coarse_dirt"),
  family("sand", "sand_type", "sand red_sand"),
  family("sandstone", "sand_stone_type", `sandstone ${each("chiseled cut smooth", "*_sandstone")}`),
  family("red_sandstone", "sand_stone_type", `red_sandstone ${each("chiseled cut smooth", "*_red_sandstone")}`),
  family(
    "stonebrick",
    "stone_brick_type",
    `stone_bricks ${each("mossy cracked chiseled", "*_stone_bricks")} stone_bricks`,
  ),
  family(
    "monster_egg",
    "monster_egg_stone_type",
    each("stone cobblestone stone_bricks mossy_stone_bricks cracked_stone_bricks chiseled_stone_bricks", "infested_*"),
  ),
  family("prismarine", "prismarine_block_type", "prismarine dark_prismarine prismarine_bricks"),
  family("quartz_block", "chisel_type", "quartz_block chiseled_quartz_block quartz_pillar smooth_quartz"),
  family(
    "purpur_block",
    "chisel_type",
    "purpur_block deprecated_purpur_block_1 purpur_pillar deprecated_purpur_block_2",
  ),
  family(
    "cobblestone_wall",
    "wall_block_type",
    each(
      `cobblestone mossy_cobblestone granite diorite andesite sandstone brick stone_brick mossy_stone_brick nether_brick
      end_stone_brick prismarine red_sandstone red_nether_brick`,
      "*_wall",
    ),
  ),
  ...STONE_SLABS.flatMap(stoneSlabs),

  family(
    "red_flower",
    "flower_type",
    `poppy blue_orchid allium azure_bluet ${each("red orange white pink", "*_tulip")} oxeye_daisy cornflower
    lily_of_the_valley`,
  ),
  family("double_plant", "double_plant_type", "sunflower lilac tall_grass large_fern rose_bush peony"),
  family("tallgrass", "tall_grass_type", "short_grass short_grass fern fern"),
  ...split("coral coral_block").map((kind) =>
    family(kind, "coral_color dead_bit", `${each(CORALS, `*_${kind}`)} ${each(CORALS, `dead_*_${kind}`)}`),
  ),
  family("coral_fan", "coral_color", each(CORALS, "*_coral_fan")),
  family("coral_fan_dead", "coral_color", each(CORALS, "dead_*_coral_fan")),
  coralWallFans("coral_fan_hang", "tube brain"),
  coralWallFans("coral_fan_hang2", "bubble fire"),
  coralWallFans("coral_fan_hang3", "horn horn"),

  family("sponge", "sponge_type", "sponge wet_sponge"),
  family("anvil", "damage", "anvil chipped_anvil damaged_anvil deprecated_anvil"),
  family("tnt", "allow_underwater_bit", "tnt underwater_tnt"),
  family("light_block", "block_light_level", each([...Array(16).keys()].join(" "), "light_block_*")),
  family("chemistry_table", "chemistry_table_type", "compound_creator material_reducer element_constructor lab_table"),
  family("colored_torch_rg", "color_bit", "colored_torch_red colored_torch_green"),
  family("colored_torch_bp", "color_bit", "colored_torch_blue colored_torch_purple"),
];

/** The member that has those of the family's states that are given. */
export function memberWith({ members }: Family, states: States): string | undefined {
  const fits = ([name, value]: [string, StateValue]): boolean => (states[name] ?? value) === value;
  return members.find((member) => Object.entries(member.states).every(fits))?.id;
}
