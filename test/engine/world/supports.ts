import {
  BY_CORAL_DIRECTION,
  BY_DIRECTION,
  BY_FACE_BIT,
  BY_FACING,
  type Face,
  FACES,
  keyOf,
  NEIGHBOURS,
  opposite,
  ORIGIN,
  plus,
  SIDES,
  type Vec,
} from "./box";
import { type Shape, type States } from "./data/table";
import { anyOf } from "./names";

/** What the rules need to know of a neighbour. */
export interface Neighbour {
  readonly name: string;
  readonly states: States;
  readonly tags: readonly string[];
  readonly shape: Shape;
  readonly isAir: boolean;
  readonly isLiquid: boolean;
}

/** The world around a block, by offsets from it. */
export interface Surroundings {
  block(offset: Vec): Neighbour;
  hasWater(offset: Vec): boolean;
}

/** What a block needs of its neighbours in order to stay. */
export interface Support {
  /** The neighbours whose change makes the game check the block. */
  readonly offsets: readonly Vec[];
  holds(around: Surroundings): boolean;
  /** A lesser need, which is all that is checked when the block itself is written. */
  readonly whenWritten?: Support;
  /** Blocks that would satisfy it. The first is the one that holds it. */
  readonly example: readonly [offset: Vec, block: string][];
  /** Whether the block turns to dirt when its need is not met. Otherwise it breaks. */
  readonly turnsToDirt?: boolean;
}

/** A kind of block that can hold another. */
interface Ground {
  accepts(block: Neighbour): boolean;
  example: string;
}

const { up: UP, down: DOWN } = FACES;
const SCAFFOLDING_REACH = 6;

const FIRM: Ground = { accepts: ({ shape, name }) => shape !== "none" || name === "scaffolding", example: "stone" };
const ANY_BLOCK: Ground = { accepts: ({ isAir, isLiquid }) => !isAir && !isLiquid, example: "stone" };

/** The first name is the example, and the others may be patterns. */
function ground(names: string): Ground {
  const pattern = anyOf(names);
  return { accepts: ({ name }) => pattern.test(name), example: names.split(" ")[0] };
}

function firmOr(names: string): Ground {
  const { accepts } = ground(names);
  return { accepts: (block) => FIRM.accepts(block) || accepts(block), example: FIRM.example };
}

const DIRT = `dirt grass_block coarse_dirt podzol mycelium dirt_with_roots farmland mud muddy_mangrove_roots
  (pale_)?moss_block`;
const SAND = "sand red_sand suspicious_sand";

/** What each block that stands needs beneath it. The first match wins. */
const STANDING: [RegExp, Ground][] = [
  [anyOf("wheat carrots potatoes beetroot (melon|pumpkin)_stem torchflower_crop"), ground("farmland")],
  [anyOf("pitcher_crop"), ground("farmland pitcher_crop")],
  [anyOf("nether_wart"), ground("soul_sand")],
  [anyOf("soul_fire"), ground("soul_soil soul_sand")],
  [anyOf("wither_rose"), ground(`${DIRT} netherrack soul_sand soul_soil`)],
  [anyOf("(crimson|warped)_(fungus|roots) nether_sprouts"), ground(`${DIRT} .*_nylium soul_soil`)],
  [
    anyOf("deadbush (short|tall)_dry_grass red_shrub"),
    ground(`${DIRT} ${SAND} hardened_clay (?!.*glazed).*terracotta`),
  ],
  [anyOf("bamboo(_sapling)?"), ground(`${DIRT} ${SAND} (suspicious_)?gravel bamboo(_sapling)?`)],
  [anyOf("(flowering_)?azalea mangrove_propagule"), ground(`${DIRT} clay`)],
  [anyOf("small_dripleaf_block"), ground(`clay ${DIRT}`)],
  [anyOf("big_dripleaf"), ground(`clay ${DIRT} big_dripleaf`)],
  [
    anyOf(`.*sapling .*_tulip .*dandelion poppy blue_orchid allium azure_bluet oxeye_daisy cornflower lily_of_the_valley
      .*eyeblossom torchflower pitcher_plant (short|tall)_grass (large_)?fern sunflower lilac rose_bush peony
      (firefly_|sweet_berry_)?bush pink_petals wildflowers`),
    ground(DIRT),
  ],
  [anyOf("kelp"), firmOr("kelp")],
  [anyOf("twisting_vines"), firmOr("twisting_vines")],
  [anyOf(".*carpet .*standing_(sign|banner) .*cake"), ANY_BLOCK],
  [
    anyOf(`.*_door .*pressure_plate .*rail redstone_wire (un)?powered_(repeater|comparator) snow_layer sea_pickle
      .*_coral(_fan)? .*candle flower_pot (red|brown)_mushroom leaf_litter cactus_flower seagrass pointed_dripstone
      sulfur_spike (soul_|.*copper_)?lantern`),
    FIRM,
  ],
];

/** What each block that hangs needs above it, unless its `hanging` state is false. */
const HANGING: [RegExp, Ground][] = [
  [anyOf("spore_blossom hanging_roots pointed_dripstone sulfur_spike (soul_|.*copper_)?lantern"), FIRM],
  [anyOf("weeping_vines"), firmOr("weeping_vines")],
  [anyOf("cave_vines.*"), firmOr("cave_vines.*")],
  [anyOf("pale_hanging_moss"), firmOr("pale_hanging_moss")],
  [anyOf("mangrove_propagule"), ground("mangrove_leaves")],
  [anyOf(".*hanging_sign"), ANY_BLOCK],
];

/** Held by suitable ground at any one of the offsets. */
function restsOn({ accepts, example }: Ground, ...offsets: readonly Vec[]): Support {
  return {
    offsets,
    holds: (around) => offsets.some((offset) => accepts(around.block(offset))),
    example: [[offsets[0], example]],
  };
}

function behind(face: Face): Vec {
  return opposite(FACES[face]);
}

/** The faces whose bits are set, or all of them for a block that names none. */
function facesIn(bits: number, faces: readonly Face[]): Vec[] {
  return faces.filter((_, bit) => bits === 0 || (bits >> bit) & 1).map((face) => FACES[face]);
}

function vine(bits: number): Support {
  const walls = restsOn(FIRM, ...facesIn(bits, BY_DIRECTION));
  const above = restsOn(firmOr("vine"), UP);
  return { ...walls, offsets: [...walls.offsets, UP], holds: (around) => walls.holds(around) || above.holds(around) };
}

function bell({ attachment, direction }: States): Support {
  const wall = behind(BY_DIRECTION[Number(direction)]);
  if (attachment === "multiple") return restsOn(FIRM, wall, opposite(wall));
  return restsOn(FIRM, attachment === "side" ? wall : attachment === "hanging" ? UP : DOWN);
}

/** A hanging sign on a wall is held at either end of its bar. */
function signOnBar(facing: number): Support {
  const ends = facing < 2 ? SIDES : facing < 4 ? [FACES.west, FACES.east] : [FACES.north, FACES.south];
  return restsOn(ANY_BLOCK, ...ends);
}

const ON_WATER: Support = {
  offsets: [DOWN],
  holds: (around) => around.hasWater(DOWN) || /^(frosted_)?ice$/.test(around.block(DOWN).name),
  example: [[DOWN, "water"]],
};

const CACTUS_GROUND = ground(`${SAND} cactus`);
const CACTUS: Support = {
  offsets: [DOWN, ...SIDES],
  holds: (around) =>
    CACTUS_GROUND.accepts(around.block(DOWN)) && SIDES.every((side) => around.block(side).shape === "none"),
  example: [[DOWN, "sand"]],
};

const REEDS_GROUND = ground(`${DIRT} ${SAND}`);
const REEDS: Support = {
  offsets: [DOWN],
  holds: (around) =>
    around.block(DOWN).name === "reeds" ||
    (REEDS_GROUND.accepts(around.block(DOWN)) && SIDES.some((side) => around.hasWater(plus(DOWN, side)))),
  example: [
    [DOWN, "dirt"],
    [plus(DOWN, FACES.east), "water"],
  ],
};

const CHORUS_GROUND = ground("end_stone chorus_plant");
/** Chorus stands on end stone or a stem, or branches from a stem that does. A flower may branch from any stem. */
function chorus(isFlower: boolean): Support {
  const stands = (around: Surroundings, at: Vec): boolean => CHORUS_GROUND.accepts(around.block(plus(at, DOWN)));
  return {
    offsets: [DOWN, ...SIDES],
    holds: (around) =>
      stands(around, ORIGIN) ||
      SIDES.some((side) => around.block(side).name === "chorus_plant" && (isFlower || stands(around, side))),
    example: [[DOWN, "end_stone"]],
  };
}

/** Scaffolding stands on something, or reaches sideways through other scaffolding to a piece that does. */
const SCAFFOLDING: Support = {
  offsets: [DOWN, ...SIDES],
  holds(around) {
    const reached = new Map([[keyOf(ORIGIN), { at: ORIGIN, steps: 0 }]]);
    for (const { at, steps } of reached.values()) {
      if (FIRM.accepts(around.block(plus(at, DOWN)))) return true;
      for (const next of steps < SCAFFOLDING_REACH ? SIDES.map((side) => plus(at, side)) : []) {
        if (around.block(next).name !== "scaffolding" || reached.has(keyOf(next))) continue;
        reached.set(keyOf(next), { at: next, steps: steps + 1 });
      }
    }
    return false;
  },
  example: [[DOWN, "stone"]],
};

const NEARLY_FULL = anyOf("farmland grass_path mud soul_sand");

function coversFloor({ name, shape, states }: Neighbour): boolean {
  if (name.endsWith("_stairs")) return !states.upside_down_bit;
  if (name.endsWith("_slab") && shape === "part") return states["minecraft:vertical_half"] === "bottom";
  return shape === "full" ? !name.endsWith("azalea") : NEARLY_FULL.test(name);
}

const UNCOVERED: Support = {
  offsets: [UP],
  holds: (around) => !coversFloor(around.block(UP)),
  example: [],
  turnsToDirt: true,
};

/** The blocks that have a rule of their own. */
const SPECIAL: [RegExp, (states: States) => Support][] = [
  [anyOf("farmland grass_path"), () => UNCOVERED],
  [anyOf("waterlily frog_spawn"), () => ON_WATER],
  [anyOf("cactus"), () => CACTUS],
  [anyOf("reeds"), () => REEDS],
  [anyOf("scaffolding"), () => SCAFFOLDING],
  [anyOf("chorus_plant"), () => chorus(false)],
  [anyOf("chorus_flower"), () => chorus(true)],
  [anyOf("fire"), () => restsOn(FIRM, ...NEIGHBOURS)],
  [anyOf("bell"), bell],
  [anyOf("vine"), (states) => vine(Number(states.vine_direction_bits))],
  [
    anyOf("glow_lichen sculk_vein resin_clump"),
    (states) => restsOn(FIRM, ...facesIn(Number(states.multi_face_direction_bits), BY_FACE_BIT)),
  ],
  [anyOf(".*torch(_[a-z]+)?"), (states) => restsOn(FIRM, FACES[states.torch_facing_direction as Face] ?? DOWN)],
  [anyOf("lever"), (states) => restsOn(FIRM, behind(String(states.lever_direction).split("_")[0] as Face))],
  [anyOf(".*amethyst_(bud|cluster)"), (states) => restsOn(FIRM, behind(states["minecraft:block_face"] as Face))],
  [anyOf(".*button"), (states) => restsOn(FIRM, behind(BY_FACING[Number(states.facing_direction)]))],
  [anyOf("(glow_)?frame"), (states) => restsOn(ANY_BLOCK, behind(BY_FACING[Number(states.facing_direction)]))],
  [anyOf("ladder"), (states) => restsOn(FIRM, wallBehind(states))],
  [anyOf(".*wall_(sign|banner)"), (states) => restsOn(ANY_BLOCK, wallBehind(states))],
  [anyOf(".*hanging_sign"), (states) => signOnBar(Number(states.facing_direction))],
  [anyOf(".*coral_wall_fan"), (states) => restsOn(FIRM, behind(BY_CORAL_DIRECTION[Number(states.coral_direction)]))],
  [anyOf("tripwire_hook"), (states) => restsOn(FIRM, behind(BY_DIRECTION[Number(states.direction)]))],
  [
    anyOf("cocoa"),
    (states) =>
      restsOn(ground("jungle_log (stripped_)?jungle_(log|wood)"), FACES[BY_DIRECTION[Number(states.direction)]]),
  ],
  [
    anyOf("shelf_mushroom"),
    (states) => restsOn({ ...FIRM, example: "oak_log" }, behind(states["minecraft:cardinal_direction"] as Face)),
  ],
];

/** A block that can only be on a wall faces north while its state says up or down. */
function wallBehind(states: States): Vec {
  return behind(BY_FACING[Math.max(Number(states.facing_direction), 2)]);
}

/** The rule for a vanilla block. An upper half has none, since it needs only its lower half. */
export function supportOf(name: string, states: States): Support | undefined {
  const isUpperHalf = states.upper_block_bit === true || states.sea_grass_type === "double_top";
  if (isUpperHalf && name !== "pitcher_crop" && name !== "pale_moss_carpet") return undefined;
  const find = <T>(rules: [RegExp, T][]): T | undefined => rules.find(([pattern]) => pattern.test(name))?.[1];
  const ceiling = states.hanging === false ? undefined : find(HANGING);
  if (ceiling) return restsOn(ceiling, UP);
  const floor = find(STANDING);
  if (!floor) return find(SPECIAL)?.(states);
  // That the wrong soil breaks a plant is known only for a change of the soil.
  const anyFloor = { ...floor, accepts: (block: Neighbour) => floor.accepts(block) || FIRM.accepts(block) };
  return { ...restsOn(floor, DOWN), whenWritten: restsOn(anyFloor, DOWN) };
}
