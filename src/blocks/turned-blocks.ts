import { faceOffset } from "../geometry/face";
import { type Turn, turnVector } from "../geometry/turn";
import { type BlockSpec, resolveSpec } from "./block-spec";

/** A plain block or a trapdoor, turned. The game turns all other blocks itself, but gets trapdoors wrong. */
export function turnSpec(spec: BlockSpec, turn: Turn): BlockSpec {
  const { id, states } = spec;
  if (id.endsWith("trapdoor") && typeof states.direction === "number") {
    const { x, z } = turnVector(faceOffset((["east", "west", "south", "north"] as const)[states.direction]), turn);
    return resolveSpec(id, { ...states, direction: x > 0 ? 0 : x < 0 ? 1 : z > 0 ? 2 : 3 });
  }
  if (turn.quarters % 2 === 0 || (states.pillar_axis !== "x" && states.pillar_axis !== "z")) return spec;
  return resolveSpec(id, { ...states, pillar_axis: states.pillar_axis === "x" ? "z" : "x" });
}
