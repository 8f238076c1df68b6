// The ways in which the formats write a place or a size.
import type { Fields } from "../../nbt/fields";
import { byAxis, type Vector, vectorOf } from "../../vector";

/** From the tags `x`, `y` and `z`. A part that is missing is not a number. */
export function xyzIn(fields: Fields | undefined): Vector {
  return byAxis((axis) => fields?.number(axis) ?? NaN);
}

/** From `Width`, `Height` and `Length`, which are unsigned. */
export function sizeIn(fields: Fields): Vector {
  const [x, y, z] = ["Width", "Height", "Length"]
    .map((name) => fields.number(name) ?? 0)
    .map((side) => (side < 0 ? side & 0xffff : side));
  return { x, y, z };
}

/** An entity's position, with an offset added or, with a `sign` of -1, taken away. */
export function positionIn(entity: Fields, offset?: Vector, sign = 1): Vector | undefined {
  const position = vectorOf(entity.numbers("Pos"));
  return position && byAxis((axis) => position[axis] + sign * (offset?.[axis] ?? 0));
}
