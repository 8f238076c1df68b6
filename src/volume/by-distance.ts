import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";

/** 1 puts the closest first, and -1 the farthest. */
type Sign = 1 | -1;

/** The first cells by distance from a location, among some `candidates`. Ties go by y, then z, then x. */
export function byDistance(
  count: number,
  location: Vector3,
  sign: Sign,
  candidates: (count: number, from: Vector3, sign: Sign) => Vector3[],
): Vector3[] {
  if (!Number.isInteger(count) || count < 1) throw new RangeError(`count must be a whole number from 1, not ${count}.`);
  const from = toCell(location);
  const rank = ({ x, y, z }: Vector3): number => sign * ((x - from.x) ** 2 + (y - from.y) ** 2 + (z - from.z) ** 2);
  const cells = candidates(count, from, sign);
  return cells.sort((a, b) => rank(a) - rank(b) || a.y - b.y || a.z - b.z || a.x - b.x).slice(0, count);
}

/** The cells of a box that can be among the first `count`: no more than that many are as good on all three axes. */
export function likelyCells({ min, max }: BoundingBox, count: number, from: Vector3, sign: Sign): Vector3[] {
  const [xs, ys, zs] = (["x", "y", "z"] as const).map((axis) => {
    const [low, high, at] = [min[axis], max[axis], from[axis]];
    const near = new Set<number>();
    for (const start of sign > 0 ? [Math.min(Math.max(at, low), high)] : [low, high])
      for (let value = Math.max(start - count, low); value <= Math.min(start + count, high); value++) near.add(value);
    return [...near].sort((a, b) => sign * (Math.abs(a - at) - Math.abs(b - at)) || a - b).slice(0, count);
  });
  return xs.flatMap((x, i) =>
    ys.slice(0, count / (i + 1)).flatMap((y, j) => zs.slice(0, count / ((i + 1) * (j + 1))).map((z) => ({ x, y, z }))),
  );
}
