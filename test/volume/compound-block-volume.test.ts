import { BlockVolume as NativeBlockVolume, ListBlockVolume } from "@minecraft/server";
import { describe, expect, it } from "vitest";
import { InvalidCoordinateError } from "../../src/geometry";
import {
  BlockVolume,
  CompoundBlockVolume,
  CompoundBlockVolumeAction as Action,
  CompoundBlockVolumePositionRelativity as Relativity,
} from "../../src/volume";
import { BAD_POSITIONS, cellsBetween, keys, plus, v } from "../geometry/cells";

type Cell = ReturnType<typeof v>;
const add = (from: Cell, to = from) => ({ volume: new BlockVolume(from, to), action: Action.Add });
const subtract = (from: Cell, to = from) => ({ volume: new BlockVolume(from, to), action: Action.Subtract });
const cellsOf = (volume: CompoundBlockVolume) => keys(volume.getBlockLocationIterator());

function stackOf(...items: Parameters<CompoundBlockVolume["pushVolume"]>[0][]) {
  const volume = new CompoundBlockVolume();
  for (const item of items) volume.pushVolume(item);
  return volume;
}

/** Takes the first cell and subtracts around it until none is left, and returns the cells taken. */
function drain(volume: CompoundBlockVolume, reach: number) {
  const taken: Cell[] = [];
  for (let next; !(next = volume.getBlockLocationIterator().next()).done;) {
    taken.push(next.value);
    volume.pushVolume(subtract(plus(next.value, v(-reach, -reach, -reach)), plus(next.value, v(reach, reach, reach))));
  }
  return taken;
}

describe("CompoundBlockVolume", () => {
  it("lets the last entry over a cell win", () => {
    const at = v(1, 2, 3);
    const volume = stackOf(add(at), subtract(at));
    expect([volume.isInside(at), cellsOf(volume), volume.isEmpty()]).toEqual([false, [], false]);
    volume.pushVolume(add(at));
    expect([volume.isInside(at), cellsOf(volume), volume.volumeCount]).toEqual([true, ["1,2,3"], 3]);
  });

  it("gives the five cells of an L once each, and the capacity of its bounding box", () => {
    const volume = stackOf(add(v(0, 0, 0), v(2, 0, 0)), add(v(0, 0, 0), v(0, 0, 2)));
    expect(cellsOf(volume)).toEqual(["0,0,0", "0,0,1", "0,0,2", "1,0,0", "2,0,0"]);
    expect(volume.capacity).toBe(9);
  });

  it("takes an action that is left out or numeric, reversed corners, and plain or native volumes", () => {
    const volume = stackOf(
      { volume: { from: v(3, 0, 0), to: v(0, 0, 0) } },
      { volume: new NativeBlockVolume(v(2, 0, 0), v(1, 0, 0)), action: 1 },
      { volume: new BlockVolume(v(5, 0, 0), v(5, 0, 0)), action: 0 },
    );
    expect(cellsOf(volume)).toEqual(["0,0,0", "3,0,0", "5,0,0"]);
    expect(volume.items[0]).toEqual({ ...add(v(3, 0, 0), v(0, 0, 0)), locationRelativity: Relativity.Relative });
  });

  it("floors a fractional origin", () => {
    const volume = new CompoundBlockVolume(v(-0.3, 64.6, 7.9));
    volume.pushVolume(add(v(0, 0, 0)));
    expect([volume.getOrigin(), cellsOf(volume)]).toEqual([v(-1, 64, 7), ["-1,64,7"]]);
  });

  it("shares no object with its caller", () => {
    const item = add(v(0, 0, 0));
    const volume = stackOf(item, add(v(20, 0, 0), v(21, 0, 0)));
    item.volume.from.x = -5;
    for (const at of volume.getBlockLocationIterator()) at.y = 9;
    for (const at of [volume.getOrigin(), volume.getMin(), volume.getMax(), volume.items[0].volume.to]) at.z = 9;
    expect(cellsOf(volume)).toEqual(["0,0,0", "20,0,0", "21,0,0"]);
    expect(volume.getBoundingBox()).toEqual({ min: v(0, 0, 0), max: v(21, 0, 0) });
  });

  it("moves relative entries with the origin, unless they are preserved", () => {
    const volume = stackOf(add(v(1, 0, 0)), { ...add(v(0, 5, 0)), locationRelativity: Relativity.Absolute });
    volume.translateOrigin(v(10, 0, 0));
    volume.setOrigin(v(30, 0, 0), true);
    volume.pushVolume(add(v(1, 0, 0)));
    expect(cellsOf(volume)).toEqual(["0,5,0", "11,0,0", "31,0,0"]);
    expect(volume.items.map((item) => item.volume.from)).toEqual([v(-19, 0, 0), v(0, 5, 0), v(1, 0, 0)]);
    expect(volume.peekLastVolume(Relativity.Absolute)).toEqual({ ...add(v(31, 0, 0)), locationRelativity: 1 });
    volume.popVolume();
    expect(volume.peekLastVolume(Relativity.Relative)).toEqual({ ...add(v(-30, 5, 0)), locationRelativity: 0 });
  });

  it("is harmless when empty", () => {
    const volume = stackOf(add(v(0, 0, 0), v(3, 3, 3)));
    volume.setOrigin(v(1, 2, 3));
    volume.clear();
    expect([volume.capacity, volume.popVolume(), volume.peekLastVolume(), cellsOf(volume)]).toEqual([
      0,
      false,
      undefined,
      [],
    ]);
    expect([volume.getMin(), volume.getMax()]).toEqual([v(1, 2, 3), v(1, 2, 3)]);
    expect([volume.replaceOrAddLastVolume(add(v(0, 0, 0))), volume.volumeCount]).toEqual([true, 1]);
  });

  it("refuses bad input at the call, and stays as it was", () => {
    const volume = stackOf(add(v(0, 0, 0)));
    for (const bad of BAD_POSITIONS) {
      for (const call of [
        // The origin is optional, so `null` is no mistake there.
        ...(bad === null ? [] : [() => new CompoundBlockVolume(bad)]),
        () => volume.pushVolume({ volume: { from: v(0, 0, 0), to: bad } }),
        () => volume.replaceOrAddLastVolume({ volume: { from: bad, to: bad } }),
        () => volume.pushVolume({} as never),
        () => volume.setOrigin(bad),
        () => volume.translateOrigin(bad),
        () => volume.isInside(bad),
      ]) {
        expect(call).toThrow(InvalidCoordinateError);
      }
    }
    expect(() => volume.pushVolume({ ...add(v(0, 0, 0)), action: "Subtract" as never })).toThrow(/item.action/);
    expect([cellsOf(volume), volume.volumeCount]).toEqual([["0,0,0"], 1]);
  });

  it("converts to the game's list and to the game's boxes", () => {
    const volume = stackOf(add(v(-3, -3, -3), v(3, 3, 3)), subtract(v(-1, -1, -1), v(1, 3, 1)));
    const boxes = [...volume.toNativeBoxes()];
    expect(volume.toNative()).toBeInstanceOf(ListBlockVolume);
    expect(keys(volume.toNative().getBlockLocationIterator())).toEqual(cellsOf(volume));
    expect(boxes.every((box) => box instanceof NativeBlockVolume)).toBe(true);
    expect(keys(boxes.flatMap((box) => cellsBetween(box.from, box.to)))).toEqual(cellsOf(volume));
    expect(() => stackOf(add(v(0, 0, 0), v(1e6, 9, 1e6))).toNative()).toThrow(/toNativeBoxes/);
  });
});

// These sizes finish at once if the work follows the cells asked for, and practically never if it does not.
describe("a CompoundBlockVolume too large to work out whole", () => {
  const [low, high] = [v(-5e5, -5e5, -5e5), v(5e5, 5e5, 5e5)];

  it("gives the first cell of a box a million wide", () => {
    expect(stackOf(add(low, high)).getBlockLocationIterator().next().value).toEqual(low);
  });

  it("finds the few cells that vast subtractions leave", () => {
    const volume = stackOf(
      add(low, high),
      subtract(low, plus(high, v(0, -1, 0))),
      subtract(low, plus(high, v(0, 0, -1))),
      subtract(low, plus(high, v(-2, 0, 0))),
    );
    expect(cellsOf(volume)).toEqual(keys([plus(high, v(-1, 0, 0)), high]));
  });

  it("iterates fifty thousand one-block volumes in slices, testing each", () => {
    const cells = Array.from({ length: 50_000 }, (_, i) => v((i % 250) * 3 - 300, i % 37, Math.floor(i / 250) * 5));
    const volume = new CompoundBlockVolume();
    for (const at of cells) volume.pushVolume(add(at));
    const iterator = volume.getBlockLocationIterator();
    const seen: Cell[] = [];
    for (let tick = 0; tick < 50; tick++) {
      for (const at of iterator) if (seen.push(at) % 1000 === 0) break;
    }
    expect(keys(seen).join()).toBe(keys(cells).join());
    expect(cells.every((at) => volume.isInside(at))).toBe(true);
  });

  it("is used up by taking the first cell and subtracting around it", () => {
    const end = v(199, 2, 199);
    expect(keys(drain(stackOf(add(v(0, 0, 0), end)), 0)).join()).toBe(keys(cellsBetween(v(0, 0, 0), end)).join());
    const taken = drain(stackOf(add(v(0, 0, 0), v(1999, 50, 1999))), 100);
    const apart = (a: Cell, b: Cell) => Math.max(Math.abs(a.x - b.x), Math.abs(a.z - b.z));
    expect(taken.every((a, i) => taken.slice(0, i).every((b) => apart(a, b) > 100))).toBe(true);
    const samples = cellsBetween(v(0, 0, 0), v(54, 0, 54)).map(({ x, z }) => v(37 * x, 0, 37 * z));
    expect(samples.every((a) => taken.some((b) => apart(a, b) <= 100))).toBe(true);
  });
});
