import { BY_DIRECTION, type Face, FACES, opposite, type Vec } from "./box";
import { type BlockRow, type Shape, type States } from "./data/table";
import { anyOf } from "./names";
import { type Support, supportOf } from "./supports";

/** How a permutation behaves. */
export interface Traits {
  readonly isAir: boolean;
  readonly isLiquid: boolean;
  readonly isWaterSource: boolean;
  readonly holdsWater: boolean;
  readonly shape: Shape;
  /** Whether a falling block or a poured liquid takes its place. */
  readonly isReplaceable: boolean;
  readonly isBlastProof: boolean;
  readonly falls: boolean;
  /** What it needs of its neighbours in order to stay. */
  readonly support: Support | undefined;
  readonly partner: Partner | undefined;
  /** The size of its container, or 0. */
  readonly slots: number;
  readonly isSign: boolean;
  readonly tags: readonly string[];
}

/** The other half of a door, a bed or a tall plant. */
export interface Partner {
  readonly offset: Vec;
  /** The states in which it differs from this half. */
  readonly states: States;
}

/** The traits of a cube that does nothing. */
export const PLAIN_TRAITS: Traits = {
  ...{ isAir: false, isLiquid: false, isWaterSource: false, holdsWater: false, shape: "full", isReplaceable: false },
  ...{ isBlastProof: false, falls: false, support: undefined, partner: undefined, slots: 0, isSign: false, tags: [] },
};

const FALLING = anyOf("(red_|suspicious_)?sand (suspicious_)?gravel .*concrete_powder .*anvil dragon_egg");
const REPLACEABLE = anyOf(`air (flowing_)?(water|lava) bubble_column (soul_)?fire snow_layer seagrass vine glow_lichen
  sculk_vein resin_clump (crimson|warped)_roots nether_sprouts deadbush (large_)?fern (short|tall)_grass leaf_litter
  light_block_.*`);
const HOLDS_WATER = anyOf(`.*stairs .*slab .*fence .*fence_gate .*_wall .*pane .*bars .*chain .*door .*sign .*banner
  .*chest .*leaves.* .*button .*pressure_plate .*rail .*carpet .*candle .*cake .*_coral .*coral.*fan .*campfire
  .*lightning_rod (soul_|.*copper_)?lantern .*_head .*skull .*anvil .*shulker_box .*_shelf .*grate .*statue .*_bud
  .*dripleaf.* .*piston.* .*powered_(repeater|comparator) (glow_)?frame vine .*sculk_(sensor|shrieker|vein) .*azalea
  ladder lever hopper (straw_)?bed bell beacon barrier conduit composter grindstone lectern scaffolding sea_pickle
  seagrass kelp bamboo cactus end_rod flower_pot decorated_pot brewing_stand enchanting_table stonecutter_block
  end_portal_frame mob_spawner trial_spawner vault heavy_core amethyst_cluster pointed_dripstone sulfur_spike
  glow_lichen (hanging|mangrove)_roots mangrove_propagule daylight_detector.* trip_wire tripwire_hook .*_egg
  dried_ghast web light_block_.* underwater_torch resin_clump camera`);
const SLOTS: [RegExp, number][] = [
  [anyOf("(trapped_|.*copper_)?chest barrel .*shulker_box"), 27],
  [anyOf("dispenser dropper crafter"), 9],
  [anyOf("hopper brewing_stand"), 5],
  [anyOf("(lit_)?(furnace|blast_furnace|smoker)"), 3],
];

/** Shapes and tags are published. The rest is told from the name and the states. */
export function vanillaTraits(name: string, states: States, row: BlockRow): Traits {
  return {
    isAir: name === "air",
    isLiquid: /^(flowing_)?(water|lava)$/.test(name),
    isWaterSource: /^(flowing_)?water$/.test(name) && states.liquid_depth === 0,
    holdsWater: HOLDS_WATER.test(name) && !/double_.*slab/.test(name),
    shape: row.shape,
    isReplaceable: REPLACEABLE.test(name),
    isBlastProof: row.isBlastProof ?? false,
    falls: FALLING.test(name),
    support: supportOf(name, states),
    partner: partnerOf(name, states),
    slots: SLOTS.find(([pattern]) => pattern.test(name))?.[1] ?? 0,
    isSign: name.endsWith("_sign"),
    tags: row.tags,
  };
}

function partnerOf(name: string, states: States): Partner | undefined {
  const { head_piece_bit: isHead, upper_block_bit: isUpper, sea_grass_type: seagrass } = states;
  if (isHead !== undefined) {
    const towardsHead =
      FACES[BY_DIRECTION[Number(states.direction)] ?? (states["minecraft:cardinal_direction"] as Face)];
    return { offset: isHead ? opposite(towardsHead) : towardsHead, states: { head_piece_bit: !isHead } };
  }
  if (seagrass === "double_bot") return { offset: FACES.up, states: { sea_grass_type: "double_top" } };
  if (seagrass === "double_top") return { offset: FACES.down, states: { sea_grass_type: "double_bot" } };
  // A young pitcher crop and a pale moss carpet have this state, but stand alone.
  if (isUpper === undefined || name === "pitcher_crop" || name === "pale_moss_carpet") return undefined;
  return { offset: isUpper ? FACES.down : FACES.up, states: { upper_block_bit: !isUpper } };
}
