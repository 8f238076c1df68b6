import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { facesShape, lineShape, movedShape, Region, sphereShape, wallsShape } from "../../src/region";
import {
  BlockVolume,
  BlockVolumeUtils,
  boundsOf,
  CompoundBlockVolume,
  RelativeVolumeListBlockVolume,
  Selection,
} from "../../src/volume";
import { cell as cellWithin, key, keys, plus, v } from "../geometry/cells";
import { ListBlockVolume } from "../support/server-values";

type Cell = { x: number; y: number; z: number };

const cell = cellWithin(9);
const area = fc.oneof(
  fc.tuple(cell, cell).map(([from, to]) => new BlockVolume(from, to)),
  fc.tuple(cell, fc.nat(5)).map(([centre, radius]) => sphereShape(centre, radius)),
  fc.tuple(cell, cell).map(([from, to]) => lineShape(from, to, 1)),
  fc.array(cell, { maxLength: 4 }).map((cells) => new ListBlockVolume(cells)),
);
const RUNS = { seed: 12, numRuns: 40 };

describe("a box, in whichever form,", () => {
  const [from, to] = [v(0, 0, 0), v(3, 2, 3)];
  const [compound, selection, list] = [new CompoundBlockVolume(), new Selection(), new RelativeVolumeListBlockVolume()];
  for (const stack of [compound, selection]) stack.pushVolume({ volume: { from, to } });
  list.add({ from, to });
  const native = new ListBlockVolume([...Region.box(from, to)]);
  const forms = { corners: { from, to }, bounds: { min: from, max: to }, compound, selection, list, native };

  test.each(Object.entries({ ...forms, volume: new BlockVolume(to, from) }))("is an area as %s", (_name, form) => {
    const sizes = [form, wallsShape(form), facesShape(form), movedShape(form, to)].map(
      (each) => Region.from(each).size,
    );
    expect(sizes).toEqual([48, 36, 44, 48]);
    expect([Region.box(from, to).equals(form), Region.box(from, to).subtract(form).size]).toEqual([true, 0]);
    expect(boundsOf(form)).toEqual({ min: from, max: to });
  });
});

describe("a compound volume of any areas", () => {
  test("holds what a set of cells does, through pushes, pops, moves and copies", () => {
    const step = fc.oneof(
      { weight: 4, arbitrary: fc.record({ volume: area, action: fc.nat(1) }) },
      { weight: 1, arbitrary: fc.constant("pop" as const) },
      { weight: 1, arbitrary: cell },
    );
    const property = fc.property(fc.array(step, { maxLength: 7 }), cell, (steps, probe) => {
      const compound = new CompoundBlockVolume();
      let layers: { cells: Cell[]; action: number }[] = [];
      let earlier: [Iterable<Cell>, string[]] = [[], []];
      for (const each of steps) {
        if (each === "pop") {
          compound.popVolume();
          layers.pop();
        } else if ("volume" in each) {
          compound.pushVolume({ ...each, locationRelativity: 0 });
          const cells = [...Region.from(each.volume)].map((at) => plus(at, compound.getOrigin()));
          layers.push({ cells, action: each.action });
        } else {
          compound.translateOrigin(each);
          layers = layers.map((layer) => ({ ...layer, cells: layer.cells.map((at) => plus(at, each)) }));
        }
        const model = new Set<string>();
        for (const { cells, action } of layers) for (const at of cells) model[action ? "delete" : "add"](key(at));
        const expected = [...model].sort();
        const copy = new Selection();
        copy.set(compound);
        expect(compound.isInside(probe)).toBe(model.has(key(probe)));
        expect(keys(Region.from(copy)).join()).toBe(expected.join());
        expect(keys(earlier[0]).join()).toBe(earlier[1].join());
        earlier = [compound.getBlockLocationIterator(), expected];
      }
      expect(keys(earlier[0]).join()).toBe(earlier[1].join());
    });
    fc.assert(property, RUNS);
  });

  test("works out only the part of a vast shape that is asked for", () => {
    const compound = new CompoundBlockVolume();
    compound.pushVolume({ volume: sphereShape(v(0, 0, 0), 4000) });
    compound.pushVolume({ volume: sphereShape(v(0, 0, 0), 1), action: 1 });
    const part = { min: v(-2, -2, -2), max: v(2, 2, 2) };
    const cells = Region.ofSections(compound.asShape().sections(part)).clip(part);
    expect(cells.size).toBe(125 - Region.from(sphereShape(v(0, 0, 0), 1)).size);
  });
});

describe("getClosest and getFarthest", () => {
  test("give the first of all cells sorted by distance", () => {
    const property = fc.property(cell, cell, cell, fc.integer({ min: 1, max: 90 }), (from, to, at, count) => {
      const volume = new BlockVolume(from, to);
      const squared = ({ x, y, z }: Cell) => (x - at.x) ** 2 + (y - at.y) ** 2 + (z - at.z) ** 2;
      const sorted = (sign: number) =>
        [...volume.getBlockLocationIterator()].sort((a, b) => sign * (squared(a) - squared(b))).slice(0, count);
      expect(volume.getClosest(count, at).map(key)).toEqual(sorted(1).map(key));
      expect(volume.getFarthest(count, at).map(key)).toEqual(sorted(-1).map(key));
    });
    fc.assert(property, RUNS);
  });

  test("answer for a vast box, and refuse a count below 1", () => {
    const vast = new BlockVolume(v(0, 0, 0), v(1e6, 1e6, 1e6));
    expect(vast.getFarthest(1, v(1, 1, 9e5))).toEqual([v(1e6, 1e6, 0)]);
    expect(() => vast.getClosest(0, v(0, 0, 0))).toThrow(RangeError);
  });
});

describe("RelativeVolumeListBlockVolume", () => {
  test("lists disjoint boxes that hold what was added and not removed", () => {
    const property = fc.property(fc.array(fc.tuple(area, fc.boolean()), { maxLength: 4 }), (steps) => {
      const [list, model] = [new RelativeVolumeListBlockVolume(), new Set<string>()];
      for (const [each, adds] of steps) {
        list[adds ? "add" : "remove"](each);
        for (const at of Region.from(each)) model[adds ? "add" : "delete"](key(at));
      }
      const listed = list.getVolumeList().flatMap((box) => [...box.getBlockLocationIterator()]);
      expect([keys(listed).join(), list.getCapacity()]).toEqual([[...model].sort().join(), model.size]);
    });
    fc.assert(property, RUNS);
  });

  test("keeps a box whole, and moves with its origin", () => {
    const list = new RelativeVolumeListBlockVolume(v(1, 1, 1));
    list.set(new BlockVolume(v(-20, 0, 0), v(20, 20, 20)));
    list.moveTo(v(2, 1, 1));
    expect([list.volumeCount, list.getMin(), list.origin]).toEqual([1, v(-19, 0, 0), v(2, 1, 1)]);
    list.remove([v(0, 0, 0)]);
    expect([v(1, 0, 0), v(-1, 0, 0)].map((way) => list.hasAdjacent(v(1, 0, 0), way))).toEqual([true, false]);
  });
});

test("BlockVolumeUtils works on plain corners and leaves them as they are", () => {
  const box = { from: v(2, 0, 0), to: v(0, 1, 0) };
  const moved = BlockVolumeUtils.translate(box, v(3, 0, 0));
  expect([box.from, moved.from, BlockVolumeUtils.getCapacity(box)]).toEqual([v(2, 0, 0), v(5, 0, 0), 6]);
  expect(BlockVolumeUtils.doesVolumeTouchFaces(box, moved)).toBe(true);
  expect([moved, { from: box.to, to: box.from }].map((other) => BlockVolumeUtils.equals(box, other))).toEqual([
    false,
    true,
  ]);
});
