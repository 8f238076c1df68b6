import type { Dimension, Vector3 } from "@minecraft/server";
import { idsWithRole, isAquatic } from "../../blocks/terrain-roles";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, Planning } from "../../history/edit";
import { flood } from "../../region/flood";
import { Region } from "../../region/region";
import { sphereShape } from "../../region/round-shapes";
import { checkSize, type Shape } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { cellsIn, type MaskOptions, scopeOf, select } from "../area";
import { passing, type Test } from "../block-mask";
import { blocksPlan, paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";
import { common } from "../terrain/layers";
import { hasRole, STILL_WATER, where } from "../terrain/survey";

const WATER = ["minecraft:water", "minecraft:flowing_water"];

/** Options of {@link pourEdit}. */
export interface PourOptions extends MaskOptions {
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

/** The cells of a region that pass a test and are joined to some seeds by others that do. */
function reached({ stepper }: Planning, seeds: Region, region: Region, isOpen: Test): Job<Region> {
  return flood(seeds.sections(), (origin) => passing(stepper, origin, region.maskAt(origin), isOpen));
}

/** Fills the hollow that a cell is in, as far as a radius and never above that cell. It replaces the plants there. */
export function pourEdit(
  dimension: Dimension,
  centre: Vector3,
  radius: number,
  pattern: PatternLike,
  options: PourOptions = {},
): Edit {
  const [cell, paint, mask] = [toCell(centre, "centre"), toPattern(pattern), allMasks(options.mask)];
  const depth = options.depth === undefined ? Infinity : Math.floor(checkSize(options.depth, "depth", 1));
  const shape = slice(sphereShape(cell, radius), cell.y - depth + 1, cell.y);
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "pour",
    *plan(planning): Job<Plan> {
      const isDry = { types: idsWithRole("air", "plant").filter((id) => !isAquatic(id)) };
      const hollow = yield* reached(planning, Region.of([cell]), yield* cellsIn(planning, shape), isDry);
      return yield* paintPlan(planning, yield* select(planning, hollow, mask), paint);
    },
  };
}

/**
 * Makes the water that touches a place still, and fills its gaps up to its level, as far as a radius. If none touches the
 * place, it only stills the flowing water within the radius.
 */
export function fixWaterEdit(dimension: Dimension, centre: Vector3, radius: number, options: MaskOptions = {}): Edit {
  const [cell, mask] = [toCell(centre, "centre"), allMasks(options.mask)];
  const shape = sphereShape(cell, radius);
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "fix water",
    *plan(planning): Job<Plan> {
      const ball = yield* cellsIn(planning, shape);
      const near = BoundingBoxUtils.dilate({ min: cell, max: cell }, { x: 1, y: 1, z: 1 });
      const seeds = yield* where(planning, yield* common(Region.box(near.min, near.max), ball), { types: WATER });
      let pool = yield* where(planning, seeds.bounds ? seeds : ball, { types: WATER });
      if (seeds.bounds) {
        const bounds = { min: planning.bounds!.min, max: { ...planning.bounds!.max, y: seeds.bounds.max.y } };
        const isOpen = { any: [{ types: WATER }, hasRole("air", "plant")] };
        pool = yield* reached(planning, seeds, yield* cellsIn({ ...planning, bounds }, shape), isOpen);
      }
      const gaps = { types: [...WATER, ...idsWithRole("air", "plant").filter((id) => !isAquatic(id))] };
      return yield* blocksPlan(planning, { water: yield* where(planning, pool, gaps, { not: STILL_WATER }) }, mask);
    },
  };
}
