import { clampNumber, Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import type { Axis } from "./axis";
import { toPoint } from "./cell";

function map(v: Vector3, operation: (value: number) => number): Vector3 {
  const { x, y, z } = toPoint(v, "vector");
  // Adding zero turns -0 into 0.
  return { x: operation(x) + 0, y: operation(y) + 0, z: operation(z) + 0 };
}

function combine(v: Vector3, other: Vector3 | number, name: string, apply: (a: number, b: number) => number): Vector3 {
  const a = toPoint(v, "vector");
  const b = toPoint(typeof other === "number" ? { x: other, y: other, z: other } : other, name);
  return { x: apply(a.x, b.x) + 0, y: apply(a.y, b.y) + 0, z: apply(a.z, b.z) + 0 };
}

function nonZero(divisor: number): number {
  if (divisor === 0) throw new RangeError("A vector cannot be divided by zero.");
  return divisor;
}

/** The vector operations that `Vector3Utils` in `@minecraft/math` lacks; whole numbers stay whole. */
export class VectorMath {
  private constructor() {}

  /** Each component without its sign. */
  static abs(v: Vector3): Vector3 {
    return map(v, Math.abs);
  }

  /** Each component's sign: -1, 0 or 1. */
  static sign(v: Vector3): Vector3 {
    return map(v, Math.sign);
  }

  /** The vector of the same length that points the other way. */
  static negate(v: Vector3): Vector3 {
    return map(v, (value) => -value);
  }

  /** Each component rounded towards zero. */
  static truncate(v: Vector3): Vector3 {
    return map(v, Math.trunc);
  }

  /** Each component at the nearest multiple of `step`, halves going up; a step of zero leaves it alone. */
  static snap(v: Vector3, step: Vector3 | number = 1): Vector3 {
    return combine(v, step, "step", (a, b) => (b === 0 ? a : Math.round(a / Math.abs(b)) * Math.abs(b)));
  }

  /** The exact quotient of each component, which may be a fraction. */
  static divide(v: Vector3, divisor: Vector3 | number): Vector3 {
    return combine(v, divisor, "divisor", (a, b) => a / nonZero(b));
  }

  /** The quotient of each component rounded down, which is the index of a grid's tile. */
  static floorDivide(v: Vector3, divisor: Vector3 | number): Vector3 {
    return combine(v, divisor, "divisor", (a, b) => Math.floor(a / nonZero(b)));
  }

  /** What a division rounded down leaves, with the divisor's sign, which is the place within a grid's tile. */
  static modulo(v: Vector3, divisor: Vector3 | number): Vector3 {
    return combine(v, divisor, "divisor", (a, b) => ((a % nonZero(b)) + b) % b);
  }

  /** What a division rounded towards zero leaves, with the vector's sign, as `%` gives. */
  static remainder(v: Vector3, divisor: Vector3 | number): Vector3 {
    return combine(v, divisor, "divisor", (a, b) => a % nonZero(b));
  }

  /** Orders vectors by x, then y, then z, for `Array.prototype.sort`. */
  static compare(a: Vector3, b: Vector3): number {
    const { x, y, z } = Vector3Utils.subtract(toPoint(a, "a"), toPoint(b, "b"));
    return Math.sign(x || y || z) + 0;
  }

  /** The axis of the highest component; a tie goes to x, then y. */
  static maxAxis(v: Vector3): Axis {
    const { x, y, z } = toPoint(v, "vector");
    return x >= y && x >= z ? "x" : y >= z ? "y" : "z";
  }

  /** The axis of the lowest component; a tie goes to z, then y. */
  static minAxis(v: Vector3): Axis {
    const { x, y, z } = toPoint(v, "vector");
    return z <= x && z <= y ? "z" : y <= x ? "y" : "x";
  }

  /** The axis along which the vector reaches furthest, either way; a tie goes to x, then y. */
  static longestAxis(v: Vector3): Axis {
    return VectorMath.maxAxis(VectorMath.abs(v));
  }

  /** The axis along which the vector reaches least far, either way; a tie goes to z, then y. */
  static shortestAxis(v: Vector3): Axis {
    return VectorMath.minAxis(VectorMath.abs(v));
  }

  /** The square of the length. */
  static lengthSquared(v: Vector3): number {
    const point = toPoint(v, "vector");
    return Vector3Utils.dot(point, point);
  }

  /** The square of the distance between two points. */
  static distanceSquared(a: Vector3, b: Vector3): number {
    return VectorMath.lengthSquared(Vector3Utils.subtract(toPoint(a, "a"), toPoint(b, "b")));
  }

  /** The angle between two vectors, from 0 to π radians; neither may be zero. */
  static angle(a: Vector3, b: Vector3): number {
    return Math.acos(clampNumber(Vector3Utils.dot(toUnit(a, "a"), toUnit(b, "b")), -1, 1));
  }
}

/** A direction scaled to length 1, refusing the zero vector. */
export function toUnit(direction: Vector3, name: string = "direction"): Vector3 {
  const { x, y, z } = toPoint(direction, name);
  const length = Math.hypot(x, y, z);
  if (length === 0) throw new RangeError(`${name} is the zero vector, which points nowhere.`);
  return { x: x / length, y: y / length, z: z / length };
}
