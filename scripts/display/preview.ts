import type { Player, Vector3 } from "@minecraft/server";
import type { Preview } from "../session/preview";
import { canSee } from "./lines";

/** A shape takes more particles than a box does to be recognised. */
const POINTS_A_ROUND = 128;
/** How many of a large outline's points are tried for each that can be drawn, since most may be too far away. */
const TRIES = 4;
/** A prime above the number of points, so that steps of it visit them all, and not in their order. */
const SCATTER = 7919;

const drawn = new WeakMap<Preview, number>();

/** A point anywhere on the block's edge of which another is the middle, so that the particles draw lines. */
function slid({ x, y, z }: Vector3): Vector3 {
  const along = (value: number): number => (Number.isInteger(value) ? value : value + 0.9 * (Math.random() - 0.5));
  return { x: along(x), y: along(y), z: along(z) };
}

/** The next few points of a preview's outline that a player can see. */
export function nextPoints({ location }: Player, preview: Preview): Vector3[] {
  const { size } = preview;
  const points: Vector3[] = [];
  let next = drawn.get(preview) ?? 0;
  for (let left = Math.min(size, TRIES * POINTS_A_ROUND); left > 0 && points.length < POINTS_A_ROUND;) {
    const length = Math.min(left, POINTS_A_ROUND - points.length);
    const indexes = Array.from({ length }, () => (next++ * SCATTER) % size);
    points.push(...preview.points(indexes).filter((point) => canSee(point, location)));
    left -= length;
  }
  drawn.set(preview, next % Math.max(size, 1));
  return points.map(slid);
}
