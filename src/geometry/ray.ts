import type { Vector3 } from "@minecraft/server";
import { AXES, type Axis } from "./axis";
import { type BoundingBox, toBox } from "./bounding-box";
import { toCell, toPoint } from "./cell";
import { type Face, faceAlong } from "./face";
import { toUnit } from "./vector";

/** One cell on a ray's path. */
export interface RayStep {
  /** The cell. */
  cell: Vector3;
  /** The cell's face that the ray came in through, or undefined for the cell that it starts in. */
  face: Face | undefined;
  /** The point at which the ray came in, or its origin. */
  point: Vector3;
  /** How far that point is from the origin. */
  distance: number;
}

/** What ends a ray, and which of its cells are reported. */
export interface RayOptions<Step extends RayStep = RayStep> {
  /** The ray ends before the first cell that it enters further away than this; by default there is no limit. */
  maxDistance?: number;
  /** Only cells in this box are visited: the ray may start outside it, and ends on leaving it. */
  within?: BoundingBox;
  /** The ray ends before the first cell for which this is true. */
  stop?: (step: Step) => boolean;
  /** How many cells the ray still visits once `stop` is true, counting that cell; 1 includes the block that is hit. */
  continueAfter?: number;
  /** Cells for which this is true are passed through without being reported; it is asked after `stop`. */
  skip?: (step: Step) => boolean;
}

/** The cells that a ray passes through, in order and on demand, each sharing a face with the one before. */
export function traceCells(origin: Vector3, direction: Vector3, options?: RayOptions): IterableIterator<RayStep> {
  options ??= {};
  const { maxDistance = Infinity, within } = options;
  if (!(maxDistance >= 0)) throw new RangeError(`maxDistance must be 0 or more, but it is ${maxDistance}.`);
  const path = walk(toPoint(origin, "origin"), toUnit(direction), maxDistance, within && toBox(within, "within"));
  return filterSteps(path, options);
}

/** Applies the `stop`, `continueAfter` and `skip` options to a ray's path. */
export function filterSteps<Step extends RayStep>(
  path: Iterable<Step>,
  options: RayOptions<Step>,
): IterableIterator<Step> {
  const { stop, skip, continueAfter = 0 } = options;
  if (!(continueAfter >= 0)) throw new RangeError(`continueAfter must be 0 or more, but it is ${continueAfter}.`);
  function* filtered(): IterableIterator<Step> {
    let remaining: number | undefined;
    for (const step of path) {
      if (remaining === undefined && stop?.(step)) remaining = Math.floor(continueAfter);
      if (remaining === 0) return;
      if (!skip?.(step)) yield step;
      if (remaining !== undefined && --remaining === 0) return;
    }
  }
  return filtered();
}

function* walk(origin: Vector3, unit: Vector3, maxDistance: number, box?: BoundingBox): IterableIterator<RayStep> {
  const cell = box ? cellBefore(box, origin, unit) : toCell(origin);
  // Each crossing is measured from the origin, so that rounding does not build up along a long ray.
  const crossing = (axis: Axis): number =>
    unit[axis] === 0 ? Infinity : (cell[axis] + (unit[axis] > 0 ? 1 : 0) - origin[axis]) / unit[axis] + 0;
  const next = { x: crossing("x"), y: crossing("y"), z: crossing("z") };
  let face: Face | undefined;
  let distance = 0;
  while (distance <= maxDistance) {
    let inside = true;
    if (box) {
      for (const axis of AXES) {
        const side = cell[axis] < box.min[axis] ? -1 : cell[axis] > box.max[axis] ? 1 : 0;
        if (side === 0) continue;
        if (side * unit[axis] >= 0) return;
        inside = false;
      }
    }
    if (inside) {
      const point = {
        x: origin.x + unit.x * distance,
        y: origin.y + unit.y * distance,
        z: origin.z + unit.z * distance,
      };
      yield { cell: { ...cell }, face, point, distance };
    }
    // Through an exact edge or corner the ray takes one axis at a time, so it cannot slip between diagonal blocks.
    const axis = next.x <= next.y && next.x <= next.z ? "x" : next.y <= next.z ? "y" : "z";
    distance = next[axis];
    cell[axis] += Math.sign(unit[axis]);
    face = faceAlong(axis, -unit[axis]);
    next[axis] = crossing(axis);
    if (!Number.isSafeInteger(cell[axis])) return;
  }
}

/** The cell to start walking from: one short of where the ray reaches a box, so a distant box costs no more. */
function cellBefore(box: BoundingBox, origin: Vector3, unit: Vector3): Vector3 {
  const cell = toCell(origin);
  let entry = 0;
  for (const axis of AXES) {
    if (unit[axis] === 0) continue;
    entry = Math.max(entry, ((unit[axis] > 0 ? box.min[axis] : box.max[axis] + 1) - origin[axis]) / unit[axis]);
  }
  for (const axis of AXES) {
    if (unit[axis] === 0) continue;
    const reached = Math.floor(origin[axis] + unit[axis] * entry);
    cell[axis] = unit[axis] > 0 ? Math.max(cell[axis], reached - 1) : Math.min(cell[axis], reached + 1);
  }
  return cell;
}
