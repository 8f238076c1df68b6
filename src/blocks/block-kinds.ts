import { BlockTypes } from "@minecraft/server";
import { finish, type Job } from "../runtime/job";

/**
 * What a block type needs in order to be saved and written back.
 *
 * - `air`, `liquid`, `solid`, `soil` and `falling` are plain: a permutation says all there is to say.
 * - `shaped` holds no data but may hold water.
 * - The attachments break without the block that holds them: `standing` on any floor, `plant` on soil, `hanging` from
 *   a ceiling, and `mounted` wherever its states say.
 * - `chest` may be half of a pair. `other` is everything else, and may hold data.
 */
export type BlockKind =
  | ("air" | "liquid" | "solid" | "soil" | "falling")
  | "shaped"
  | ("standing" | "plant" | "hanging" | "mounted")
  | ("chest" | "other");

/**
 * The endings of vanilla ids, of which the longest that fits decides. The game cannot be asked whether a block holds
 * data, so a block that is not listed, from a later release or another pack, counts as holding some and is never harmed.
 * A leading `*` marks an attachment that holds data.
 */
const ENDINGS: Record<BlockKind, string> = {
  air: "air",
  liquid: "water lava",
  solid: `stone cobblestone andesite diorite granite deepslate tuff calcite basalt blackstone sandstone netherrack bedrock
    obsidian ore bricks brick sections planks log wood hyphae crimson_stem warped_stem wool concrete terracotta glass ice snow
    hardened_clay packed_mud prismarine glowstone shroomlight sea_lantern froglight magma ancient_debris cut_copper
    chiseled_copper exposed_copper weathered_copper oxidized_copper waxed_copper copper_block iron_block gold_block
    diamond_block emerald_block lapis_block coal_block redstone_block netherite_block amethyst_block quartz_block
    smooth_quartz brick_block purpur_block pillar bone_block hay_block dripstone_block wart_block bamboo_block
    bamboo_mosaic honeycomb_block melon_block sculk`,
  soil: `dirt dirt_with_roots grass_block podzol mycelium mud moss_block farmland clay nylium soul_sand soul_soil`,
  falling: "sand gravel concrete_powder",
  shaped: `stairs slab wall fence fence_gate trapdoor leaves leaves_flowered glass_pane bars chain glazed_terracotta grate
    bulb rod barrier bookshelf crafting_table cartography_table fletching_table smithing_table loom pumpkin mushroom_block
    mushroom_stem coral_block grass_path sponge slime honey_block target tnt web redstone_lamp observer composter anvil
    grindstone mangrove_roots scaffolding glow_lichen sculk_vein bubble_column trip_wire`,
  standing: `rail carpet pressure_plate redstone_wire repeater *comparator door *standing_sign *standing_banner snow_layer
    cake candle sea_pickle fire seagrass kelp waterlily coral coral_fan mushroom leaf_litter twisting_vines *flower_pot
    big_dripleaf small_dripleaf_block cactus_flower`,
  plant: `sapling propagule short_grass tall_grass dry_grass fern deadbush bush dandelion poppy orchid allium azure_bluet
    tulip oxeye_daisy cornflower lily_of_the_valley wither_rose torchflower eyeblossom sunflower lilac peony petals
    wildflowers pitcher_plant crop wheat carrots potatoes beetroot melon_stem pumpkin_stem nether_wart fungus
    crimson_roots warped_roots nether_sprouts azalea reeds cactus bamboo`,
  hanging: `hanging_roots spore_blossom weeping_vines cave_vines with_berries hanging_moss`,
  mounted: `torch torch_blue torch_green torch_purple torch_red ladder *wall_sign *hanging_sign *wall_banner button lever
    *frame *bed lantern *bell cocoa tripwire_hook vine pointed_dripstone amethyst_bud amethyst_cluster coral_wall_fan
    *piston_arm_collision *piston`,
  chest: "chest",
  other: "ender_chest end_portal_frame chiseled_bookshelf suspicious_sand suspicious_gravel",
};

/** What is known of a block type. */
export interface BlockTraits {
  readonly kind: BlockKind;
  /** Its permutation describes it fully: it has no data and holds no water. */
  readonly plain: boolean;
  /** It breaks when a neighbour that it needs goes. */
  readonly attachment: boolean;
  readonly mayHoldData: boolean;
  /** Players can put items into it. */
  readonly holdsItems: boolean;
  /** Players can write on it. */
  readonly holdsText: boolean;
  /** It may break or change when a neighbour does, in ways that its needed faces do not tell. */
  readonly unpredictable: boolean;
  /** A solid block on top turns it to dirt. */
  readonly crushable: boolean;
  /** A falling block passes through it and takes its place. */
  readonly replaceable: boolean;
}

let byEnding: Map<string, BlockTraits> | undefined;

/** The traits of a block about which nothing is known. */
export const UNKNOWN_TRAITS: BlockTraits = {
  kind: "other",
  plain: false,
  attachment: false,
  mayHoldData: true,
  holdsItems: false,
  holdsText: false,
  unpredictable: true,
  crushable: false,
  replaceable: false,
};

function readEndings(): Map<string, BlockTraits> {
  const table = new Map<string, BlockTraits>();
  for (const [kind, words] of Object.entries(ENDINGS) as [BlockKind, string][]) {
    const plain = ["air", "liquid", "solid", "soil", "falling"].includes(kind);
    const attachment = ["standing", "plant", "hanging", "mounted"].includes(kind);
    for (const word of words.split(/\s+/)) {
      const crushable = word === "farmland" || word === "grass_path";
      const traits = {
        kind,
        plain: plain && !crushable,
        attachment,
        mayHoldData: kind === "chest" || kind === "other",
        holdsItems: kind === "chest" || word === "*frame",
        holdsText: word.endsWith("sign"),
        unpredictable: ["cactus", "reeds", "vine", "scaffolding"].includes(word),
        crushable,
        replaceable: kind === "air" || kind === "liquid",
      };
      if (word[0] === "*") table.set(word.slice(1), { ...traits, mayHoldData: true });
      else table.set(word, traits);
    }
  }
  return table;
}

/** What is known of the block type with a full id. */
export function traitsOf(id: string): BlockTraits {
  byEnding ??= readEndings();
  if (!id.startsWith("minecraft:")) return UNKNOWN_TRAITS;
  for (let start = "minecraft:".length; start > 0; start = id.indexOf("_", start) + 1) {
    const traits = byEnding.get(id.slice(start));
    if (traits) return traits;
  }
  return UNKNOWN_TRAITS;
}

/** The game's block ids, and the groups of them that filters need. */
export interface BlockIds {
  all: string[];
  attached: string[];
  chests: string[];
  falling: string[];
  unpredictable: string[];
  crushable: string[];
  replaceable: string[];
  /** Those that hold items or text. */
  holders: string[];
  /** Plain and not liquid, so that nothing of it can outlive being overwritten. */
  dry: string[];
  /** Air and liquids. */
  open: string[];
}

let ids: BlockIds | undefined;

/** Sorts the game's block types into groups, once. */
export function* loadBlockIds(): Job<BlockIds> {
  if (ids) return ids;
  const found: BlockIds = {
    all: [],
    attached: [],
    chests: [],
    falling: [],
    unpredictable: [],
    crushable: [],
    replaceable: [],
    holders: [],
    dry: [],
    open: [],
  };
  for (const { id } of BlockTypes.getAll()) {
    const traits = traitsOf(id);
    const { kind, plain, attachment } = traits;
    for (const group of ["unpredictable", "crushable", "replaceable"] as const)
      if (traits[group]) found[group].push(id);
    if (traits.holdsItems || traits.holdsText) found.holders.push(id);
    if (attachment) found.attached.push(id);
    if (kind === "chest") found.chests.push(id);
    if (fallsById(id)) found.falling.push(id);
    if (plain && kind !== "liquid") found.dry.push(id);
    if (kind === "air" || kind === "liquid") found.open.push(id);
    if (found.all.push(id) % 100 === 0) yield;
  }
  return (ids = found);
}

/** The groups of {@link loadBlockIds}, sorted now if they were not yet. */
export function blockIds(): BlockIds {
  return ids ?? finish(loadBlockIds());
}

/** Whether a block type falls when nothing is under it. */
export function fallsById(id: string): boolean {
  return /^minecraft:(?!soul).*(sand|gravel|concrete_powder|anvil|dragon_egg)$/.test(id);
}
