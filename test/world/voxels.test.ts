import {
  type BlockFilter,
  BlockVolume,
  type Dimension,
  type Entity,
  ListBlockVolume,
  type Structure,
} from "@minecraft/server";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InvalidCoordinateError } from "../../src/geometry";
import { Region, RegionTooLargeError } from "../../src/region";
import { countBlocks, countBlockTypes } from "../../src/world/read/count-voxels";
import { firstHit, traceBlocks, traceSight } from "../../src/world/read/trace-blocks";
import { VoxelsNotLoadedError, VoxelVolumes } from "../../src/world/read/voxel-volume";
import { cell, cellsBetween, forAll, plus, v } from "../geometry/cells";

type Cell = ReturnType<typeof v>;

function permutation(name: string, tags: string[] = [], states: Record<string, string> = {}) {
  const id = `minecraft:${name}`;
  return {
    type: { id },
    hasTag: (tag: string) => tags.includes(tag),
    getAllStates: () => states,
    matches: (other: string, wanted: object) => other === id && JSON.stringify(wanted) === JSON.stringify(states),
  };
}

const [air, tuff] = [permutation("air"), permutation("tuff")];
const [logX, logY] = ["x", "y"].map((axis) => permutation("oak_log", ["wood"], { pillar_axis: axis }));
/** Mixed ground below y 0 and air from there up. */
const blockAt = ({ x, y, z }: Cell) =>
  y >= 0 ? air : [tuff, logX, tuff, logY, tuff][Math.abs(x * 7 + y * 3 + z * z) % 5];
const FILTERS = [
  [{}, [air, tuff, logX, logY]],
  [{ includeTypes: ["tuff"] }, [tuff]],
  [{ excludeTypes: ["minecraft:air"] }, [tuff, logX, logY]],
  [{ includeTags: ["wood"], includeTypes: ["air"], excludePermutations: [logX] }, [air, logY]],
  [{ includePermutations: [logX, tuff], excludeTags: ["wood"] }, [tuff]],
] as unknown as [BlockFilter, (typeof air)[]][];

/** A dimension from y -8 to 15 that is loaded west of x 48, and as strict as the game. */
function fakeDimension() {
  const calls = { getBlock: 0 };
  const checkHeight = ({ y }: Cell) => {
    if (y < -8 || y >= 16) throw new Error("Outside the world");
  };
  const dimension = {
    heightRange: { min: -8, max: 16 },
    isChunkLoaded: (at: Cell) => at.x < 48,
    getBlock(at: Cell) {
      calls.getBlock++;
      checkHeight(at);
      return at.x < 48 ? { permutation: blockAt(at) } : undefined;
    },
    getBlocks(volume: BlockVolume, filter: BlockFilter) {
      const cells = cellsBetween(volume.from, volume.to);
      cells.forEach(checkHeight);
      if (!(volume instanceof BlockVolume) || cells.length > 32_768 || volume.to.x >= 48) throw new Error("Refused");
      const passing = FILTERS.find(([known]) => known === filter)?.[1];
      const passes = (at: Cell) =>
        passing?.includes(blockAt(at)) ?? !filter.excludeTypes!.includes(blockAt(at).type.id);
      return new ListBlockVolume(cells.filter(passes));
    },
  } as unknown as Dimension;
  return { dimension, calls };
}

const { dimension } = fakeDimension();
const area = { min: v(-10, -8, -10), max: v(10, 10, 10) };
const structure = {
  size: v(21, 19, 21),
  getBlockPermutation: (at: Cell) => blockAt(plus(at, area.min)),
} as unknown as Structure;
const sources = () => [
  dimension,
  VoxelVolumes.view(dimension, area),
  VoxelVolumes.copy(dimension, area),
  VoxelVolumes.ofStructure(structure, area.min),
];

describe("voxel volumes", () => {
  it("count alike over a dimension, a view, a copy and a structure, in a box or scattered cells", () => {
    const all = sources();
    forAll(
      [cell(10), cell(10), fc.array(cell(10)), fc.constantFrom(...FILTERS)],
      (from, to, extra, [filter, passing]) => {
        const region = Region.box(from, to).union(Region.of(extra));
        for (const [within, cells] of [
          [{ from, to }, cellsBetween(from, to)],
          [region, [...region]],
        ] as const) {
          const blocks = cells.filter(({ y }) => y >= -8).map(blockAt);
          const types = new Map<string, number>();
          for (const { type } of blocks) types.set(type.id, (types.get(type.id) ?? 0) + 1);
          for (const source of all) {
            expect(countBlocks(source, filter, within)).toBe(blocks.filter((block) => passing.includes(block)).length);
            expect(countBlockTypes(source, within)).toEqual(types);
          }
        }
      },
      30,
    );
  });

  it("count a large part of a dimension in bulk, commonest type first", () => {
    const { dimension, calls } = fakeDimension();
    const view = VoxelVolumes.view(dimension, { min: v(-32, -99, -32), max: v(31, 99, 31) });
    expect(countBlocks(view, FILTERS[2][0])).toBe(64 * 8 * 64);
    expect(calls.getBlock).toBe(0);
    expect([...countBlockTypes(view).keys()]).toEqual(["minecraft:air", "minecraft:tuff", "minecraft:oak_log"]);
    expect(calls.getBlock).toBeLessThan(100);
  });

  it("have nothing outside their bounds, down to one cell or none", () => {
    for (const source of sources().slice(1))
      expect(VoxelVolumes.view(source, area).getPermutation(v(11, 0, 0))).toBeUndefined();
    expect(VoxelVolumes.ofDimension(dimension).getPermutation(v(0, 16, 0))).toBeUndefined();
    expect(countBlocks(VoxelVolumes.view(dimension, { min: v(0, 0, 0), max: v(0, 0, 0) }), FILTERS[0][0])).toBe(1);
    const nothing = VoxelVolumes.copy(dimension, { min: v(0, 50, 0), max: v(0, 60, 0) });
    expect([nothing.bounds, countBlocks(nothing, {}), [...traceBlocks(nothing, v(0, 0, 0), v(0, 1, 0))]]).toEqual([
      undefined,
      0,
      [],
    ]);
  });

  it("keep a copy as it was while a view follows its source", () => {
    let block = tuff;
    const live = VoxelVolumes.ofStructure({
      size: v(1, 1, 1),
      getBlockPermutation: () => block,
    } as unknown as Structure);
    const [view, copy] = [VoxelVolumes.view(live, area), VoxelVolumes.copy(live, area)];
    block = air;
    expect([view.getPermutation(v(0, 0, 0)), copy.getPermutation(v(0.5, 0.5, 0.5))]).toEqual([air, tuff]);
  });

  it("refuse unloaded chunks, vast areas and bad coordinates", () => {
    const edge = { min: v(40, 0, 0), max: v(48, 0, 0) };
    expect(() => countBlocks(dimension, FILTERS[0][0], edge)).toThrow(VoxelsNotLoadedError);
    expect(() => VoxelVolumes.copy(dimension, edge)).toThrow(VoxelsNotLoadedError);
    expect(() => countBlocks(dimension, {})).toThrow(RegionTooLargeError);
    expect(() => VoxelVolumes.copy(dimension, { min: v(-999, 0, -999), max: v(0, 0, 0) })).toThrow(RangeError);
    expect(() => VoxelVolumes.ofDimension(dimension).getPermutation(v(NaN, 0, 0))).toThrow(InvalidCoordinateError);
  });
});

describe("a ray through blocks", () => {
  it("meets the ground where the line does, in every kind of source, even from above the height range", () => {
    const all = sources();
    forAll(
      [cell(8), cell(30)],
      (target, offset) => {
        const direction = v(-offset.x, -Math.abs(offset.y) - 5, -offset.z);
        const origin = v(target.x + 0.5 + offset.x, -direction.y, target.z + 0.5 + offset.z);
        for (const source of all) {
          const ground = { ...target, y: -1 };
          expect(firstHit(traceBlocks(source, origin, direction))).toMatchObject({
            cell: ground,
            face: "up",
            permutation: blockAt(ground),
          });
        }
      },
      60,
    );
  });

  it("ends at an unloaded chunk, at the ends of the height range, and after 256 blocks unless told otherwise", () => {
    const last = (origin: Cell, direction: Cell, options = {}) =>
      [...traceBlocks(dimension, origin, direction, options)].at(-1)?.cell;
    const start = v(0.5, 5.5, 0.5);
    expect(last(start, v(1, 0, 0), { maxDistance: Infinity })).toEqual(v(47, 5, 0));
    expect([last(start, v(0, 1, 0)), last(start, v(0, -1, 0))]).toEqual([v(0, 15, 0), v(0, -8, 0)]);
    expect([last(start, v(-1, 0, 0)), last(start, v(-1, 0, 0), { maxDistance: 300 })]).toEqual([
      v(-256, 5, 0),
      v(-300, 5, 0),
    ]);
    expect(last(start, v(-1, 0, 0), { within: area })).toEqual(v(-10, 5, 0));
    expect(last(v(0, 40, 0), v(1, 0, 0), { maxDistance: Infinity })).toBeUndefined();
  });

  it("passes through a structure's void", () => {
    const holed = {
      size: v(5, 1, 1),
      getBlockPermutation: ({ x }: Cell) => (x === 4 ? tuff : undefined),
    } as unknown as Structure;
    expect(firstHit(traceBlocks(VoxelVolumes.ofStructure(holed), v(-3, 0.5, 0.5), v(1, 0, 0)))?.cell).toEqual(
      v(4, 0, 0),
    );
  });

  it("starts at an entity's eyes, with filters that see the block", () => {
    const entity = {
      dimension,
      getHeadLocation: () => v(0.5, 2.6, 0.5),
      getViewDirection: () => v(0, -1, 0),
    } as Entity;
    const ray = traceSight(entity, {
      stop: (step) => step.permutation.type.id !== "minecraft:air",
      continueAfter: 1,
      skip: (step) => !step.face,
    });
    expect([...ray].map((step) => step.cell.y)).toEqual([1, 0, -1]);
  });
});
