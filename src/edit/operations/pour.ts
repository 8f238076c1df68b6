import type { Dimension, Vector3 } from "@minecraft/server";
import { type BoundingBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan } from "../../history/edit";
import { flood } from "../../region/flood";
import { Region } from "../../region/region";
import { sphereShape } from "../../region/round-shapes";
import { checkSize, type Shape } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { cellsIn, scopeOf, select } from "../area";
import { passing } from "../block-mask";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";
import { isClear } from "../terrain/block-tests";
import { beyondRadius, type SpreadOptions } from "./radius-reached";

/** Options of {@link pourEdit}. */
export interface PourOptions extends SpreadOptions {
  /** The most layers to fill, the first included. By default, all that the radius reaches. */
  depth?: number;
}

/** The part of a ball from one height to another. */
function slice(ball: Shape, low: number, high: number): Shape {
  const { min, max } = ball.bounds!;
  const bounds: BoundingBox = { min: { ...min, y: Math.max(low, min.y) }, max: { ...max, y: Math.min(high, max.y) } };
  const share = (bounds.max.y - bounds.min.y + 1) / (max.y - min.y + 1);
  return { bounds, estimate: Math.ceil(ball.estimate * share), sections: (within = bounds) => ball.sections(within) };
}

/** Fills the hollow that a cell is in, as far as a radius and never above that cell. It replaces the plants there. */
export function pourEdit(
  dimension: Dimension,
  centre: Vector3,
  radius: number,
  pattern: PatternLike,
  options?: PourOptions,
): Edit {
  options ??= {};
  const [cell, paint, mask] = [toCell(centre, "centre"), toPattern(pattern), allMasks(options.mask)];
  const depth = options.depth === undefined ? Infinity : Math.floor(checkSize(options.depth, "depth", 1));
  const shape = slice(sphereShape(cell, radius), cell.y - depth + 1, cell.y);
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "pour",
    *plan(planning): Job<Plan> {
      const [ball, isOpen] = [yield* cellsIn(planning, shape), isClear()];
      const hollow = yield* flood(Region.of([cell]).sections(), (origin) =>
        passing(planning.stepper, origin, ball.maskAt(origin), isOpen),
      );
      if (!(yield* beyondRadius(planning, hollow, ball, isOpen, cell.y - depth + 1)).isEmpty())
        options.onRadiusReached?.();
      return yield* paintPlan(planning, yield* select(planning, hollow, mask), paint);
    },
  };
}
