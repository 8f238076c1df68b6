import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../../src/index";
import { canSee, type Line } from "./lines";

/** A side is shown in stretches of this length, so that a long one is seen where it is near. */
const STRETCH = 16;
const MOST_STRETCHES = 8;

function stretchesOf(from: Vector3, to: Vector3): Line[] {
  const length = Vector3Utils.distance(from, to);
  const count = Math.min(Math.ceil(length / STRETCH), MOST_STRETCHES);
  return Array.from({ length: count }, (_, part) => ({
    length: length / count,
    at: (distance: number) => Vector3Utils.lerp(from, to, part / count + distance / length),
  }));
}

const known = new WeakMap<BoundingBox, Line[]>();

/** The rims and uprights of a prism on some points that has a box, as far as they can be seen. */
export function visiblePrismLines(points: readonly Vector3[], box: BoundingBox, eye: Vector3): Line[] {
  if (!known.has(box)) {
    const [x, z] = (["x", "z"] as const).map(
      (axis) => box.min[axis] + 0.5 - Math.min(...points.map((point) => point[axis])),
    );
    const [low, high] = [box.min.y, box.max.y + 1].map((y) =>
      points.map((point) => ({ x: point.x + x, y, z: point.z + z })),
    );
    const rim = (corners: Vector3[]): Line[] =>
      corners.flatMap((from, at) => stretchesOf(from, corners[(at + 1) % corners.length]));
    known.set(box, [...rim(low), ...rim(high), ...low.flatMap((from, at) => stretchesOf(from, high[at]))]);
  }
  return known.get(box)!.filter((line) => "at" in line && canSee(line.at(line.length / 2), eye));
}
