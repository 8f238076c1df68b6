import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BoundingBoxUtils } from "../../src/geometry";
import * as shapes from "../../src/region";
import { combinedShape } from "../../src/volume";
import { cell, cellsBetween, forAll, key, keys, NEIGHBORS, place, plus, unkey, v } from "../geometry/cells";

const { Region } = shapes;
type Cell = ReturnType<typeof v>;
const spot = fc.tuple(place, cell(9)).map(([base, offset]) => plus(base, offset));
const radius = fc.integer({ min: 0, max: 16 }).map((n) => n / 2);
const SIDES = NEIGHBORS.slice(2);

function skin(cells: Cell[], steps = NEIGHBORS) {
  const held = new Set(cells.map(key));
  return cells.filter((at) => steps.some((step) => !held.has(key(plus(at, step)))));
}

/** The offsets inside an ellipsoid, in whole numbers so that the surface is exact. */
function ball({ x, y, z }: Cell) {
  const [a, b, c] = [x, y, z].map((r) => (2 * r) ** 2);
  const reach = v(Math.ceil(x), Math.ceil(y), Math.ceil(z));
  return cellsBetween(v(-reach.x, -reach.y, -reach.z), reach).filter(
    (at) => 4 * (at.x ** 2 * b * c + at.y ** 2 * a * c + at.z ** 2 * a * b) <= a * b * c,
  );
}

/** Checks a shape's cells, its bounds, and the part of it that is asked for within a box. */
function expectShape(shape: shapes.Shape, at: Cell, offsets: Cell[]) {
  const cells = offsets.map((offset) => plus(at, offset));
  const region = Region.from(shape);
  expect(keys(region).join(" ")).toBe(keys(cells).join(" "));
  expect(cells.length === 0 || region.clip(shape.bounds!).equals(region)).toBe(true);
  const within = BoundingBoxUtils.createValid(plus(at, v(-2, 1, -30)), plus(at, v(30, 4, 1)));
  expect(Region.ofSections(shape.sections(within)).clip(within).equals(region.clip(within))).toBe(true);
}

describe("shapes", () => {
  it.each([
    [1, 19, 18, 9, 8, 1, 1],
    [2, 81, 54, 21, 12, 10, 9],
    [5, 739, 278, 97, 28, 165, 81],
    [10, 4945, 1082, 349, 56, 1330, 361],
    [20, 36137, 4242, 1313, 112, 10660, 1521],
  ])("of size %i have as many cells as WorldEdit's", (size, ...counts) => {
    const at = v(-3, 70, 29_999_990);
    const makers = [
      (hollow: boolean) => shapes.sphereShape(at, size, { hollow }),
      (hollow: boolean) => shapes.cylinderShape(at, size, 1, { hollow }),
      (hollow: boolean) => shapes.pyramidShape(at, size, { hollow }),
    ];
    expect(makers.flatMap((make) => [false, true].map((hollow) => Region.from(make(hollow)).size))).toEqual(counts);
  });

  it("an ellipsoid holds the cells within its radii plus a half", () => {
    forAll(
      [spot, radius, radius, radius, fc.boolean()],
      (at, x, y, z, hollow) => {
        const solid = ball(v(x + 0.5, y + 0.5, z + 0.5));
        expectShape(shapes.sphereShape(at, v(x, y, z), { hollow }), at, hollow ? skin(solid) : solid);
      },
      60,
    );
  });

  it("a sphere with whole sections inside it is exact, solid or hollow", () => {
    const solid = ball(v(29.5, 17.5, 18.5));
    for (const hollow of [false, true]) {
      expectShape(shapes.sphereShape(v(8, 8, 8), v(29, 17, 18), { hollow }), v(8, 8, 8), hollow ? skin(solid) : solid);
    }
  });

  it("a cylinder rises from its base, and has no floor or lid when hollow", () => {
    forAll(
      [spot, radius, radius, fc.integer({ min: 1, max: 18 }), fc.boolean()],
      (at, x, z, height, hollow) => {
        const solid = ball(v(x + 0.5, 0.5, z + 0.5)).flatMap((base) => cellsBetween(base, { ...base, y: height - 1 }));
        expectShape(shapes.cylinderShape(at, { x, z }, height, { hollow }), at, hollow ? skin(solid, SIDES) : solid);
      },
      60,
    );
  });

  it("a pyramid is squares that shrink, or their rims", () => {
    forAll(
      [spot, fc.integer({ min: 1, max: 12 }), fc.boolean()],
      (at, size, hollow) => {
        const solid = Array.from({ length: size }, (_, y) =>
          cellsBetween(v(y + 1 - size, y, y + 1 - size), v(size - y - 1, y, size - y - 1)),
        ).flat();
        expectShape(shapes.pyramidShape(at, size, { hollow }), at, hollow ? skin(solid, SIDES) : solid);
      },
      40,
    );
  });

  it("a box has walls and faces", () => {
    forAll(
      [spot, cell(9), cell(9)],
      (at, a, b) => {
        const solid = cellsBetween(a, b);
        const corners = [plus(at, a), plus(at, b)] as const;
        for (const [shape, cells] of [
          [shapes.boxShape(...corners), solid],
          [shapes.wallsShape(shapes.boxShape(...corners)), skin(solid, SIDES)],
          [shapes.facesShape(shapes.boxShape(...corners)), skin(solid)],
        ] as const) {
          expectShape(shape, at, cells);
          expect(shape.estimate).toBe(cells.length);
        }
      },
      40,
    );
  });

  it("a line has one cell a step, each within half a cell of the true line", () => {
    forAll(
      [spot, cell(25)],
      (at, end) => {
        const steps = Math.max(...Object.values(end).map(Math.abs));
        const axis = (["x", "y", "z"] as const).find((name) => Math.abs(end[name]) === steps)!;
        const line = Region.from(shapes.lineShape(at, plus(at, end))).translate(v(-at.x, -at.y, -at.z));
        expect([line.size, line.has(v(0, 0, 0)), line.has(end)]).toEqual([steps + 1, true, true]);
        for (const found of line) {
          const share = steps && found[axis] / end[axis];
          expect(
            Math.max(...(["x", "y", "z"] as const).map((name) => Math.abs(found[name] - share * end[name]))),
          ).toBeLessThan(0.500001);
        }
      },
      60,
    );
  });

  it("a thick line holds every cell within its thickness of the thin one", () => {
    forAll(
      [spot, cell(9), fc.constantFrom(0.5, 1, 1.5, 2, 3)],
      (at, end, thickness) => {
        const thin = [...Region.from(shapes.lineShape(v(0, 0, 0), end))];
        const thick = new Set(
          thin.flatMap((centre) => ball(v(thickness, thickness, thickness)).map((offset) => key(plus(centre, offset)))),
        );
        expectShape(shapes.lineShape(at, plus(at, end), thickness), at, [...thick].map(unkey));
      },
      30,
    );
  });

  it("a stack lets the last shape over a cell decide, and has a skin", () => {
    const layer = fc.record({ a: cell(7), b: cell(7), subtract: fc.boolean() });
    forAll(
      [spot, fc.array(layer, { maxLength: 5 })],
      (at, layers) => {
        const set = new Set<string>();
        for (const { a, b, subtract } of layers)
          for (const found of cellsBetween(a, b)) set[subtract ? "delete" : "add"](key(found));
        const stack = combinedShape(
          layers.map(({ a, b, subtract }) => ({ shape: shapes.boxShape(plus(at, a), plus(at, b)), subtract })),
        );
        expectShape(stack, at, [...set].map(unkey));
        expectShape(shapes.facesShape(stack), at, skin([...set].map(unkey)));
      },
      60,
    );
  });

  it("refuse sizes that they cannot have, and a vast one is refused unseen", () => {
    for (const bad of [-1, NaN, Infinity])
      expect(() => shapes.sphereShape(v(0, 0, 0), bad)).toThrow(shapes.InvalidShapeError);
    expect(() => shapes.pyramidShape(v(0, 0, 0), 0)).toThrow(shapes.InvalidShapeError);
    expect(() => Region.from(shapes.sphereShape(v(0, 0, 0), 4000))).toThrow(shapes.RegionTooLargeError);
  });
});
