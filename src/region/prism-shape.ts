import type { Vector3 } from "@minecraft/server";
import { boxAround, toPoints } from "./points";
import { rowShape, type Run } from "./row-shape";
import type { Shape } from "./shape";

/** The cells of a row that one side of an outline passes through. */
function runAlong(from: Vector3, to: Vector3, z: number): Run[] {
  const [low, high] = [Math.min(from.z, to.z), Math.max(from.z, to.z)];
  if (z < low || z > high) return [];
  if (low === high) return [[Math.min(from.x, to.x), Math.max(from.x, to.x)]];
  const xAt = (at: number): number =>
    from.x + ((to.x - from.x) * (Math.min(Math.max(at, low), high) - from.z)) / (to.z - from.z);
  const [a, b, nearest] = [xAt(z - 0.5), xAt(z + 0.5), Math.round(xAt(z))];
  return [[Math.min(Math.ceil(Math.min(a, b)), nearest), Math.max(Math.floor(Math.max(a, b)), nearest)]];
}

/**
 * An upright prism on the outline through some points, in their order, from the lowest of them to the highest. The
 * outline belongs to it, and may bend inwards or cross itself.
 */
export function prismShape(locations: readonly Vector3[]): Shape {
  const points = toPoints(locations);
  const bounds = boxAround(points);
  const sides = points.map((from, at) => [from, points[(at + 1) % points.length]]);
  const rows = new Map<number, Run[]>();
  function runsIn(z: number): Run[] {
    const crossings = sides
      .filter(([from, to]) => from.z <= z !== to.z <= z)
      .map(([from, to]) => from.x + ((to.x - from.x) * (z - from.z)) / (to.z - from.z))
      .sort((a, b) => a - b);
    const inside = crossings.flatMap((x, at): Run[] => (at % 2 ? [[Math.ceil(crossings[at - 1]), Math.floor(x)]] : []));
    return [...inside, ...sides.flatMap(([from, to]) => runAlong(from, to, z))];
  }
  const sum = (part: (from: Vector3, to: Vector3) => number): number =>
    sides.reduce((all, [from, to]) => all + part(from, to), 0);
  const area = Math.abs(sum((from, to) => from.x * to.z - to.x * from.z)) / 2;
  const rim = sum((from, to) => Math.max(Math.abs(to.x - from.x), Math.abs(to.z - from.z)));
  const estimate = (area + rim / 2 + 1) * (bounds.max.y - bounds.min.y + 1);
  return rowShape(bounds, estimate, (_, z) => rows.get(z) ?? rows.set(z, runsIn(z)).get(z)!);
}
