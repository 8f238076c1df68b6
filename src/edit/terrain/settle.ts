/** Turns the heights that a tool wants into heights that leave trees, buildings and water whole. */
import type { Job } from "../../runtime/job";
import { type HeightMap, isBuiltOn, isFixed } from "./height-map";

/** The new height of each column's ground, and of the water or lava on it. */
export interface Settled {
  readonly ground: Float32Array;
  readonly level: Float32Array;
  /** For each column that is newly flooded, the column that its liquid comes from. */
  readonly sourceOf: Map<number, number>;
}

/** The height below which the ground must not sink, so that it slopes away from each column that has to stay. */
function* floorOf(land: HeightMap): Job<Float32Array> {
  const { grid, ground, mounted } = land;
  const peaks = yield* grid.map((index) => (isFixed(land, index) ? ground[index] : -Infinity));
  for (let index = 0; index < grid.size; index++) {
    if (index % 256 === 0) yield;
    // A torch, a sign or a ladder may hang on the cliff beside it.
    for (const side of Number.isNaN(mounted[index]) ? [] : grid.beside(index)) {
      if (ground[side] > peaks[side]) peaks[side] = Math.max(peaks[side], Math.min(ground[side], mounted[index]));
    }
  }
  return yield* grid.heaped(peaks);
}

/** The height above which it must not rise, negated. It may climb a trunk, but not a wall, and stays clear of leaves. */
function* negatedLimitOf(land: HeightMap): Job<Float32Array> {
  const { grid, ground, ceiling } = land;
  const limitAt = (index: number): number => {
    if (isBuiltOn(land, index)) return ground[index];
    return ceiling[index] - ground[index] > 1 ? ceiling[index] - 2 : Infinity;
  };
  return yield* grid.heaped(yield* grid.map((index) => -limitAt(index)));
}

/** The dry columns that the liquid of one column would run into, and whether it would run on from them. */
function* basinFrom(
  land: HeightMap,
  heights: Float32Array,
  source: number,
): Job<{ columns: Set<number>; leaks: boolean }> {
  const { grid, ground, level } = land;
  const surface = level[source];
  const isOpen = (index: number): boolean => !(heights[index] >= surface || level[index] >= surface);
  const wasBank = (index: number): boolean => ground[index] >= surface;
  const columns = new Set(grid.beside(source).filter((index) => isOpen(index) && wasBank(index)));
  let [leaks, steps] = [false, 0];
  for (const column of columns) {
    if (++steps % 64 === 0) yield;
    for (const next of grid.beside(column).filter(isOpen)) {
      if (wasBank(next)) columns.add(next);
      else leaks = true;
    }
  }
  return { columns, leaks };
}

/** Floods the land that has sunk beside a liquid. Where the liquid would run away instead, its bank stays. */
function* holdLiquids(land: HeightMap, heights: Float32Array): Job<Settled> {
  const { grid, ground } = land;
  const [level, banks] = [land.level.slice(), grid.filled(-Infinity)];
  const sourceOf = new Map<number, number>();
  /** The columns of basins that leak, and the level at which they do. */
  const leaky = new Map<number, number>();
  for (let source = 0; source < grid.size; source++) {
    if (source % 64 === 0) yield;
    const surface = land.level[source];
    if (!(surface > heights[source])) continue;
    const shore = grid.beside(source).filter((index) => heights[index] < surface && ground[index] >= surface);
    if (shore.some((index) => !(level[index] >= surface) && leaky.get(index) !== surface)) {
      const { columns, leaks } = yield* basinFrom({ ...land, level }, heights, source);
      for (const column of columns) {
        if (leaks) leaky.set(column, surface);
        else {
          level[column] = surface;
          sourceOf.set(column, source);
        }
      }
    }
    for (const index of shore) if (leaky.get(index) === surface) banks[index] = Math.max(banks[index], surface);
  }
  if (leaky.size === 0) return { ground: heights, level, sourceOf };
  const floor = yield* grid.heaped(banks);
  const held = yield* grid.map((index) => Math.max(heights[index], Math.min(ground[index], Math.round(floor[index]))));
  return { ground: held, level, sourceOf };
}

/** Settles the heights that are wanted for the chosen columns. One whose wish is NaN stays. */
export function* settle(land: HeightMap, wanted: Float32Array): Job<Settled> {
  const { grid, ground, chosen } = land;
  const [floor, negatedLimit] = [yield* floorOf(land), yield* negatedLimitOf(land)];
  const heights = yield* grid.map((index) => {
    const [old, wish] = [ground[index], wanted[index]];
    if (Number.isNaN(wish + chosen[index]) || isFixed(land, index)) return old;
    const [least, most] = [Math.min(old, floor[index]), Math.max(old, -negatedLimit[index])];
    return Math.round(Math.min(Math.max(wish, least, grid.box.min.y), most, grid.box.max.y));
  });
  return yield* holdLiquids(land, heights);
}
