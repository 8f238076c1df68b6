import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type BoundingBox } from "../../src/geometry/bounding-box";
import { cellsOf, columnMask, maskBounds } from "../../src/region/mask";
import { boxSections, splitOnGrid } from "../../src/region/section";
import { finish } from "../../src/runtime/job";
import { type Piece } from "../../src/world/snapshots/piece";
import { columnsOf } from "../../src/world/write/steps/columns";
import { cutOf } from "../../src/world/write/steps/cuts";
import { estimateOf } from "../../src/world/write/steps/prices";

const v = (x: number, y: number, z: number) => ({ x, y, z });
const ZERO = v(0, 0, 0);
const keysOf = (parts: readonly { origin: typeof ZERO; mask: bigint }[]) =>
  parts.flatMap(({ origin, mask }) => cellsOf(origin, mask).map(({ x, y, z }) => `${x} ${y} ${z}`)).sort();

function cellsIn({ min, max }: BoundingBox): string[] {
  const keys: string[] = [];
  for (let x = min.x; x <= max.x; x++)
    for (let y = min.y; y <= max.y; y++) for (let z = min.z; z <= max.z; z++) keys.push(`${x} ${y} ${z}`);
  return keys.sort();
}

const corner = fc.integer({ min: -20, max: 20 });
const boxes = (width: number, height: number) =>
  fc
    .tuple(corner, corner, corner, fc.nat(width - 1), fc.nat(height - 1), fc.nat(width - 1))
    .map(([x, y, z, dx, dy, dz]) => ({ min: v(x, y, z), max: v(x + dx, y + dy, z + dz) }));
const RUNS = { seed: 1, numRuns: 25 };

describe("columns", () => {
  test("hold each cell of a box once, from the bottom up, and none is over 32 high", () => {
    const holds = (box: BoundingBox) => {
      const columns = finish(columnsOf([...boxSections(box)]));
      expect(keysOf(columns)).toEqual(cellsIn(box));
      const bounds = columns.map(({ origin, mask }) => maskBounds(origin, mask));
      expect(Math.max(...bounds.map(({ min, max }) => max.y - min.y))).toBeLessThan(32);
      const isOver = (a: BoundingBox, b: BoundingBox) =>
        a.min.x === b.min.x && a.min.z === b.min.z && a.min.y > b.min.y;
      expect(bounds.some((a, at) => bounds.slice(at + 1).some((b) => isOver(a, b)))).toBe(false);
    };
    fc.assert(fc.property(boxes(20, 70), holds), RUNS);
  });

  test("take 32 layers at any height in one", () => {
    expect(finish(columnsOf([...boxSections({ min: v(0, 60, 0), max: v(15, 91, 15) })]))).toHaveLength(1);
  });

  test("keep apart sections that make no box, unless they share a snapshot", () => {
    const parts = [0, 16].map((y) => ({ origin: v(0, y, 0), mask: 1n | (1n << 4095n) }));
    const sharing = parts.map((part) => ({ ...part, shares: "one" }));
    expect([parts, sharing].map((each) => finish(columnsOf(each)).length)).toEqual([2, 1]);
  });

  test("at any corner come apart into the sections of the grid", () => {
    const holds = (box: BoundingBox) =>
      void expect(keysOf(splitOnGrid(box.min, columnMask(box.min, box)))).toEqual(cellsIn(box));
    fc.assert(fc.property(boxes(16, 32), holds), RUNS);
  });
});

describe("a write", () => {
  const snapshot = (structure: string, min: typeof ZERO, max: typeof ZERO): Piece => ({
    mask: columnMask(ZERO, { min, max }),
    source: { structure, box: { min, max }, group: 1, ties: [], hasOnlyOuterTies: true },
  });
  const cut = (pieces: Piece[], longest: number) => {
    const cells = { origin: ZERO, mask: pieces.reduce((all, { mask }) => all | mask, 0n) };
    return cutOf(cells, pieces, estimateOf({ origin: ZERO, pieces }), longest);
  };
  const [lower, upper] = [snapshot("a", ZERO, v(15, 9, 15)), snapshot("b", v(0, 10, 0), v(15, 31, 15))];

  test("that fits is not cut", () => {
    expect(cut([lower, upper], 40)).toBeUndefined();
  });

  test("of two snapshots is cut between them, the lower first", () => {
    expect(cut([lower, upper], 10)).toEqual([lower.mask, upper.mask]);
  });

  test("of one snapshot is not halved where emptying the other half would cost as much", () => {
    expect(cut([snapshot("a", ZERO, v(15, 31, 15))], 10)).toBeUndefined();
  });

  test("puts off the small snapshots that lie within a large one", () => {
    const small = [1, 3, 5, 7, 9, 11].map((x) => snapshot(`s${x}`, v(x, 1, 0), v(x, 1, 0)));
    const holes = small.reduce((all, { mask }) => all | mask, 0n);
    const large = snapshot("a", ZERO, v(15, 31, 15));
    expect(cut([{ ...large, mask: large.mask ^ holes }, ...small], 10)).toEqual([large.mask ^ holes, holes]);
  });
});
