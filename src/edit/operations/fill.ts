import type { Dimension } from "@minecraft/server";
import type { Edit, Plan } from "../../history/edit";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, type MaskOptions, scopeOf, select, toShape } from "../area";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";

/** Fills an area with a pattern. With a mask it replaces; with a shape such as `wallsShape` it builds that. */
export function fillEdit(dimension: Dimension, area: Area, pattern: PatternLike, options?: MaskOptions): Edit {
  options ??= {};
  const [shape, paint, mask] = [toShape(area), toPattern(pattern), allMasks(options.mask)];
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "fill",
    *plan(planning): Job<Plan> {
      return yield* paintPlan(planning, yield* select(planning, yield* cellsIn(planning, shape), mask), paint);
    },
  };
}
