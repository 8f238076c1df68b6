import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, PlannedSection } from "../../history/edit";
import { checkSize, InvalidShapeError } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, scopeOf, toShape } from "../area";
import { copyRegion } from "../clipboard/copy";
import { MAX_STACK_COUNT, pasteSections, type RepeatOptions, withMoved, ZERO } from "../clipboard/paste";
import { withEntityCopies } from "../clipboard/with-entities";
import { planOf, withoutOverlap } from "../plan";
import { allMasks } from "../syntax/parse-mask";

/** Repeats an area, each copy one step from the last. Where copies overlap, the later one is on top. */
export function repeatEdit(
  dimension: Dimension,
  area: Area,
  count: number,
  step: Vector3,
  options?: RepeatOptions,
): Edit {
  options ??= {};
  const [shape, by, mask] = [toShape(area), toCell(step, "step"), allMasks(options.mask)];
  const copies = Math.floor(checkSize(count, "count", 1, MAX_STACK_COUNT));
  if (Vector3Utils.equals(by, ZERO))
    throw new InvalidShapeError("The step cannot be 0 0 0. Give the way from one copy to the next.");
  const places = Array.from({ length: copies }, (_, copy) => Vector3Utils.scale(by, copy + 1));
  const edit: Edit = {
    dimension,
    bounds: withMoved(shape.bounds, places[copies - 1]),
    estimate: scopeOf(dimension, shape).estimate * copies,
    name: options.name ?? "repeat",
    *plan(planning): Job<Plan> {
      const clipboard = yield* copyRegion(planning, yield* cellsIn(planning, shape, copies), ZERO, false);
      const planned: PlannedSection[][] = [];
      for (const place of places) planned.unshift(yield* pasteSections(clipboard, place, options.skipAir));
      return yield* planOf(planning, yield* withoutOverlap(planning, planned.flat()), mask);
    },
  };
  return options.entities ? withEntityCopies(edit, shape, places) : edit;
}
