import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { checkSize } from "./shape";

/** The most points that a hull or a curve may have. */
export const MAX_SHAPE_POINTS = 64;

/** The smallest box around some cells, of which there is at least one. */
export function boxAround(cells: readonly Vector3[]): BoundingBox {
  const corner = (pick: typeof Math.min): Vector3 => ({
    x: pick(...cells.map(({ x }) => x)),
    y: pick(...cells.map(({ y }) => y)),
    z: pick(...cells.map(({ z }) => z)),
  });
  return { min: corner(Math.min), max: corner(Math.max) };
}

/** The cells of a shape's points, after refusing too few, too many, or ones that lie too far apart. */
export function toPoints(points: readonly Vector3[]): Vector3[] {
  checkSize(points.length, "number of points", 1, MAX_SHAPE_POINTS);
  const cells = points.map((point) => toCell(point, "point"));
  const { min, max } = boxAround(cells);
  checkSize(Math.max(max.x - min.x, max.y - min.y, max.z - min.z), "distance between the points", 0);
  return cells;
}
