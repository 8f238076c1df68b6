import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { boxAround, toPoints } from "./points";
import { rowShape, type Run } from "./row-shape";
import { type Section, sectionOrigin } from "./section";
import type { Shape } from "./shape";

const { add, cross, dot, scale, subtract } = Vector3Utils;

const AXES: readonly Vector3[] = [
  { x: 1, y: 0, z: 0 },
  { x: 0, y: 1, z: 0 },
  { x: 0, y: 0, z: 1 },
];

/** A face of a hull. Its corners run anticlockwise as seen from outside, and its normal is twice its area long. */
interface Triangle {
  readonly corners: readonly Vector3[];
  readonly normal: Vector3;
  readonly offset: number;
}

/** The points `p` for which `normal · p` is at most `offset`. */
type HalfSpace = Pick<Triangle, "normal" | "offset">;

function triangle(a: Vector3, b: Vector3, c: Vector3): Triangle {
  const normal = cross(subtract(b, a), subtract(c, a));
  return { corners: [a, b, c], normal, offset: dot(normal, a) };
}

function edgesOf({ corners: [a, b, c] }: Triangle): [Vector3, Vector3][] {
  return [
    [a, b],
    [b, c],
    [c, a],
  ];
}

/** The faces of a first solid. Where the points lie in a plane or on a line, neighbours of the first complete it. */
function tetrahedron(points: readonly Vector3[]): Triangle[] {
  const [a] = points;
  const candidates = [...points, ...AXES.map((axis) => add(a, axis))];
  const b = candidates.find((point) => !Vector3Utils.equals(point, a))!;
  const c = candidates.find((point) => Vector3Utils.magnitude(triangle(a, b, point).normal) > 0)!;
  const base = triangle(a, b, c);
  const apex = candidates.find((point) => dot(base.normal, point) !== base.offset)!;
  const floor = dot(base.normal, apex) < base.offset ? base : triangle(a, c, b);
  return [floor, ...edgesOf(floor).map(([from, to]) => triangle(to, from, apex))];
}

/** Takes in the points one by one: each replaces the faces that it sees by a cone on their rim. */
function facesAround(points: readonly Vector3[]): Triangle[] {
  let faces = tetrahedron(points);
  for (const point of points) {
    const sees = ({ normal, offset }: Triangle): boolean => dot(normal, point) > offset;
    const edges = faces.filter(sees).flatMap(edgesOf);
    const rim = edges.filter(([from, to]) => !edges.some(([start, end]) => start === to && end === from));
    faces = [...faces.filter((face) => !sees(face)), ...rim.map(([from, to]) => triangle(from, to, point))];
  }
  return faces;
}

/** The hull's faces, and the planes that blunt the edges of its outline as seen along each axis. */
function* halfSpacesOf(
  points: readonly Vector3[],
  faces: readonly Triangle[],
  pause: Section,
): Generator<Section, HalfSpace[], void> {
  const holdsAll = ({ normal, offset }: HalfSpace): boolean => points.every((point) => dot(normal, point) <= offset);
  const found: HalfSpace[] = [...faces];
  for (const face of faces) {
    const back = { normal: scale(face.normal, -1), offset: -face.offset };
    const outline = edgesOf(face).flatMap(([from, to]) =>
      AXES.map((axis) => cross(subtract(to, from), axis)).map((normal) => ({ normal, offset: dot(normal, from) })),
    );
    found.push(...[back, ...outline].filter(holdsAll));
    yield pause;
  }
  return found;
}

/** The cells of a row that lie in all of some half-spaces, of those from 0 to `last`. */
function runIn(limits: readonly HalfSpace[], y: number, z: number, last: number): Run {
  let first = 0;
  for (let index = 0; index < limits.length && first <= last; index++) {
    const { normal, offset } = limits[index];
    const room = offset - normal.y * y - normal.z * z;
    if (normal.x > 0) last = Math.min(last, Math.floor(room / normal.x));
    else if (normal.x < 0) first = Math.max(first, Math.ceil(room / normal.x));
    else if (room < 0) last = -1;
  }
  return [first, last];
}

/**
 * The smallest shape without dents that holds some points. Its faces reach out by less than half a block, so that points
 * in a plane give a sheet without holes, and two points give a line.
 */
export function hullShape(locations: readonly Vector3[]): Shape {
  const cells = toPoints(locations);
  const bounds = boxAround(cells);
  // Measured from a corner, every product stays a small whole number, and so exact.
  const points = cells.map((cell) => subtract(cell, bounds.min));
  const faces = facesAround(points);
  const volume = faces.reduce((sum, { offset }) => sum + offset / 6, 0);
  const skin = faces.reduce((sum, { normal }) => sum + longestOf(normal) / 4, 0);
  const { min, max } = bounds;
  let limits: HalfSpace[] | undefined;
  const rows = rowShape(bounds, volume + skin, (y, z) => {
    const [first, last] = runIn(limits!, y - min.y, z - min.z, max.x - min.x);
    return [[min.x + first, min.x + last]];
  });
  return {
    ...rows,
    *sections(within): Generator<Section, void, void> {
      limits ??= (yield* halfSpacesOf(points, faces, { origin: sectionOrigin(min), mask: 0n })).map(widened);
      yield* rows.sections(within);
    },
  };
}

function longestOf({ x, y, z }: Vector3): number {
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
}

/** Moves a plane out by half a block. Of two opposite ones, only one takes the cells that lie exactly that far out. */
function widened({ normal, offset }: HalfSpace): HalfSpace {
  const takesTies = (normal.y || normal.x || normal.z) >= 0;
  return { normal, offset: offset + longestOf(normal) / 2 - (takesTies ? 0 : 0.25) };
}
