import type { Dimension, Vector3 } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, Planning } from "../../history/edit";
import { Region } from "../../region/region";
import { sphereShape } from "../../region/round-shapes";
import type { Job } from "../../runtime/job";
import { cellsIn, scopeOf } from "../area";
import type { Test } from "../block-mask";
import { blocksPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { hasRole, isClear, STILL_WATER, where } from "../terrain/block-tests";
import { beside, common, joined, lifted, reachedFrom, without } from "../terrain/layers";
import { beyondRadius, type SpreadOptions } from "./radius-reached";

const WATER = ["minecraft:water", "minecraft:flowing_water"];
const SOURCE: Test = { among: WATER, states: { liquid_depth: [0] } };
/** From a depth of 8 on, water is falling, and has no level. */
const LEVEL_WATER: Test = { among: WATER, states: { liquid_depth: [0, 1, 2, 3, 4, 5, 6, 7] } };

/** The open cells of a ball from which a new source would run out of it, over dry land. */
function* leakingIn(planning: Planning, open: Region, ball: Region): Job<Region> {
  const loose = yield* where(planning, open, { not: SOURCE });
  const outside = yield* beyondRadius(planning, loose, ball, isClear());
  return yield* reachedFrom(yield* joined(yield* beside(outside), yield* lifted(outside, 1)), loose, false);
}

/**
 * Makes the water that touches a place still, and fills its gaps up to its level, as far as a radius. If none touches the
 * place, it only stills the flowing water within the radius. It makes no source that would run off over dry land.
 */
export function fixWaterEdit(dimension: Dimension, centre: Vector3, radius: number, options?: SpreadOptions): Edit {
  options ??= {};
  const [cell, mask] = [toCell(centre, "centre"), allMasks(options.mask)];
  const shape = sphereShape(cell, radius);
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "fix water",
    *plan(planning): Job<Plan> {
      let ball = yield* cellsIn(planning, shape);
      const near = BoundingBoxUtils.dilate({ min: cell, max: cell }, { x: 1, y: 1, z: 1 });
      const seeds = yield* where(planning, yield* common(Region.box(near.min, near.max), ball), LEVEL_WATER);
      if (seeds.bounds) {
        const bounds = { min: planning.bounds!.min, max: { ...planning.bounds!.max, y: seeds.bounds.max.y } };
        ball = yield* cellsIn({ ...planning, bounds }, shape);
      }
      const open = yield* where(planning, ball, { any: [{ types: WATER }, hasRole("air", "plant")] });
      const leaking = yield* leakingIn(planning, open, ball);
      const held = yield* without(open, leaking);
      const pool = seeds.bounds ? yield* reachedFrom(seeds, held) : yield* where(planning, held, { types: WATER });
      const goesOn = !(yield* beyondRadius(planning, pool, ball, { types: WATER })).isEmpty();
      if (goesOn || (pool.isEmpty() && seeds.bounds)) options.onRadiusReached?.();
      const gaps = yield* where(planning, pool, { any: [{ types: WATER }, isClear()] }, { not: STILL_WATER });
      return yield* blocksPlan(planning, { water: gaps }, mask);
    },
  };
}
