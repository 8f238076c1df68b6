import type { Dimension, Vector3 } from "@minecraft/server";
import { resolveSpec } from "../../blocks/block-spec";
import { roleOf } from "../../blocks/terrain-roles";
import type { Edit, PlannedSection, Planning } from "../../history/edit";
import { RegionBuilder } from "../../region/region";
import { checkSize } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { cellsFrom, isSnapshot } from "../../world/snapshots/piece";
import { noiseAt } from "../formula/noise";
import { regionSections } from "../plan";
import { isClear, where } from "../terrain/block-tests";
import { bankAt, type Corridor, Course, MAX_COURSE_WIDTH } from "../terrain/course";
import { type Design, earthworksEdit, type Moved } from "../terrain/earthworks";
import type { HeightMap } from "../terrain/height-map";
import { beside, common, joined, lifted, regionOf, without } from "../terrain/layers";
import type { FellingOptions } from "../trees/clear-trees";

/** The deepest river. */
export const MAX_RIVER_DEPTH = 16;
/** How far the banks may reach, and how steep they are. */
const BANK = { margin: 16, slope: 0.6 };
/** The share of a course that may lie under the water's level. A dyke carries the river over such dips. */
const DIPS = 0.1;

/** Options of {@link riverEdit}. */
export interface RiverOptions extends FellingOptions {
  /** How many blocks deep the water is in the middle; by default a third of the width, and at least 2. */
  depth?: number;
}

/** Still water has one level: that of the lowest water that the course meets, or else of its lowest stretch of land. */
function levelOf({ ground, level }: HeightMap, { stations }: Corridor): number {
  const sorted = (heightAt: (index: number) => number): Float32Array =>
    Float32Array.from(stations.map(heightAt).filter(Number.isFinite)).sort();
  const tops = sorted((index) => (level[index] > ground[index] ? level[index] : ground[index]));
  return Math.min(tops[Math.floor(DIPS * tops.length)], sorted((index) => level[index])[0] ?? Infinity);
}

/** The water, and a plug of dirt wherever a cave or a dip would let it out. */
function* waterIn(
  planning: Planning,
  { beyond }: Corridor,
  level: number,
  { land, ground, planned }: Moved,
): Job<PlannedSection[]> {
  const { grid, ceiling } = land;
  const cells: Vector3[] = [];
  for (let index = 0; index < grid.size; index++) {
    if (index % 64 === 0) yield;
    const wasWet = land.level[index] >= level && ground[index] === land.ground[index];
    if (beyond[index] >= 0 || wasWet) continue;
    for (let y = ground[index] + 1; y <= level && !(y >= ceiling[index]); y++)
      cells.push({ x: grid.xOf(index), y, z: grid.zOf(index) });
  }
  const [written, opened] = [new RegionBuilder(), new RegionBuilder()];
  for (const { origin, mask, stroke } of planned) {
    written.add(origin, mask);
    opened.add(
      origin,
      cellsFrom(stroke(mask).pieces, (source) => !isSnapshot(source) && ["air", "plant"].includes(roleOf(source.id))),
    );
    yield;
  }
  const water = yield* regionOf(cells);
  const rim = yield* without(yield* joined(yield* beside(water), yield* lifted(water, -1)), water);
  const gaps = yield* joined(
    yield* common(rim, opened.build()),
    yield* where(planning, yield* without(rim, written.build()), isClear()),
  );
  return [
    ...(yield* regionSections(water, resolveSpec("minecraft:water"))),
    ...(yield* regionSections(gaps, resolveSpec("minecraft:dirt"))),
  ];
}

function* riverOn(planning: Planning, land: HeightMap, corridor: Corridor, width: number, depth: number): Job<Design> {
  const [{ grid, ground }, { beyond }] = [land, corridor];
  const level = levelOf(land, corridor);
  const wanted = yield* grid.map((index) => {
    if (beyond[index] > BANK.margin) return NaN;
    if (beyond[index] < 0) {
      // The middle of an even width is up to 0.71 from the nearest column, which still gets the whole depth.
      const fromMiddle = Math.max(1 + (beyond[index] - 0.71) / (width / 2), 0);
      return Math.min(ground[index], level - Math.max(Math.round(depth * (1 - fromMiddle ** 2)), 1));
    }
    // The bed of a lake that it meets needs no bank.
    if (land.level[index] >= level) return NaN;
    const slope = BANK.slope * (1 + 0.4 * noiseAt(grid.xOf(index) / 9, 0, grid.zOf(index) / 9));
    return bankAt(ground[index], level, Math.max(beyond[index] - 1, 0), slope, BANK.margin - 1);
  });
  return {
    wanted,
    isCleared: (index) => beyond[index] < 1,
    isBed: (index) => beyond[index] < 0,
    finish: (moved) => waterIn(planning, corridor, level, moved),
  };
}

/**
 * Digs a river with sloping banks, along a smooth line through some points. Its water has one level from end to end, so
 * that it stays in, and it cuts through hills. It removes the trees in its way.
 */
export function riverEdit(
  dimension: Dimension,
  points: readonly Vector3[],
  width: number,
  options?: RiverOptions,
): Edit {
  options ??= {};
  const across = Math.floor(checkSize(width, "width", 1, MAX_COURSE_WIDTH));
  const depth = Math.floor(
    checkSize(options.depth ?? Math.max(Math.round(across / 3), 2), "depth", 1, MAX_RIVER_DEPTH),
  );
  const course = new Course(dimension, points, across, BANK.margin);
  function* design(planning: Planning, land: HeightMap): Job<Design> {
    return yield* riverOn(planning, land, yield* course.corridorIn(land.grid), across, depth);
  }
  const { box, start, columns } = course;
  return earthworksEdit(
    dimension,
    { box, start, columns: columns * depth, design },
    { ...options, name: options.name ?? "river" },
  );
}
