import { boxShape, MAX_SHAPE_SIZE, type Shape } from "../../../src/index";
import type { Actor } from "../../session/actor";
import { decimal, integer } from "../parameters";

/** How far a box around the actor reaches. */
export const size = integer("size", 1, MAX_SHAPE_SIZE, { initial: 5 });

/** How far a ball around the actor reaches. */
export const radius = decimal("radius", 0, MAX_SHAPE_SIZE, { initial: 10 });

/** The box that reaches some blocks to each side of the actor's feet, and below and above them, within the world. */
export function boxAround(actor: Actor, side: number, below = side, above = side): Shape {
  const { x, y, z } = actor.position();
  const { min, max } = actor.dimension.heightRange;
  const [low, high] = [Math.max(y - below, min), Math.min(y + above, max - 1)];
  // A box that is wholly outside the world stays outside it.
  const [from, to] = low <= high ? [low, high] : [y, y];
  return boxShape({ x: x - side, y: from, z: z - side }, { x: x + side, y: to, z: z + side });
}
