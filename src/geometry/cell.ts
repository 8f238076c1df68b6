import type { Vector3 } from "@minecraft/server";
import { StrataError } from "./strata-error";

/** Thrown when a position is missing, or has a coordinate that is missing, NaN or infinite. */
export class InvalidCoordinateError extends StrataError {
  override readonly name: string = "InvalidCoordinateError";
}

/** Returns the number if it is finite, and otherwise throws an {@link InvalidCoordinateError} that names it. */
export function checkCoordinate(value: number, name: string): number {
  if (Number.isFinite(value)) return value;
  const shown = typeof value === "string" ? `the string "${value}"` : String(value);
  throw new InvalidCoordinateError(`${name} must be a finite number, but it is ${shown}.`);
}

/** Copies a position with its fractions, or throws an {@link InvalidCoordinateError} that names the argument. */
export function toPoint(value: Vector3, name: string = "location"): Vector3 {
  if (typeof value !== "object" || value === null) {
    throw new InvalidCoordinateError(`${name} must be an object with x, y and z, but it is ${String(value)}.`);
  }
  const { x, y, z } = value;
  if (!Number.isFinite(x)) checkCoordinate(x, `${name}.x`);
  if (!Number.isFinite(y)) checkCoordinate(y, `${name}.y`);
  if (!Number.isFinite(z)) checkCoordinate(z, `${name}.z`);
  return { x, y, z };
}

/** Floors a position to the cell that holds it, or throws an {@link InvalidCoordinateError} that names the argument. */
export function toCell(value: Vector3, name: string = "location"): Vector3 {
  if (value) {
    const { x, y, z } = value;
    // Most positions are cells already, and the game's interpreter tests that far faster than it calls a function.
    if (typeof x === "number" && typeof y === "number" && typeof z === "number") {
      if ((x | 0) === x && (y | 0) === y && (z | 0) === z) return { x: x | 0, y: y | 0, z: z | 0 };
    }
  }
  const cell = toPoint(value, name);
  // Adding zero turns -0 into 0.
  cell.x = Math.floor(cell.x) + 0;
  cell.y = Math.floor(cell.y) + 0;
  cell.z = Math.floor(cell.z) + 0;
  return cell;
}

/** A cell moved by `by`, or moved back if `sign` is -1, without `@minecraft/math`, which volumes do not bundle. */
export function shifted(cell: Vector3, by: Vector3, sign: 1 | -1 = 1): Vector3 {
  return { x: cell.x + sign * by.x, y: cell.y + sign * by.y, z: cell.z + sign * by.z };
}
