/** A path on the ground: a smooth line through some points as seen from above, and the columns along it. */
import type { Dimension, Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../../geometry/bounding-box";
import { curveCells, curveShape } from "../../region/curve-shape";
import { boxAround, toPoints } from "../../region/points";
import { InvalidShapeError } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { landAround } from "./around";
import { checkFootprint } from "./footprint";
import type { Grid } from "./grid";

/** The widest road or river. */
export const MAX_COURSE_WIDTH = 32;

/** The columns of a grid along a course. */
export interface Corridor {
  /** The column of each station, which is a cell of the middle line. */
  readonly stations: readonly number[];
  /** How far each column is beyond the course's edge: below 0 on the course, and Infinity past the margin. */
  readonly beyond: Float32Array;
  /** The number of the station that is nearest to each column. */
  readonly nearest: Float32Array;
}

/** A course of some width, with a margin on each side. */
export class Course {
  readonly box: BoundingBox;
  /** Its highest point. A lower one may be a corner that was set underground. */
  readonly start: Vector3;
  /** About how many columns it has, without its margins. */
  readonly columns: number;
  private readonly points: Vector3[];

  constructor(
    dimension: Dimension,
    locations: readonly Vector3[],
    private readonly width: number,
    private readonly margin: number,
  ) {
    const points = toPoints(locations);
    if (points.every(({ x, z }) => x === points[0].x && z === points[0].z)) {
      throw new InvalidShapeError("A road or a river needs two points that are not above one another.");
    }
    this.points = points.map((point) => ({ ...point, y: 0 }));
    const [{ bounds, estimate }, { min, max }] = [curveShape(this.points), boxAround(points)];
    const line = checkFootprint(
      { min: { ...bounds!.min, y: min.y }, max: { ...bounds!.max, y: max.y } },
      "The box around a road or a river",
    );
    this.box = landAround(dimension, line, this.reach);
    [this.start, this.columns] = [points.find(({ y }) => y === max.y)!, estimate * width];
  }

  private get reach(): number {
    return Math.ceil(this.width / 2) + this.margin;
  }

  /** Its columns, in a grid that holds its box. */
  *corridorIn(grid: Grid): Job<Corridor> {
    const { reach, width, margin } = this;
    const [beyond, nearest] = [grid.filled(Infinity), grid.filled(NaN)];
    // The middle of an even width lies between two columns.
    const middle = width % 2 === 0 ? 0.5 : 0;
    const stamp: [offset: number, distance: number][] = [];
    for (let dz = -reach; dz <= reach; dz++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const distance = Math.hypot(dx - middle, dz - middle) - width / 2;
        if (distance <= margin) stamp.push([dz * grid.width + dx, Math.fround(distance)]);
      }
      yield;
    }
    const stations: number[] = [];
    for (const { x, z } of curveCells(this.points)) {
      const station = grid.indexOf(x, z);
      for (let at = 0; at < stamp.length; at++) {
        const index = station + stamp[at][0];
        if (stamp[at][1] >= beyond[index]) continue;
        beyond[index] = stamp[at][1];
        nearest[index] = stations.length;
      }
      stations.push(station);
      yield stamp.length / 2000;
    }
    return { stations, beyond, nearest };
  }
}

/**
 * The height of a bank that leaves an edge at a slope until it meets the ground. Towards the end of its margin it gets
 * steeper, so that it meets the ground there at the latest.
 */
export function bankAt(ground: number, edge: number, beyond: number, slope: number, margin: number): number {
  const most = Math.max(beyond * slope, (Math.abs(ground - edge) * beyond) / (margin + 1));
  return Math.min(Math.max(ground, edge - most), edge + most);
}
