import type { Vector3 } from "@minecraft/server";
import { pathShape } from "./line-shape";
import { boxAround, toPoints } from "./points";
import type { Shape } from "./shape";

const AXES = ["x", "y", "z"] as const;

/** One coordinate along a stretch of a spline: the factors of 1, t, t² and t³, where t runs from 0 to 1. */
type Cubic = readonly [number, number, number, number];

/** The Catmull-Rom cubic that runs from `from` to `to`, along the line between the neighbours of each. */
function cubicOf(before: number, from: number, to: number, after: number): Cubic {
  const [start, end] = [(to - before) / 2, (after - from) / 2];
  return [from, start, 3 * (to - from) - 2 * start - end, 2 * (from - to) + start + end];
}

function cellOn(stretch: readonly Cubic[], t: number): Vector3 {
  const [x, y, z] = stretch.map(([a, b, c, d]) => Math.round(a + t * (b + t * (c + t * d))) + 0);
  return { x, y, z };
}

/** Where a cubic turns back. */
function turnsOf([, b, c, d]: Cubic): number[] {
  const root = Math.sqrt(c * c - 3 * b * d);
  return (d === 0 ? [-b / (2 * c)] : [(root - c) / (3 * d), (-root - c) / (3 * d)]).filter((t) => t > 0 && t < 1);
}

function stretchesThrough(points: readonly Vector3[]): Cubic[][] {
  const last = points.length - 1;
  const isLoop = last > 2 && AXES.every((axis) => points[0][axis] === points[last][axis]);
  const all = [points[isLoop ? last - 1 : 0], ...points, points[isLoop ? 1 : last]];
  return points.slice(1).map((_, at) => {
    const [before, from, to, after] = all.slice(at, at + 4);
    return AXES.map((axis) => cubicOf(before[axis], from[axis], to[axis], after[axis]));
  });
}

function stepsBetween(a: Vector3, b: Vector3): number {
  return Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y), Math.abs(a.z - b.z));
}

/** The cells of a stretch but its first, each touching the one before it and no earlier one. */
function* cellsAlong(stretch: readonly Cubic[]): Generator<Vector3, void, void> {
  // No coordinate changes faster than at the ends or at the steepest point between them.
  const speeds = stretch.flatMap(([, b, c, d]) => [
    b,
    b + 2 * c + 3 * d,
    Math.abs(c) < 3 * Math.abs(d) ? b - (c * c) / (3 * d) : 0,
  ]);
  const samples = Math.ceil(1.5 * Math.max(...speeds.map(Math.abs))) + 1;
  let laid = cellOn(stretch, 0);
  let latest = laid;
  for (let sample = 1; sample <= samples; sample++) {
    const cell = cellOn(stretch, sample / samples);
    if (stepsBetween(cell, laid) > 1) yield (laid = latest);
    latest = cell;
  }
  yield latest;
}

/** The cells of a smooth line through some cells, in order, each touching the one before it. */
export function* curveCells(points: readonly Vector3[]): Generator<Vector3, void, void> {
  yield points[0];
  for (const stretch of stretchesThrough(points)) yield* cellsAlong(stretch);
}

/** A smooth line through some points, widened like a `lineShape`. If the last point is the first, it closes smoothly. */
export function curveShape(locations: readonly Vector3[], thickness = 0): Shape {
  const points = toPoints(locations);
  const stretches = stretchesThrough(points);
  const bulges = stretches.flatMap((stretch) => stretch.flatMap(turnsOf).map((t) => cellOn(stretch, t)));
  const length = points.slice(1).reduce((sum, point, at) => sum + stepsBetween(point, points[at]), 1);
  return pathShape(boxAround([...points, ...bulges]), length, thickness, () => curveCells(points));
}
