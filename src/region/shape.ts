import type { BoundingBox } from "../geometry/bounding-box";
import { StrataError } from "../geometry/strata-error";
import type { Section } from "./section";

/** A set of cells that is worked out on demand, so that a large one can be refused unseen or built across ticks. */
export interface Shape {
  /** A box around every cell, or `undefined` when there is none. */
  readonly bounds: BoundingBox | undefined;
  /** About how many cells there are, known without visiting them. */
  readonly estimate: number;
  /** Set if every cell of the bounds belongs. */
  readonly isBox?: boolean;
  /** The cells, in small steps. A section may come up empty or more than once; one outside `within` may be left out. */
  sections(within?: BoundingBox): Iterable<Section>;
}

/** A size that a shape cannot have, such as a negative radius. */
export class InvalidShapeError extends StrataError {
  override readonly name = "InvalidShapeError";
}

/** The largest radius, height or thickness of a shape. */
export const MAX_SHAPE_SIZE = 4096;

/** Returns a radius, height or count, after refusing one that is out of range. */
export function checkSize(value: number, name: string, least: number, most = MAX_SHAPE_SIZE): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw new InvalidShapeError(`The ${name} must be from ${least} to ${most}, not ${value}.`);
}
