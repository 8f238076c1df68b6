import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { toCell, toPoint } from "./cell";
import { type Face, faceOffset, FACES } from "./face";
import { type HeightRange, isInHeightRange } from "./height-range";

/** Operations on the cell that holds a position. */
export class CellUtils {
  private constructor() {}

  /** Whether two positions lie in the same cell. */
  static same(a: Vector3, b: Vector3): boolean {
    return Vector3Utils.equals(toCell(a, "a"), toCell(b, "b"));
  }

  /** The point in the middle of a cell. */
  static center(location: Vector3): Vector3 {
    return Vector3Utils.add(toCell(location), { x: 0.5, y: 0.5, z: 0.5 });
  }

  /** The point in the middle of a cell's floor, where an entity would stand. */
  static bottomCenter(location: Vector3): Vector3 {
    return Vector3Utils.add(toCell(location), { x: 0.5, z: 0.5 });
  }

  /** The cell that is `steps` cells away through a face. */
  static side(location: Vector3, face: Face, steps: number = 1): Vector3 {
    return Vector3Utils.add(toCell(location), faceOffset(face, Math.floor(steps)));
  }

  /** The six cells that share a face with a cell, in the order of `FACES`, less any outside `range`. */
  static neighbors(location: Vector3, range?: HeightRange): Vector3[] {
    const cells = FACES.map((face) => CellUtils.side(location, face));
    return range ? cells.filter((cell) => isInHeightRange(cell, range)) : cells;
  }

  /** The face of a cell that touches `neighbor`, or undefined if the two share no face. */
  static faceTowards(location: Vector3, neighbor: Vector3): Face | undefined {
    const step = Vector3Utils.subtract(toCell(neighbor, "neighbor"), toCell(location));
    return FACES.find((face) => Vector3Utils.equals(faceOffset(face), step));
  }

  /** A text that only positions in the same cell share, for the keys of a `Map` or `Set`. */
  static key(location: Vector3): string {
    const { x, y, z } = toCell(location);
    return `${x},${y},${z}`;
  }

  /** A well-mixed unsigned 32-bit hash of a cell, for noise that repeats with the same seed. */
  static hash(location: Vector3, seed: number = 0): number {
    const { x, y, z } = toCell(location);
    return mix(mix(mix(mix(seed + 0x9e3779b9) ^ x) ^ y) ^ z);
  }

  /** Like {@link CellUtils.hash}, but of the exact point, so that positions within one cell differ. */
  static hashPoint(point: Vector3, seed: number = 0): number {
    const exact = toPoint(point, "point");
    const fraction = Vector3Utils.subtract(exact, Vector3Utils.floor(exact));
    return CellUtils.hash(Vector3Utils.scale(fraction, 2 ** 32), CellUtils.hash(exact, seed));
  }
}

/** MurmurHash3's finaliser, in which each input bit flips about half of the output bits. */
function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
