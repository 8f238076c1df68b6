import { type Face, FACES, HORIZONTAL_FACES, oppositeFace } from "../geometry/face";
import { factsOf } from "./block-facts";
import type { BlockSpec } from "./block-spec";
import { FOOTINGS } from "./block-table";
import type { BlockStates } from "./states";
import type { Mount } from "./table-format";

const BY_DIRECTION: readonly Face[] = ["south", "west", "north", "east"];
const BY_CORAL_DIRECTION: readonly Face[] = ["west", "east", "north", "south"];
const BY_MULTI_FACE_BIT: readonly Face[] = ["down", "up", "south", "west", "north", "east"];

/** The `growth` from which a pitcher crop has an upper half. */
const TALL_FROM_GROWTH = 5;

/** The face behind one that a state names. A block read from a pack's structure may lack the state. */
function behind(face: BlockStates[string] | undefined): Face[] {
  return FACES.includes(face as Face) ? [oppositeFace(face as Face)] : [];
}

function facesInBits(faces: readonly Face[], bits: BlockStates[string]): Face[] {
  return faces.filter((_, bit) => Number(bits) & (1 << bit));
}

function direction(states: BlockStates): Face | undefined {
  return (states["minecraft:cardinal_direction"] as Face | undefined) ?? BY_DIRECTION[Number(states.direction)];
}

function ahead(states: BlockStates): Face[] {
  return behind(direction(states)).map(oppositeFace);
}

/** For each way of mounting, the faces across which a block may be held. */
const MOUNTS: Record<Mount, (states: BlockStates) => Face[]> = {
  floor: () => ["down"],
  ceiling: () => ["up"],
  floorOrCeiling: (states) => [states.hanging ? "up" : "down"],
  floorOrSides: () => ["down", ...HORIZONTAL_FACES],
  anywhere: () => [...FACES],
  facing: (states) => behind(FACES[Number(states.facing_direction)]),
  // The default state of a ladder or a wall sign says "down", which counts as north.
  wall: (states) => behind(FACES[Math.max(2, Number(states.facing_direction))]),
  cardinal: (states) => behind(direction(states)),
  blockFace: (states) => behind(states["minecraft:block_face"]),
  multiFace: (states) => facesInBits(BY_MULTI_FACE_BIT, states.multi_face_direction_bits || 63),
  bed: (states) => (states.head_piece_bit ? behind(direction(states)) : ahead(states)),
  bell: (states) => {
    if (states.attachment === "standing") return ["down"];
    if (states.attachment === "hanging") return ["up"];
    return [...behind(direction(states)), ...(states.attachment === "multiple" ? ahead(states) : [])];
  },
  cocoa: ahead,
  coral: (states) => behind(BY_CORAL_DIRECTION[Number(states.coral_direction)]),
  // One that does not hang from above has a bar, which is held at either end.
  hangingSign: ({ hanging, facing_direction: facing }) => {
    if (hanging) return ["up"];
    if (Number(facing) < 2) return [...HORIZONTAL_FACES];
    return Number(facing) < 4 ? ["west", "east"] : ["north", "south"];
  },
  hook: (states) => behind(direction(states)),
  lever: (states) => behind(String(states.lever_direction).split("_")[0]),
  // A piston's `facing_direction` is reversed on the four sides.
  pistonArm: ({ facing_direction: facing }) =>
    Number(facing) >= 2 ? [FACES[Number(facing)]] : behind(FACES[Number(facing)]),
  torch: ({ torch_facing_direction: side }) => [HORIZONTAL_FACES.find((face) => face === side) ?? "down"],
  vine: (states) => [...facesInBits(BY_DIRECTION, states.vine_direction_bits), "up"],
};

const knownFaces = new WeakMap<BlockSpec, readonly Face[]>();

/**
 * The faces across which a neighbour may be what holds a block, or is its other half. It needs its other half, and any
 * one of the rest.
 */
export function neededFaces(spec: BlockSpec): readonly Face[] {
  let faces = knownFaces.get(spec);
  if (faces) return faces;
  const mount = spec.attachment && factsOf(spec.id)?.mount;
  faces = mount ? MOUNTS[mount](spec.states) : [];
  if (mount && partnerFace(spec) === "up") faces = [...faces, "up"];
  knownFaces.set(spec, faces);
  return faces;
}

/** The face across which a door, bed or tall plant has its other half. */
export function partnerFace({ attachment, id, states }: BlockSpec): Face | undefined {
  const facts = attachment ? factsOf(id) : undefined;
  if (facts?.mount === "bed") return MOUNTS.bed(states)[0];
  if (!facts?.tall) return undefined;
  if (states.upper_block_bit === true || states.sea_grass_type === "double_top") return "down";
  if (Number(states.growth) < TALL_FROM_GROWTH) return undefined;
  return states.upper_block_bit === false || states.sea_grass_type === "double_bot" ? "up" : undefined;
}

/** Whether a block breaks when anything solid stands beside it. */
export function needsOpenSides({ id }: BlockSpec): boolean {
  return factsOf(id)?.footing === "cactus";
}

/** Whether a block leaves the side of its neighbour open, or `undefined` if only the game can tell. */
export function leavesOpen({ id, open }: BlockSpec): boolean | undefined {
  const shape = factsOf(id)?.shape;
  return open || (shape && shape === "none");
}

/** Whether water is what holds an attachment up. */
export function floats({ id }: BlockSpec): boolean {
  const footing = factsOf(id)?.footing;
  return footing === "water" || footing === "frogSpawn";
}

/** {@link canHold} for a bed's half or the upper half of a pair, which needs its other half and nothing else. */
function isOtherHalf(support: BlockSpec, half: BlockSpec, face: Face): boolean {
  return support.id === half.id && partnerFace(support) === oppositeFace(face);
}

const knownSupports = new WeakMap<BlockSpec, Map<BlockSpec, boolean | undefined>>();

/** Whether a block can hold up an attachment that leans on it, or `undefined` if only the game can tell. */
export function canHold(support: BlockSpec, attachment: BlockSpec): boolean | undefined {
  let known = knownSupports.get(attachment);
  if (!known) knownSupports.set(attachment, (known = new Map()));
  if (!known.has(support)) known.set(support, holdsUp(support, attachment));
  return known.get(support);
}

function holdsUp(support: BlockSpec, attachment: BlockSpec): boolean | undefined {
  const needs = factsOf(attachment.id);
  if (!needs?.mount) return undefined;
  const partner = partnerFace(attachment);
  if (partner && partner !== "up") return isOtherHalf(support, attachment, partner);
  if (support.id === attachment.id && needs.stacks) return true;
  // An upper half completes a lower one from above, but does not carry it from below.
  if (partner && isOtherHalf(support, attachment, partner)) return undefined;

  const shape = factsOf(support.id)?.shape;
  if (!shape) return undefined;
  const { sure, maybe, others } = FOOTINGS[needs.footing ?? "firm"];
  const name = support.id.slice("minecraft:".length);
  if (sure?.includes(name)) return true;
  if (maybe?.includes(name)) return undefined;
  if (support.open) return false;
  // A block that is not plain may be waterlogged, which its permutation does not say.
  if (others === "none") return floats(attachment) && !support.plain ? undefined : false;
  if (shape === "none" && others !== "loose") return false;
  return shape === "cube" && others !== "unsure" ? true : undefined;
}

/** Whether a block turns farmland or a path under it to dirt, or `undefined` if only the game can tell. */
export function crushes(block: BlockSpec): boolean | undefined {
  const shape = factsOf(block.id)?.shape;
  // The game counts signs and banners as solid, although nothing collides with them.
  if (shape === "none") return block.mayHoldData ? undefined : false;
  return shape === "cube" || block.plain ? true : undefined;
}

/**
 * Whether a neighbour that a block needs lets it stand: it holds up an attachment, or spares the farmland under it. It
 * is `undefined` if only the game can tell.
 */
export function letsStand(neighbour: BlockSpec, block: BlockSpec): boolean | undefined {
  if (!block.crushable) return canHold(neighbour, block);
  const crushed = crushes(neighbour);
  return crushed === undefined ? undefined : !crushed;
}
