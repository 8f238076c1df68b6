import type { Dimension } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Edit, Plan } from "../../history/edit";
import { RegionBuilder } from "../../region/region";
import { topCells } from "../../region/top-cells";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, type MaskOptions, scopeOf, select, toShape } from "../area";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";

/** Fills an area with a pattern. With a mask it replaces; with a shape such as `wallsShape` it builds that. */
export function fillEdit(dimension: Dimension, area: Area, pattern: PatternLike, options: MaskOptions = {}): Edit {
  const [shape, paint, mask] = [toShape(area), toPattern(pattern), allMasks(options.mask)];
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "fill",
    *plan(planning): Job<Plan> {
      return yield* paintPlan(planning, yield* select(planning, yield* cellsIn(planning, shape), mask), paint);
    },
  };
}

/** Puts a pattern on top of the highest block of each column of an area, where there is air. */
export function overlayEdit(dimension: Dimension, area: Area, pattern: PatternLike, options: MaskOptions = {}): Edit {
  const [shape, paint, mask] = [toShape(area), toPattern(pattern), allMasks("air", options.mask)];
  const { bounds } = shape;
  return {
    ...scopeOf(dimension, shape),
    bounds: bounds && BoundingBoxUtils.expand(bounds, BoundingBoxUtils.translate(bounds, { x: 0, y: 1, z: 0 })),
    name: options.name ?? "overlay",
    *plan(planning): Job<Plan> {
      const tops = yield* topCells(yield* select(planning, yield* cellsIn(planning, shape), allMasks("#existing")));
      const above = new RegionBuilder();
      for (const { origin, mask } of tops.sections()) yield above.addShifted({ ...origin, y: origin.y + 1 }, mask);
      return yield* paintPlan(planning, yield* select(planning, above.build(), mask), paint);
    },
  };
}
