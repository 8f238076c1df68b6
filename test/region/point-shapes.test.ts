import { describe, expect, test } from "vitest";
import { coneShape, curveShape, hullShape, InvalidShapeError, Region, type Shape, torusShape } from "../../src/region";
import { Random } from "../support/random";

type Cell = { x: number; y: number; z: number };
const at = (x: number, y: number, z: number): Cell => ({ x, y, z });
const cellsOf = (shape: Shape) => [...Region.from(shape)];
const steps = (a: Cell, b: Cell) => Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y), Math.abs(a.z - b.z));

function somePoints(seed: number, most: number): Cell[] {
  const random = new Random("points", seed);
  return Array.from({ length: random.int(1, most) }, () => at(random.int(-9, 9), random.int(-9, 9), random.int(-9, 9)));
}

function isJoined(cells: Cell[]): boolean {
  const reached = new Set([cells[0]]);
  for (const cell of reached) for (const other of cells) if (steps(cell, other) === 1) reached.add(other);
  return reached.size === cells.length;
}

test.each([
  [8, 2],
  [20, 0],
  [2, 4],
  [0, 3],
  [5.5, 1.25],
])("a torus of %d and %d is the cells within its tube's radius of its circle", (radius, thickness) => {
  const centre = at(-3, 14, 9);
  const box = Region.box(at(-30, 0, -20), at(30, 30, 40));
  const near = ({ x, y, z }: Cell) => Math.hypot(Math.hypot(x + 3, z - 9) - radius, y - 14) <= thickness + 0.5 + 1e-9;
  const shape = torusShape(centre, radius, thickness);
  expect(Region.from(shape).equals(Region.of([...box].filter(near)))).toBe(true);
  expect(Region.from(shape).bounds).toEqual(shape.bounds);
});

test("a cone's layers are discs that narrow evenly from its radius to one block", () => {
  const cells = cellsOf(coneShape(at(15, 14, 0), 4, 5));
  expect([14, 15, 16, 17, 18, 19].map((y) => cells.filter((cell) => cell.y === y).length)).toEqual([
    69, 37, 21, 9, 1, 0,
  ]);
  expect(cellsOf(coneShape(at(0, 0, 0), 4, 1))).toHaveLength(69);
});

describe("a hull", () => {
  const box = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => at(bits & 1 ? 20 : -3, bits & 2 ? 4 : 0, bits & 4 ? 2 : 0));

  test.each([
    ["one point", [at(3, 4, 5), at(3, 4, 5)], 1],
    ["a line", [at(0, 0, 0), at(20, 10, 5)], 21],
    ["a level triangle", [at(0, 0, 0), at(4, 0, 0), at(0, 0, 4)], 15],
    ["a sloping sheet", [at(0, 0, 0), at(10, 5, 0), at(10, 5, 6), at(0, 0, 6)], 77],
    ["a tetrahedron", [at(0, 0, 0), at(4, 0, 0), at(0, 4, 0), at(0, 0, 4)], 35],
    ["a box with a point inside", [at(1, 1, 1), ...box], 24 * 5 * 3],
  ])("of %s has the cells that geometry gives it", (_, points, size) => {
    expect(cellsOf(hullShape(points))).toHaveLength(size);
    expect(cellsOf(hullShape(points.toReversed()))).toHaveLength(size);
  });

  test("holds every cell that lies between its points, and none more than a block beyond them in any direction", () => {
    for (let seed = 0; seed < 60; seed++) {
      const [points, random] = [somePoints(seed, 12), new Random("directions", seed)];
      const doubled = points.map(({ x, y, z }) => at(2 * x, 2 * y, 2 * z));
      const region = Region.from(hullShape(doubled));
      const middles = points.flatMap((a) => points.map((b) => at(a.x + b.x, a.y + b.y, a.z + b.z)));
      expect(middles.filter((cell) => !region.has(cell))).toEqual([]);
      const cells = [...region];
      for (let round = 0; round < 20; round++) {
        const way = at(random.int(-5, 5), random.int(-5, 5), random.int(-5, 5));
        const reach = (all: Cell[]) => Math.max(...all.map(({ x, y, z }) => x * way.x + y * way.y + z * way.z));
        expect(reach(cells) - reach(doubled)).toBeLessThanOrEqual(Math.hypot(way.x, way.y, way.z));
      }
    }
  });
});

describe("a curve", () => {
  test("is an unbroken line through its points, within its bounds", () => {
    for (let seed = 0; seed < 60; seed++) {
      const points = somePoints(seed, 6);
      const shape = curveShape(points);
      const region = Region.from(shape);
      expect([points.filter((point) => !region.has(point)), isJoined([...region])], `seed ${seed}`).toEqual([[], true]);
      expect(region.clip(shape.bounds!).size).toBe(region.size);
    }
  });

  test("is straight between two points, and bulges beyond the corners of a closed square", () => {
    expect(cellsOf(curveShape([at(0, 0, 0), at(30, 0, 0)]))).toHaveLength(31);
    const square = [at(0, 0, 0), at(16, 0, 0), at(16, 0, 16), at(0, 0, 16), at(0, 0, 0)];
    expect(Region.from(curveShape(square)).bounds).toEqual({ min: at(-2, 0, -2), max: at(18, 0, 18) });
  });
});

test.each([hullShape, curveShape])("%o refuses no points, too many, and ones too far apart", (shapeOf) => {
  for (const points of [[], Array(65).fill(at(0, 0, 0)), [at(0, 0, 0), at(5000, 0, 0)]]) {
    expect(() => shapeOf(points)).toThrow(InvalidShapeError);
  }
});
