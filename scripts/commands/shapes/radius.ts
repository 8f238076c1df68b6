import { MAX_SHAPE_SIZE } from "../../../src/index";
import { decimal, optional, type Parameter } from "../parameters";

/** The radius of a round shape. */
export const radius = decimal("radius", 0, MAX_SHAPE_SIZE, { initial: 5 });

/** A radius along one axis, which is the main one unless given. */
export function otherRadius(name: string): Parameter<number | undefined> {
  return optional(decimal(name, 0, MAX_SHAPE_SIZE, { initial: 0, zeroOmits: true }));
}
