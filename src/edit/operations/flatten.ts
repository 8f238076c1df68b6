import type { Dimension } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Edit } from "../../history/edit";
import { checkSize, InvalidShapeError } from "../../region/shape";
import { heightsOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { type Area, toShape } from "../area";
import { noiseAt } from "../formula/noise";
import { landAround, topMiddleOf } from "../terrain/around";
import { checkFootprint, footprintOf } from "../terrain/footprint";
import { type Design, earthworksEdit } from "../terrain/earthworks";
import type { HeightMap } from "../terrain/height-map";
import type { FellingOptions } from "../trees/clear-trees";

/** The widest ramp around a levelled site. */
export const MAX_FLATTEN_BLEND = 64;
/** A ramp whose width is not given is as gentle as this, within these widths. */
const OWN_RAMP = { blocksPerStep: 2.5, least: 4, most: 24 };

/** Options of {@link flattenEdit}. */
export interface FlattenOptions extends FellingOptions {
  /** The height of the top block of the ground; by default the median of what it is now. */
  y?: number;
  /** Over how many blocks the land around is ramped; by default as many as make a gentle slope, from 4 to 24. */
  blend?: number;
}

function* medianOf({ ground, level }: HeightMap, site: Float32Array): Job<number> {
  const counts = new Map<number, number>();
  let total = 0;
  for (let index = 0; index < site.length; index++) {
    if (index % 256 === 0) yield;
    // A site in a pond is levelled at the top of the water, and not on its bed.
    const height = level[index] > ground[index] ? level[index] : ground[index];
    if (!site[index] || Number.isNaN(height)) continue;
    counts.set(height, (counts.get(height) ?? 0) + 1);
    total++;
  }
  let below = 0;
  return [...counts].sort(([a], [b]) => a - b).find(([, count]) => (below += count) >= total / 2)?.[0] ?? NaN;
}

function* levelled(land: HeightMap, site: Float32Array, options: FlattenOptions): Job<Design> {
  const { grid, ground } = land;
  const y = options.y ?? (yield* medianOf(land, site));
  const away = yield* grid.distancesFrom((index) => site[index] > 0);
  let step = 0;
  yield* grid.map((index) =>
    away[index] > 0 && away[index] < 4 ? (step = Math.max(step, Math.abs(ground[index] - y) || 0)) : 0,
  );
  const blend = options.blend ?? Math.min(Math.max(step * OWN_RAMP.blocksPerStep, OWN_RAMP.least), OWN_RAMP.most);
  const wanted = yield* grid.map((index) => {
    const share = away[index] / (blend + 1);
    if (share >= 1) return NaN;
    // Without the wobble, the ramp's contours would run parallel to the site's edge, as terraces.
    const wobble = share > 0 ? 0.8 * share * (1 - share) * noiseAt(grid.xOf(index) / 7, 0, grid.zOf(index) / 7) : 0;
    return y + (ground[index] - y) * (share + wobble);
  });
  return { wanted };
}

/**
 * Levels the ground of an area's columns, and ramps the land around it. It finds the ground up to 32 blocks above and
 * below the area. Trees whose ground moves are removed, and buildings keep theirs.
 */
export function flattenEdit(dimension: Dimension, area: Area, options?: FlattenOptions): Edit {
  options ??= {};
  const shape = toShape(area);
  if (!shape.bounds) throw new InvalidShapeError("There is no area to level.");
  const { min, max } = heightsOf(dimension);
  const y = options.y === undefined ? undefined : Math.floor(checkSize(options.y, "height", min, max));
  const blend = options.blend === undefined ? undefined : checkSize(options.blend, "blend", 0, MAX_FLATTEN_BLEND);
  const start = topMiddleOf(checkFootprint(shape.bounds, "Levelling"));
  const level = { ...start, y: y ?? start.y };
  const box = landAround(
    dimension,
    BoundingBoxUtils.expand(shape.bounds, { min: level, max: level }),
    Math.ceil(blend ?? OWN_RAMP.most),
  );
  const { x, z } = BoundingBoxUtils.getSpan(shape.bounds);
  function* design(_: unknown, land: HeightMap): Job<Design> {
    return yield* levelled(land, yield* footprintOf(land.grid, shape), { y, blend });
  }
  return earthworksEdit(
    dimension,
    { box, start, columns: x * z, design },
    { ...options, name: options.name ?? "flatten" },
  );
}
