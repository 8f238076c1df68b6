import { type Face, FACES, oppositeFace } from "../geometry/face";
import type { BlockSpec } from "./block-spec";

const BY_DIRECTION: Face[] = ["south", "west", "north", "east"];
const BY_CORAL_DIRECTION: Face[] = ["west", "east", "north", "south"];

function mountedOn({ id, states }: BlockSpec): Face[] {
  const facing = FACES[Number(states.facing_direction)];
  const direction = BY_DIRECTION[Number(states.direction)];
  // A piston's `facing_direction` is reversed on the four sides, and only an extended one has a second half.
  if (id.endsWith("piston_arm_collision"))
    return [facing === "up" || facing === "down" ? oppositeFace(facing) : facing];
  if (id.endsWith("piston")) return [];
  if (id.endsWith(":bed")) return [states.head_piece_bit ? oppositeFace(direction) : direction];
  if (id.endsWith("cocoa")) return [direction];
  if (id.endsWith("tripwire_hook")) return [oppositeFace(direction)];
  if (id.endsWith("hanging_sign")) return states.hanging ? ["up"] : [];
  if ("torch_facing_direction" in states) {
    const side = states.torch_facing_direction;
    return [side === "top" || side === "unknown" ? "down" : (side as Face)];
  }
  if ("lever_direction" in states) return [oppositeFace(String(states.lever_direction).split("_")[0] as Face)];
  if ("minecraft:block_face" in states) return [oppositeFace(states["minecraft:block_face"] as Face)];
  if ("coral_direction" in states) return [oppositeFace(BY_CORAL_DIRECTION[Number(states.coral_direction)])];
  if ("vine_direction_bits" in states) {
    const sides = BY_DIRECTION.filter((_, bit) => Number(states.vine_direction_bits) & (1 << bit));
    return sides.length > 0 ? sides : ["up"];
  }
  if ("attachment" in states) {
    if (states.attachment === "standing") return ["down"];
    return states.attachment === "hanging" ? ["up"] : [oppositeFace(direction)];
  }
  return facing ? [oppositeFace(facing)] : [states.hanging ? "up" : "down"];
}

/** The faces across which a block needs its neighbour: whatever holds it, and its other half. */
export function neededFaces(spec: BlockSpec): Face[] {
  if (!spec.attachment) return [];
  if (spec.kind === "mounted") return mountedOn(spec);
  if (spec.kind === "hanging" || spec.states.hanging) return ["up"];
  const { upper_block_bit: upper, sea_grass_type: seagrass } = spec.states;
  return upper === false || seagrass === "double_bot" ? ["down", "up"] : ["down"];
}

/** The face across which a door, bed or tall plant has its other half. */
export function partnerFace(spec: BlockSpec): Face | undefined {
  if (!spec.attachment) return undefined;
  if ("head_piece_bit" in spec.states) return mountedOn(spec)[0];
  return "upper_block_bit" in spec.states ? (spec.states.upper_block_bit ? "down" : "up") : undefined;
}

/** Whether an attachment can stay on a firm block, which only a plant is particular about. */
export function suits(support: BlockSpec, attachment: BlockSpec): boolean {
  if (attachment.kind !== "plant") return true;
  const onSand = /cactus|deadbush|reeds|bamboo|dry_grass/.test(attachment.id);
  return support.kind === "soil" ? !attachment.id.endsWith("cactus") : onSand && support.id.endsWith("sand");
}

/** Whether water is what holds an attachment up. */
export function floats({ id }: BlockSpec): boolean {
  return id === "minecraft:waterlily";
}

/** Whether a block can hold up an attachment that leans on it, or `undefined` if only the game can tell. */
export function canHold(support: BlockSpec, attachment: BlockSpec): boolean | undefined {
  if (floats(attachment)) return support.id.endsWith("water") || support.id.endsWith("ice");
  if (support.open) return false;
  if (support.id === attachment.id) return true;
  if (!suits(support, attachment)) return false;
  return support.plain || support.crushable ? true : undefined;
}

/** Whether a block turns farmland or a path under it to dirt, or `undefined` if only the game can tell. */
export function crushes(block: BlockSpec): boolean | undefined {
  return block.open || block.attachment ? false : block.plain ? true : undefined;
}
