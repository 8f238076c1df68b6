import type { Dimension } from "@minecraft/server";
import type { Edit, Plan, Planning } from "../../history/edit";
import { EditTooLargeError } from "../../history/errors";
import type { Region } from "../../region/region";
import { checkSize, InvalidShapeError } from "../../region/shape";
import { topCells } from "../../region/top-cells";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, type MaskOptions, scopeOf, select, toShape, withHeadroom } from "../area";
import type { Test } from "../block-mask";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";
import { hasRole, where } from "../terrain/block-tests";
import { layPlan } from "../terrain/lay";
import { common, extruded } from "../terrain/layers";
import { openGround, openWater, type Survey, surveyOf } from "../terrain/survey";

const MOST_LAYERS = 64;

/** Options of {@link overlayEdit}. */
export interface OverlayOptions extends MaskOptions {
  /** How many layers to lay, up to 64; 1 by default. A negative depth replaces that many of the ground's own. */
  depth?: number;
  /** Lay nothing on buildings or trees, even in an area that has no open ground. */
  groundOnly?: boolean;
}

/** The blocks that an overlay covers, and the test for what they are made of. */
function* surfaceIn(planning: Planning, survey: Survey, groundOnly = false): Job<[Region, Test]> {
  const ground = yield* openGround(survey);
  if (groundOnly || !ground.isEmpty()) return [ground, hasRole("ground")];
  const isFirm = { not: hasRole("air", "plant", "liquid") };
  return [yield* topCells(yield* where(planning, survey.above, isFirm)), isFirm];
}

/**
 * Lays a pattern on the ground in an area: under trees and water too, but not in or on buildings. It replaces plants, and
 * may be a tall plant itself. In an area with no open ground, such as a floor, it covers the highest blocks.
 */
export function overlayEdit(dimension: Dimension, area: Area, pattern: PatternLike, options?: OverlayOptions): Edit {
  options ??= {};
  const depth = Math.trunc(checkSize(options.depth ?? 1, "depth", -MOST_LAYERS, MOST_LAYERS));
  if (depth === 0) throw new InvalidShapeError("The depth cannot be 0. Give 1 to lay a layer, or -1 to replace one.");
  const [shape, paint, mask] = [toShape(area), toPattern(pattern, { tall: depth > 0 }), allMasks(options.mask)];
  return {
    ...withHeadroom(scopeOf(dimension, shape), depth > 0 ? depth + 1 : 0),
    name: options.name ?? "overlay",
    *plan(planning): Job<Plan> {
      const region = yield* cellsIn(planning, shape);
      const survey = yield* surveyOf(planning, region);
      const [surface, isSurface] = yield* surfaceIn(planning, survey, options.groundOnly);
      if (depth < 0) {
        const layers = yield* where(planning, yield* common(yield* extruded(surface, depth), region), isSurface);
        return yield* paintPlan(planning, yield* select(planning, layers, mask), paint);
      }
      const cells = (yield* surface.measure()).size * depth;
      if (cells > planning.limit) throw new EditTooLargeError(cells, planning.limit);
      const water = yield* openWater(planning, survey);
      return yield* layPlan(planning, { pattern: paint, surface, water, layers: depth, mask });
    },
  };
}
