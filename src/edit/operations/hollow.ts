import type { Dimension } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { FACES } from "../../geometry/face";
import type { Edit, Plan } from "../../history/edit";
import { innerMask } from "../../region/skin-shape";
import { flood } from "../../region/flood";
import type { Mask } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import type { Section } from "../../region/section";
import { checkSize } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, type MaskOptions, scopeOf, select, toShape } from "../area";
import { BlockMask } from "../block-mask";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";

/** Options of {@link hollowEdit}. */
export interface HollowOptions extends MaskOptions {
  /** How thick a shell stays, from 1 to 64; 1 by default, and 0 counts as 1. */
  thickness?: number;
  /** What the inside becomes; air by default. */
  pattern?: PatternLike;
}

function* mapSections(region: Region, keep: (section: Section) => Mask): Job<Region> {
  const result = new RegionBuilder();
  for (const section of region.sections()) {
    result.add(section.origin, keep(section));
    yield;
  }
  return result.build();
}

/** Empties whatever stands in an area, leaving the shell that air or water can reach from outside the area. */
export function hollowEdit(dimension: Dimension, area: Area, options?: HollowOptions): Edit {
  options ??= {};
  const [shape, paint, mask] = [toShape(area), toPattern(options.pattern ?? "air"), allMasks(options.mask)];
  const thickness = Math.max(Math.floor(checkSize(options.thickness ?? 1, "thickness", 0, 64)), 1);
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "hollow",
    *plan(planning): Job<Plan> {
      const region = yield* cellsIn(planning, shape);
      const open = yield* select(planning, region, new BlockMask({ types: blockIds().open }));
      const doors = yield* mapSections(open, ({ origin, mask }) => mask & ~innerMask(region, origin, FACES));
      const outside = yield* flood(doors.sections(), function* (origin): Job<Mask> {
        yield;
        return open.maskAt(origin);
      });
      let core = yield* mapSections(region, ({ origin, mask }) => mask & ~outside.maskAt(origin));
      for (let layer = 0; layer < thickness; layer++) {
        const whole = core;
        core = yield* mapSections(whole, ({ origin }) => innerMask(whole, origin, FACES));
      }
      return yield* paintPlan(planning, yield* select(planning, core, mask), paint);
    },
  };
}
