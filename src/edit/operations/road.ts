import type { Dimension, Vector3 } from "@minecraft/server";
import { air, resolveSpec } from "../../blocks/block-spec";
import type { Edit, PlannedSection, Planning } from "../../history/edit";
import { checkSize } from "../../region/shape";
import type { Job } from "../../runtime/job";
import type { Pattern } from "../pattern";
import { paintPlan, regionSections } from "../plan";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";
import { bankAt, type Corridor, Course, MAX_COURSE_WIDTH } from "../terrain/course";
import { type Design, earthworksEdit, type Moved } from "../terrain/earthworks";
import type { HeightMap } from "../terrain/height-map";
import { regionOf } from "../terrain/layers";
import type { FellingOptions } from "../trees/clear-trees";

/** How far the banks of a cutting or an embankment may reach, and how steep they are. */
const BANK = { margin: 10, slope: 0.7 };
/** A road rises by at most this much for each block, unless its ends need more. */
const GRADE = 0.4;
/** Over a drop of more than this, a road is a bridge. */
const HIGHEST_EMBANKMENT = 5;
/** Trees nearer to the edge than this would hang their leaves in the way. */
const VERGE = 2;
const HEADROOM = 3;

/** The lowest line that is nowhere under some heights and nowhere steeper than a grade. */
function* envelope(heights: readonly number[], grade: number): Job<number[]> {
  const line = [...heights];
  for (let at = 1; at < line.length; at++) line[at] = Math.max(line[at], line[at - 1] - grade);
  yield;
  for (let at = line.length - 2; at >= 0; at--) line[at] = Math.max(line[at], line[at + 1] - grade);
  return line;
}

/** The road's height at each station: the land's, evened out, with cut and fill in balance and above all water. */
function* profileOf({ ground, level }: HeightMap, { stations }: Corridor): Job<number[]> {
  const dry = stations.map((index) => (level[index] > ground[index] ? level[index] + 1 : -Infinity));
  let last = ground[stations.find((index) => !Number.isNaN(ground[index])) ?? 0];
  let line = stations.map(
    (index, at) => (last = Math.max(Number.isNaN(ground[index]) ? last : ground[index], dry[at])),
  );
  for (let pass = 0; pass < 16; pass++) {
    line = line.map((height, at, all) =>
      at > 0 && at < all.length - 1 ? (all[at - 1] + height + all[at + 1]) / 3 : height,
    );
    yield;
  }
  const end = line.length - 1;
  const grade = Math.min(Math.max(GRADE, (1.2 * Math.abs(line[end] - line[0])) / end), 1);
  const [over, under] = [
    yield* envelope(line, grade),
    yield* envelope(
      line.map((height) => -height),
      grade,
    ),
  ];
  const clear = yield* envelope(dry, grade);
  return line.map((_, at) => {
    // The ends lie on the ground, so that one can step on to the road.
    const least = Math.max(line[0] - grade * at, line[end] - grade * (end - at), clear[at]);
    const most = Math.min(line[0] + grade * at, line[end] + grade * (end - at));
    return Math.max(Math.min((over[at] - under[at]) / 2, most), least);
  });
}

function* paving(
  planning: Planning,
  pattern: Pattern,
  heights: Float32Array,
  isBridge: (index: number) => boolean,
  moved: Moved,
): Job<PlannedSection[]> {
  const { grid, ceiling } = moved.land;
  const [deck, room, beams]: Vector3[][] = [[], [], []];
  for (let index = 0; index < grid.size; index++) {
    if (index % 128 === 0) yield;
    if (Number.isNaN(heights[index])) continue;
    const [x, y, z] = [grid.xOf(index), isBridge(index) ? heights[index] : moved.ground[index], grid.zOf(index)];
    // It goes through a gate, and leaves out what a building stands on.
    if (Number.isNaN(y) || ceiling[index] - y < HEADROOM) continue;
    deck.push({ x, y, z });
    for (let up = 1; up <= HEADROOM && !(y + up >= ceiling[index]); up++) room.push({ x, y: y + up, z });
    if (pattern.falls && !(moved.ground[index] >= y - 1)) beams.push({ x, y: y - 1, z });
  }
  return [
    ...(yield* paintPlan(planning, yield* regionOf(deck), pattern)).sections,
    ...(yield* regionSections(yield* regionOf(room), air())),
    ...(yield* regionSections(yield* regionOf(beams), resolveSpec("minecraft:cobblestone"))),
  ];
}

function* roadOn(planning: Planning, land: HeightMap, corridor: Corridor, pattern: Pattern): Job<Design> {
  const [{ grid, ground, level }, { stations, beyond, nearest }] = [land, corridor];
  const profile = yield* profileOf(land, corridor);
  // Where two stretches meet in a bend, the lower decides, so that no step is higher than a block.
  const depths = yield* grid.heaped(
    yield* grid.map((index) => (beyond[index] < 0 ? -Math.round(profile[nearest[index]]) : -Infinity)),
  );
  const heights = yield* grid.map((index) => (beyond[index] < 0 ? Math.floor(-depths[index]) : NaN));
  const isBridge = (index: number): boolean => {
    const [station, height] = [stations[nearest[index]], profile[nearest[index]]];
    return (
      level[index] > ground[index] ||
      (!(ground[station] >= height - HIGHEST_EMBANKMENT) && !(ground[index] >= height - 1))
    );
  };
  const wanted = yield* grid.map((index) => {
    if (beyond[index] > BANK.margin || isBridge(index)) return NaN;
    return beyond[index] < 0
      ? heights[index]
      : bankAt(ground[index], profile[nearest[index]], beyond[index], BANK.slope, BANK.margin);
  });
  return {
    wanted,
    isCleared: (index) => beyond[index] < VERGE,
    finish: (moved) => paving(planning, pattern, heights, isBridge, moved),
  };
}

/**
 * Lays a graded road on the land, along a smooth line through some points. It bridges water and ravines, and removes the
 * trees in its way. It finds the ground up to 32 blocks above and below the points.
 */
export function roadEdit(
  dimension: Dimension,
  points: readonly Vector3[],
  pattern: PatternLike,
  width: number,
  options?: FellingOptions,
): Edit {
  options ??= {};
  const paint = toPattern(pattern);
  const course = new Course(dimension, points, Math.floor(checkSize(width, "width", 1, MAX_COURSE_WIDTH)), BANK.margin);
  function* design(planning: Planning, land: HeightMap): Job<Design> {
    return yield* roadOn(planning, land, yield* course.corridorIn(land.grid), paint);
  }
  const { box, start, columns } = course;
  return earthworksEdit(dimension, { box, start, columns, design }, { ...options, name: options.name ?? "road" });
}
