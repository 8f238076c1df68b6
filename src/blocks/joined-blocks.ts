/** Walls keep their joins as states, and from 1.26.50 on so do fences, panes and bars. A fill sets none by itself. */
import { HORIZONTAL_FACES } from "../geometry/face";
import { factsOf } from "./block-facts";
import { type BlockSpec, resolveSpec } from "./block-spec";
import type { BlockStates } from "./states";

/** Blocks of one family join each other. Walls, panes and bars are one. */
export type JoinFamily = "fence" | "netherFence" | "wall";

/** Whole blocks that nothing joins. */
const SHUNNED = /leaves|pumpkin$|melon_block$|shulker_box$|barrier$/;

/** The family of a block type, if it joins its neighbours. */
export function joinFamilyOf(id: string): JoinFamily | undefined {
  if (id.endsWith("_fence")) return id.endsWith("nether_brick_fence") ? "netherFence" : "fence";
  return /_(wall|pane|bars)$/.test(id) ? "wall" : undefined;
}

/** Whether a block has its joins as states in this game. */
export function isJoinable({ id, states }: BlockSpec): boolean {
  return joinFamilyOf(id) !== undefined && namesJoins(states);
}

/** Whether some states say how a block is joined. */
export function namesJoins(states: BlockStates): boolean {
  return Object.keys(states).some((name) => /connection|wall_post/.test(name));
}

/** Whether the blocks of a family reach out to a type that stands beside them. */
export function joinsTo(family: JoinFamily, id: string): boolean {
  if (joinFamilyOf(id) === family || id.endsWith("fence_gate")) return true;
  const shape = factsOf(id)?.shape;
  return (shape === "cube" || shape === "clearCube") && !SHUNNED.test(id);
}

/** A block that is joined on some sides, given as bits in the order of `HORIZONTAL_FACES`. A wall that is `covered` is tall. */
export function joinedSpec(spec: BlockSpec, sides: number, covered: boolean): BlockSpec {
  const joined: string[] = HORIZONTAL_FACES.filter((_, bit) => sides & (1 << bit));
  const isStraight = ["north,south", "east,west", "east,north,south,west"].includes([...joined].sort().join());
  const states: BlockStates = { ...spec.states, wall_post_bit: !isStraight };
  for (const face of HORIZONTAL_FACES) {
    states[`minecraft:connection_${face}`] = joined.includes(face);
    states[`wall_connection_type_${face}`] = joined.includes(face) ? (covered ? "tall" : "short") : "none";
  }
  return resolveSpec(spec.id, states);
}
