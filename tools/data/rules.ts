// Works out a block's facts from its shape, states, tags and components.
import type { BlockFacts, BlockKind } from "../../src/blocks/table-format";
import { correctionsFor, type Draft } from "./corrections";
import type { PublishedBlock } from "./sources";
import { TERRAIN, TERRAIN_BY_KIND } from "./terrain";

/** States that only attachments have, and what each says. The first that a block has decides. */
const ATTACHED_BY_STATE: Record<string, Draft> = {
  torch_facing_direction: { mount: "torch" },
  button_pressed_bit: { mount: "facing" },
  lever_direction: { mount: "lever" },
  "minecraft:block_face": { mount: "blockFace" },
  coral_direction: { mount: "coral" },
  coral_fan_direction: { mount: "floor" },
  attachment: { mount: "bell" },
  head_piece_bit: { mount: "bed" },
  door_hinge_bit: { mount: "floor", tall: true },
  candles: { mount: "floor" },
  repeater_delay: { mount: "floor" },
  output_subtract_bit: { mount: "floor", data: true },
  item_frame_map_bit: { mount: "facing", footing: "loose", data: true, items: true },
  // A sloping rail also needs the block that it climbs.
  rail_direction: { mount: "floor", unpredictable: true },
  // These lose one face at a time.
  multi_face_direction_bits: { mount: "multiFace", unpredictable: true },
  vine_direction_bits: { mount: "vine", footing: "vine", unpredictable: true },
  dripstone_thickness: { mount: "floorOrCeiling", stacks: true, unpredictable: true },
  growing_plant_age: { mount: "ceiling", footing: "caveVines" },
  weeping_vines_age: { mount: "ceiling", stacks: true },
  twisting_vines_age: { mount: "floor", stacks: true },
  kelp_age: { mount: "floor", footing: "seabed", stacks: true },
  sea_grass_type: { mount: "floor", footing: "seabed", tall: true },
};

/** States that only blocks with no need of a neighbour have: stairs, slabs, walls, fences, gates, leaves and chains. */
const FREE_STANDING_STATES = [
  ...["upside_down_bit", "minecraft:vertical_half", "wall_post_bit", "minecraft:connection_east", "in_wall_bit"],
  ...["persistent_bit", "pillar_axis"],
];

/** States that a plain cube may have: they hint at no block entity, and name no direction but an axis. */
const PLAIN_STATES = ["pillar_axis", "minecraft:vertical_half", "deprecated", "infiniburn_bit", "explode_bit"];

/** States that the small plants have. */
const PLANT_STATES = ["age_bit", "growth", "upper_block_bit", "minecraft:cardinal_direction"];

/** For a block that no rule and no correction explains. It is saved whole and watched, so it is never harmed. */
const UNEXPLAINED: Draft = { data: true, unpredictable: true };

function signOrBanner({ states, displayName }: PublishedBlock): Draft {
  const draft: Draft = { footing: "loose", data: true, text: displayName.endsWith("Sign") || undefined };
  if (states.includes("hanging")) return { ...draft, mount: "hangingSign" };
  return { ...draft, mount: states.includes("facing_direction") ? "wall" : "floor" };
}

function uncollidable({ states, labels, breaksAtOnce }: PublishedBlock): Draft | undefined {
  if (states.includes("liquid_depth")) return { kind: "liquid", replaceable: true };
  if (states.includes("redstone_signal")) return { mount: "floor" };
  if (!breaksAtOnce || !states.every((state) => PLANT_STATES.includes(state))) return undefined;
  const footing = labels.includes("minecraft:crop") ? "farmland" : "dirt";
  return { mount: "floor", footing, tall: states.includes("upper_block_bit") || undefined };
}

/** What the data alone shows of a block, if it shows whether the block stands free. */
function fromData(block: PublishedBlock): Draft | undefined {
  const { states, shape, labels } = block;
  if (/(Sign|Banner)$/.test(block.displayName)) return signOrBanner(block);
  const telling = Object.keys(ATTACHED_BY_STATE).find((state) => states.includes(state));
  if (telling) return ATTACHED_BY_STATE[telling];
  if (labels.includes("minecraft:inventory")) return { data: true, items: true };
  if (shape === "none") return uncollidable(block);
  if (shape !== "partial" && states.every((state) => PLAIN_STATES.includes(state))) {
    return { kind: labels.includes("dirt") ? "soil" : "solid" };
  }
  if (states.join() === "hanging") return { mount: "floorOrCeiling" };
  return states.some((state) => FREE_STANDING_STATES.includes(state)) ? {} : undefined;
}

function kindOf({ kind, mount, footing, data, falls }: Draft): BlockKind {
  if (mount === "ceiling") return "hanging";
  if (mount === "floor") {
    const particular = footing && !["loose", "unsure", "carpet", "snow", "water", "frogSpawn"].includes(footing);
    return particular ? "plant" : "standing";
  }
  if (mount) return "mounted";
  if (data) return kind === "chest" ? kind : "other";
  return falls && kind === "solid" ? "falling" : (kind ?? "shaped");
}

/** The facts of each block, by its name. */
export function factsByName(blocks: readonly PublishedBlock[]): Map<string, BlockFacts> {
  const names = blocks.map(({ name }) => name);
  const corrections = correctionsFor(names);
  const roles = correctionsFor(names, TERRAIN);
  const factsOf = (block: PublishedBlock): BlockFacts => {
    const drafts = [fromData(block), corrections.get(block.name)].filter((draft) => draft !== undefined);
    const draft: Draft = Object.assign({}, ...(drafts.length > 0 ? drafts : [UNEXPLAINED]));
    // Coral dies when the water beside it goes.
    if (names.includes(`dead_${block.name}`)) Object.assign(draft, { kind: undefined, unpredictable: true });
    const kind = kindOf(draft);
    const { terrain } = roles.get(block.name) ?? { terrain: TERRAIN_BY_KIND[kind] };
    return { ...draft, kind, shape: draft.shape ?? block.shape, terrain };
  };
  return new Map(blocks.map((block) => [block.name, factsOf(block)]));
}
