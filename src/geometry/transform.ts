import type { Vector3 } from "@minecraft/server";
import { AXES, type Axis } from "./axis";
import { type Turn, turnVector } from "./turn";

/** Any mix of rotating, mirroring and scaling. A cell's coordinates stand for its middle. */
export interface Transform {
  /** Where one step along each axis goes. */
  readonly x: Vector3;
  readonly y: Vector3;
  readonly z: Vector3;
  /** Where 0 0 0 goes. */
  readonly offset: Vector3;
}

const ZERO = { x: 0, y: 0, z: 0 };

/** Rounding errors are taken out, so that two turns of 45 degrees make an exact quarter turn. */
function vectorOf(valueOn: (axis: Axis) => number): Vector3 {
  const [x, y, z] = AXES.map(valueOn).map((value) =>
    Math.abs(value - Math.round(value)) < 1e-9 ? Math.round(value) + 0 : value,
  );
  return { x, y, z };
}

function transformOf(stepAlong: (step: Vector3) => Vector3, offset = ZERO): Transform {
  const [x, y, z] = AXES.map((axis) => stepAlong({ ...ZERO, [axis]: 1 }));
  return { x, y, z, offset };
}

/** A way or a facing, transformed. */
export function transformWay(way: Vector3, { x, y, z }: Transform): Vector3 {
  return vectorOf((axis) => x[axis] * way.x + y[axis] * way.y + z[axis] * way.z);
}

/** A point, transformed. */
export function transformPoint(point: Vector3, transform: Transform): Vector3 {
  const way = transformWay(point, transform);
  return vectorOf((axis) => way[axis] + transform.offset[axis]);
}

/** A rotation by any angle, clockwise as seen from above, from the east or from the south. */
export function rotationTransform(degrees: number, axis: Axis = "y"): Transform {
  if (!Number.isFinite(degrees) || !AXES.includes(axis))
    throw new RangeError(`A rotation needs an angle and x, y or z, not ${degrees} and ${axis}.`);
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [a, b] = [1, 2].map((next) => AXES[(AXES.indexOf(axis) + next) % 3]);
  return transformOf((step) =>
    vectorOf((on) => (on === a ? cos * step[a] + sin * step[b] : on === b ? cos * step[b] - sin * step[a] : step[on])),
  );
}

/** A change of size about the lowest corner of the cell 0 0 0, so that what stood on a floor still does. */
export function scaleTransform(factor: number): Transform {
  if (!(factor > 0 && factor < Infinity)) throw new RangeError(`A scale must be above 0, not ${factor}.`);
  return transformOf(
    (step) => vectorOf((axis) => step[axis] * factor),
    vectorOf(() => (factor - 1) / 2),
  );
}

/** A turn as a transform. */
export function turnTransform(turn: Turn): Transform {
  return transformOf((step) => turnVector(step, turn));
}

/** The transform that does `first` and then `second`. */
export function composeTransforms(first: Transform, second: Transform): Transform {
  return transformOf((step) => transformWay(transformWay(step, first), second), transformPoint(first.offset, second));
}

/** By how much a transform multiplies volumes. It is negative if the transform mirrors. */
export function volumeFactor({ x, y, z }: Transform): number {
  return x.x * (y.y * z.z - y.z * z.y) - x.y * (y.x * z.z - y.z * z.x) + x.z * (y.x * z.y - y.y * z.x);
}

/** The transform that takes another back. */
export function inverseTransform(transform: Transform): Transform {
  const square = Math.abs(volumeFactor(transform)) ** (2 / 3);
  const back = transformOf((step) =>
    vectorOf((axis) => AXES.reduce((sum, on) => sum + transform[axis][on] * step[on], 0) / square),
  );
  const offset = transformWay(transform.offset, back);
  return { ...back, offset: vectorOf((axis) => -offset[axis]) };
}

/** The turn that is most like a transform. Halfway between two, it is the lesser. */
export function nearestTurn(transform: Transform): Turn {
  const turns = [0, 1, 3, 2].map((quarters) => ({ quarters, mirrored: volumeFactor(transform) < 0 }));
  const likeness = (turn: Turn): number => {
    const { x, z } = turnTransform(turn);
    return x.x * transform.x.x + x.z * transform.x.z + z.x * transform.z.x + z.z * transform.z.z;
  };
  return turns.reduce((best, turn) => (likeness(turn) > likeness(best) + 1e-6 ? turn : best));
}

/** Whether a transform leaves every cell where it is. */
export function changesNothing(transform: Transform): boolean {
  return AXES.every(
    (axis) => transform.offset[axis] === 0 && AXES.every((on) => transform[axis][on] === Number(axis === on)),
  );
}
