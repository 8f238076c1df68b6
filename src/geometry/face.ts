import type { Direction, Vector3 } from "@minecraft/server";
import type { Axis } from "./axis";
import { checkCoordinate } from "./cell";

/** A side of a block, and the direction that it looks in: north is -z and east is +x. */
export type Face = "down" | "up" | "north" | "south" | "west" | "east";

/** One of the four compass directions. */
export type HorizontalFace = Exclude<Face, "down" | "up">;

/** The six faces, in the order of the game's `facing_direction` block state. */
export const FACES: readonly Face[] = ["down", "up", "north", "south", "west", "east"];

/** The four compass directions, clockwise from north as seen from above. */
export const HORIZONTAL_FACES: readonly HorizontalFace[] = ["north", "east", "south", "west"];

function indexOf(face: Face): number {
  const index = FACES.indexOf(face);
  if (index < 0) throw new RangeError(`"${face}" is not a face. Use one of: ${FACES.join(", ")}.`);
  return index;
}

/** The axis that a face looks along. */
export function faceAxis(face: Face): Axis {
  const index = indexOf(face);
  return index < 2 ? "y" : index < 4 ? "z" : "x";
}

/** 1 if a face looks towards higher coordinates, and -1 if towards lower ones. */
export function faceSign(face: Face): 1 | -1 {
  return indexOf(face) % 2 === 1 ? 1 : -1;
}

/** The face that looks along an axis, towards lower coordinates if `sign` is negative and higher ones otherwise. */
export function faceAlong(axis: Axis, sign: number): Face {
  return FACES[(axis === "y" ? 0 : axis === "z" ? 2 : 4) + (sign < 0 ? 0 : 1)];
}

/** The vector of `distance` blocks in a face's direction, which by default is its unit normal. */
export function faceOffset(face: Face, distance: number = 1): Vector3 {
  const offset = { x: 0, y: 0, z: 0 };
  offset[faceAxis(face)] += faceSign(face) * checkCoordinate(distance, "distance");
  return offset;
}

/** The face on the other side of a block. */
export function oppositeFace(face: HorizontalFace): HorizontalFace;
/** The face on the other side of a block. */
export function oppositeFace(face: Face): Face;
export function oppositeFace(face: Face): Face {
  return FACES[indexOf(face) ^ 1];
}

/** Whether a face is one of the four compass directions. */
export function isHorizontal(face: Face): face is HorizontalFace {
  return indexOf(face) >= 2;
}

/** The direction to the right of someone who looks along a face. */
export function rightOf(face: HorizontalFace): HorizontalFace;
/** The direction to the right of someone who looks along a face; up and down stay as they are. */
export function rightOf(face: Face): Face;
export function rightOf(face: Face): Face {
  return isHorizontal(face) ? HORIZONTAL_FACES[(HORIZONTAL_FACES.indexOf(face) + 1) % 4] : face;
}

/** The direction to the left of someone who looks along a face. */
export function leftOf(face: HorizontalFace): HorizontalFace;
/** The direction to the left of someone who looks along a face; up and down stay as they are. */
export function leftOf(face: Face): Face;
export function leftOf(face: Face): Face {
  return isHorizontal(face) ? oppositeFace(rightOf(face)) : face;
}

/** The face for a value of the game's `Direction` enum, such as an event's `blockFace`. */
export function faceFromDirection(direction: Direction): Face {
  return FACES[indexOf(String(direction).toLowerCase() as Face)];
}

/** The value of the game's `Direction` enum for a face. */
export function faceToDirection(face: Face): Direction {
  const name = FACES[indexOf(face)];
  return (name[0].toUpperCase() + name.slice(1)) as Direction;
}
