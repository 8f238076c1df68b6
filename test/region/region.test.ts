import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InvalidCoordinateError } from "../../src/geometry";
import { Region, RegionTooLargeError } from "../../src/region";
import * as masks from "../../src/region/mask";
import {
  BAD_POSITIONS,
  boundsAround,
  cell,
  cellsBetween,
  forAll,
  key,
  keys,
  place,
  plus,
  unkey,
  v,
} from "../geometry/cells";

type Cell = ReturnType<typeof v>;
const unique = (cells: Cell[]) => [...new Set(cells.map(key))].map(unkey);
const clump = fc.tuple(cell(12), cell(6)).map(([at, size]) => cellsBetween(at, plus(at, size)));
const someCells = fc
  .tuple(fc.array(clump, { maxLength: 4 }), fc.array(cell(18), { maxLength: 20 }))
  .map((parts) => unique(parts.flat(2)));

function expectCells(region: Region, cells: Cell[]) {
  const expected = keys(cells).join(" ");
  expect(keys(region).join(" ")).toBe(expected);
  expect(keys([...region.boxes()].flatMap(({ min, max }) => cellsBetween(min, max))).join(" ")).toBe(expected);
  expect([region.size, region.isEmpty(), region.bounds]).toEqual([
    cells.length,
    cells.length === 0,
    boundsAround(cells),
  ]);
}

describe("Region", () => {
  it("holds the cells of a box, whole sections included", () => {
    forAll(
      [place, cell(20), cell(20)],
      (base, a, b) => {
        expectCells(Region.box(plus(base, a), plus(base, b)), cellsBetween(plus(base, a), plus(base, b)));
      },
      30,
    );
    expectCells(Region.box(v(-17, -1, 0), v(32, 16, 15)), cellsBetween(v(-17, -1, 0), v(32, 16, 15)));
  });

  it("has the algebra of sets", () => {
    forAll(
      [place, someCells, someCells],
      (base, ...lists) => {
        const [mine, theirs] = lists.map((list) => list.map((at) => plus(base, at)));
        const [a, b] = [Region.of(mine), Region.of(theirs)];
        const held = new Set(keys(theirs));
        const shared = mine.filter((at) => held.has(key(at)));
        expectCells(a.union(b), unique([...mine, ...theirs]));
        expectCells(a.intersect(b), shared);
        expectCells(
          a.subtract(b),
          mine.filter((at) => !held.has(key(at))),
        );
        expectCells(a, mine);
        expect(keys(mine.filter((at) => b.has(plus(at, v(0.5, 0.5, 0.5)))))).toEqual(keys(shared));
        expect(a.equals(b)).toBe(keys(mine).join() === keys(theirs).join());
        expect(a.subtract(b).union(a.intersect(b)).equals(a)).toBe(true);
      },
      80,
    );
  });

  it("moves and clips cell for cell", () => {
    forAll(
      [someCells, place, cell(20), cell(15), cell(15)],
      (cells, base, offset, a, b) => {
        const by = plus(base, offset);
        const inBox = (at: Cell) =>
          (["x", "y", "z"] as const).every((axis) => (at[axis] - a[axis]) * (at[axis] - b[axis]) <= 0);
        expectCells(
          Region.of(cells).translate(by),
          cells.map((at) => plus(at, by)),
        );
        expectCells(Region.of(cells).clip({ min: a, max: b }), cells.filter(inBox));
      },
      80,
    );
  });

  it("refuses bad coordinates and a box that touches too many sections", () => {
    for (const bad of BAD_POSITIONS) {
      expect(() => Region.box(bad, v(0, 0, 0))).toThrow(InvalidCoordinateError);
      expect(() => Region.of([bad])).toThrow(InvalidCoordinateError);
    }
    expect(() => Region.box(v(0, 0, 0), v(1e6, 0, 1e6))).toThrow(RegionTooLargeError);
  });
});

describe("a section's mask", () => {
  it("converts to indexes and rows and back, and knows its count and ends", () => {
    forAll(
      [fc.uniqueArray(fc.integer({ min: 0, max: 4095 }), { minLength: 1, maxLength: 200, size: "max" })],
      (list) => {
        const sorted = [...list].sort((a, b) => a - b);
        const mask = masks.maskOfIndexes(list);
        expect(masks.indexesOf(mask)).toEqual(sorted);
        const origin = v(-16, 32, 48);
        const cells = sorted.map((index) => masks.cellAt(origin, index));
        expect([masks.cellsOf(origin, mask), masks.lendCells(origin, mask)]).toEqual([cells, cells]);
        expect(masks.maskOfRows(masks.rowsOf(mask))).toBe(mask);
        expect([masks.countMask(mask), masks.firstIndex(mask), masks.lastIndex(mask)]).toEqual([
          list.length,
          sorted[0],
          sorted.at(-1),
        ]);
        expect(masks.countMask(masks.FULL_MASK & ~mask)).toBe(4096 - list.length);
      },
    );
  });
});
