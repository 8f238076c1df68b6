/** What the brushes that shape the ground want of each column. */
import type { Vector3 } from "@minecraft/server";
import type { Job } from "../../runtime/job";
import { type HeightMap, isBuiltOn } from "./height-map";

/** The share of a flatten brush's radius that becomes quite level. The rest blends into the land around. */
const LEVEL_SHARE = 0.75;

/** The heights that a stroke at a block wants. */
export type Sculpt = (land: HeightMap, target: Vector3, radius: number, strength: number) => Job<Float32Array>;

/** How far a column is from the target: 0 at the target, and 1 at the first column beyond the brush. */
function reachOf({ grid }: HeightMap, index: number, target: Vector3, radius: number): number {
  return Math.min(Math.hypot(grid.xOf(index) - target.x, grid.zOf(index) - target.z) / (radius + 1), 1);
}

/** Falls smoothly from 1 at 0 to 0 at 1. */
function bell(reach: number): number {
  return (1 + Math.cos(Math.PI * reach)) / 2;
}

/** The average height around each column, leaving out the ground under buildings. */
function* averagesOf(land: HeightMap): Job<Float32Array> {
  const { grid, ground } = land;
  return yield* grid.blurred(yield* grid.map((index) => (isBuiltOn(land, index) ? NaN : ground[index])));
}

function mound(sign: 1 | -1): Sculpt {
  return function* (land, target, radius, strength): Job<Float32Array> {
    const { grid, chosen } = land;
    const [peak, averages] = [Math.max(1, Math.round((strength * radius) / 3)), yield* averagesOf(land)];
    return yield* grid.map((index) => {
      const share = bell(reachOf(land, index, target, radius));
      // Columns that lag behind those around them move further, or strokes in one place would build terraces.
      const lag = Math.min(Math.max(sign * (averages[index] - chosen[index]), -0.5), 1);
      const blocks = Math.max(Math.round(peak * share + lag + 0.2), share > 0.9 ? 1 : 0);
      return chosen[index] + sign * Math.min(blocks, peak);
    });
  };
}

const flatten: Sculpt = (land, target, radius, strength) => {
  const { grid, ground, chosen } = land;
  // A click on a flower or a leaf means the ground under it.
  const under = ground[grid.indexOf(target.x, target.z)];
  const level = under < target.y && !(land.roof[grid.indexOf(target.x, target.z)] <= target.y) ? under : target.y;
  return grid.map((index) => {
    const blend = Math.max(reachOf(land, index, target, radius) - LEVEL_SHARE, 0) / (1 - LEVEL_SHARE);
    return chosen[index] + (level - chosen[index]) * bell(blend) * Math.min(strength, 1);
  });
};

function* erode(land: HeightMap, _: Vector3, __: number, strength: number): Job<Float32Array> {
  const { grid, chosen } = land;
  const around = yield* averagesOf(land);
  // Wearing a little more than the average takes the corners off steps, and still leaves even slopes as they are.
  return yield* grid.map((index) =>
    Math.min(chosen[index], chosen[index] + (around[index] - chosen[index]) * Math.min(strength, 1) - 0.1 * strength),
  );
}

/** The brushes that shape the ground, by kind. */
export const SCULPTS = { raise: mound(1), lower: mound(-1), flatten, erode } satisfies Record<string, Sculpt>;
