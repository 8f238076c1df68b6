import type { BlockPermutation } from "@minecraft/server";
import { factsOf } from "./block-facts";

/** What a block is to a body: it can be passed through, it blocks the way, or it burns, traps or carries off. */
export type Passage = "open" | "solid" | "harmful";

const HARMFUL =
  /^minecraft:(\w*lava|(soul_)?(camp)?fire|magma|cactus|sweet_berry_bush|wither_rose|powder_snow|web|portal|end_portal|end_gateway)$/;

/** What a block is to a body. Carpets and snow layers are open, and a block of another pack is solid. */
export function passageOf(block: BlockPermutation): Passage {
  const { id } = block.type;
  if (HARMFUL.test(id)) return "harmful";
  const facts = factsOf(id);
  return facts?.shape === "none" || facts?.footing === "carpet" || facts?.footing === "snow" ? "open" : "solid";
}

/** Whether a block leaves part of its cell free, as a stair, a door or a fence does. */
export function isPartial(block: BlockPermutation): boolean {
  return factsOf(block.type.id)?.shape === "partial";
}
