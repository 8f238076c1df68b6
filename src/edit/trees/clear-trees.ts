import type { Dimension } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { CellUtils } from "../../geometry/cell-utils";
import type { Edit, Plan } from "../../history/edit";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, type MaskOptions, scopeOf, toShape } from "../area";
import { planOf, regionSections, withoutOverlap } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { widened } from "../terrain/around";
import { checkFootprint } from "../terrain/footprint";
import { cellsOfTrees, TREE_REACH, woodsAround } from "./woods";

/** Options of the edits that remove trees. */
export interface FellingOptions extends MaskOptions {
  /** Called while the edit is planned, with the number of trees that it removes, if there are any. */
  onFelled?(trees: number): void;
}

/** Removes, whole, the natural trees whose root or its soil is in an area. Log buildings and placed leaves stay. */
export function clearTreesEdit(dimension: Dimension, area: Area, options?: FellingOptions): Edit {
  options ??= {};
  const [shape, mask] = [toShape(area), allMasks(options.mask)];
  const bounds = shape.bounds && checkFootprint(shape.bounds, "Clearing trees");
  return {
    ...scopeOf(dimension, shape),
    bounds: bounds && widened(dimension, bounds, ...TREE_REACH),
    name: options.name ?? "clear trees",
    *plan(planning): Job<Plan> {
      if (!bounds) return yield* planOf(planning, []);
      const [region, woods] = [yield* cellsIn(planning, shape), yield* woodsAround(planning, bounds)];
      const felled = new Set(
        woods.trees.filter(({ roots }) =>
          roots.some((root) => region.has(root) || region.has(CellUtils.side(root, "down"))),
        ),
      );
      if (felled.size > 0) options.onFelled?.(felled.size);
      const planned = yield* regionSections(yield* cellsOfTrees(planning, woods, felled), air());
      return yield* planOf(planning, yield* withoutOverlap(planning, planned), mask);
    },
  };
}
