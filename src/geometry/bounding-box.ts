import type { Vector3 } from "@minecraft/server";
import { toCell } from "./cell";

/** A box of whole blocks that includes both of its corners. */
export interface BoundingBox {
  /** The corner with the lowest coordinates. */
  min: Vector3;
  /** The corner with the highest coordinates. */
  max: Vector3;
}

/** The box between two cells given in any order, without checking them. */
export function boxBetween(a: Vector3, b: Vector3): BoundingBox {
  return {
    min: { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), z: Math.min(a.z, b.z) },
    max: { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y), z: Math.max(a.z, b.z) },
  };
}

/** Whether a box holds a cell, without checking either. */
export function inBox({ min, max }: BoundingBox, { x, y, z }: Vector3): boolean {
  return x >= min.x && x <= max.x && y >= min.y && y <= max.y && z >= min.z && z <= max.z;
}

/** A copy of a box with its corners checked, floored and put in order. */
export function toBox(box: BoundingBox, name: string = "box"): BoundingBox {
  return boxBetween(toCell(box?.min, `${name}.min`), toCell(box.max, `${name}.max`));
}

/** The number of cells in a box. */
export function cellCount(box: BoundingBox): number {
  return sizeOf(toBox(box));
}

/** The number of cells in a box that is known to be valid. */
export function sizeOf({ min, max }: BoundingBox): number {
  return (max.x - min.x + 1) * (max.y - min.y + 1) * (max.z - min.z + 1);
}

/** The box around two that are known to be valid, either of which may be missing. */
export function enclosing(a: BoundingBox | undefined, b: BoundingBox | undefined): BoundingBox | undefined {
  return a && b ? { min: boxBetween(a.min, b.min).min, max: boxBetween(a.max, b.max).max } : (a ?? b);
}

/** The cells that two boxes share, which are known to be valid. */
export function overlapOf(a: BoundingBox, b: BoundingBox): BoundingBox | undefined {
  const min = boxBetween(a.min, b.min).max;
  const max = boxBetween(a.max, b.max).min;
  return inOrder(min, max) ? { min, max } : undefined;
}

/** Operations on boxes of blocks, which floor fractions and leave their arguments unchanged. */
export class BoundingBoxUtils {
  private constructor() {}

  /** The box between two opposite corners given in any order. */
  static createValid(min: Vector3, max: Vector3): BoundingBox {
    return boxBetween(toCell(min, "min"), toCell(max, "max"));
  }

  /** Moves both sides of each axis outwards by `size`, or inwards if it is negative; sides that cross swap places. */
  static dilate(box: BoundingBox, size: Vector3): BoundingBox {
    const { min, max } = toBox(box);
    const { x, y, z } = toCell(size, "size");
    return boxBetween({ x: min.x - x, y: min.y - y, z: min.z - z }, { x: max.x + x, y: max.y + y, z: max.z + z });
  }

  /** Whether two boxes hold the same cells. */
  static equals(box: BoundingBox, other: BoundingBox): boolean {
    const a = toBox(box);
    const b = toBox(other, "other");
    return inOrder(a.min, b.min) && inOrder(b.min, a.min) && inOrder(a.max, b.max) && inOrder(b.max, a.max);
  }

  /** The smallest box that holds both boxes. */
  static expand(box: BoundingBox, other: BoundingBox): BoundingBox {
    return enclosing(toBox(box), toBox(other, "other"))!;
  }

  /** The middle cell, which is the lower of the two on an axis of even span. */
  static getCenter(box: BoundingBox): Vector3 {
    const { min, max } = toBox(box);
    return toCell({ x: (min.x + max.x) / 2, y: (min.y + max.y) / 2, z: (min.z + max.z) / 2 });
  }

  /** The cells that two boxes share, or undefined if they share none. */
  static getIntersection(box: BoundingBox, other: BoundingBox): BoundingBox | undefined {
    return overlapOf(toBox(box), toBox(other, "other"));
  }

  /** The number of cells along each axis. */
  static getSpan(box: BoundingBox): Vector3 {
    const { min, max } = toBox(box);
    return { x: max.x - min.x + 1, y: max.y - min.y + 1, z: max.z - min.z + 1 };
  }

  /** Whether two boxes share a cell. */
  static intersects(box: BoundingBox, other: BoundingBox): boolean {
    return BoundingBoxUtils.getIntersection(box, other) !== undefined;
  }

  /** Whether a position lies in one of the box's cells. */
  static isInside(box: BoundingBox, pos: Vector3): boolean {
    return inBox(toBox(box), toCell(pos, "pos"));
  }

  /** Whether `min` is at most `max` on every axis. */
  static isValid(box: BoundingBox): boolean {
    return inOrder(toCell(box?.min, "box.min"), toCell(box.max, "box.max"));
  }

  /** The box moved by `delta`. */
  static translate(box: BoundingBox, delta: Vector3): BoundingBox {
    const { min, max } = toBox(box);
    const { x, y, z } = toCell(delta, "delta");
    return { min: { x: min.x + x, y: min.y + y, z: min.z + z }, max: { x: max.x + x, y: max.y + y, z: max.z + z } };
  }
}

function inOrder(low: Vector3, high: Vector3): boolean {
  return low.x <= high.x && low.y <= high.y && low.z <= high.z;
}
