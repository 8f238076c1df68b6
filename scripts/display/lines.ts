import type { Vector3 } from "@minecraft/server";

/** How far along each axis a player can make out particles. */
export const VISIBLE = 48;

/** Whether a point is near enough to an eye to be made out. */
export function canSee(point: Vector3, eye: Vector3): boolean {
  return Math.max(Math.abs(point.x - eye.x), Math.abs(point.y - eye.y), Math.abs(point.z - eye.z)) <= VISIBLE;
}

/** A straight line: from a point, for a length along an axis. */
export interface Edge {
  from: Vector3;
  axis: keyof Vector3;
  length: number;
}

/** A bent line, which gives its own point at each distance. */
export interface Curve {
  length: number;
  at(distance: number): Vector3;
}

/** A stretch of an outline. */
export type Line = Edge | Curve;

/** The point that lies a share of the way along some lines, laid end to end. */
export function pointAlong(lines: readonly Line[], share: number): Vector3 {
  let distance = share * lines.reduce((sum, { length }) => sum + length, 0);
  let index = 0;
  while (index < lines.length - 1 && distance > lines[index].length) distance -= lines[index++].length;
  const line = lines[index];
  return "at" in line ? line.at(distance) : { ...line.from, [line.axis]: line.from[line.axis] + distance };
}
