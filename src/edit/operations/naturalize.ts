import type { Dimension } from "@minecraft/server";
import { blockIds, traitsOf } from "../../blocks/block-kinds";
import { idsWithRole, isOre } from "../../blocks/terrain-roles";
import type { Edit, Plan } from "../../history/edit";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, type MaskOptions, scopeOf, toShape } from "../area";
import { blocksPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { isLit, where } from "../terrain/block-tests";
import { common, extruded, without } from "../terrain/layers";
import { openGround, surveyOf } from "../terrain/survey";

const DIRT_LAYERS = 3;

/**
 * Gives the ground in an area a top of grass and three layers of dirt, and turns the soil and sand below those to stone.
 * Ores, farmland, paths and the ground under buildings stay. Under water or a trunk, the top is dirt.
 */
export function naturalizeEdit(dimension: Dimension, area: Area, options?: MaskOptions): Edit {
  options ??= {};
  const [shape, mask] = [toShape(area), allMasks(options.mask)];
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "naturalize",
    *plan(planning): Job<Plan> {
      const changing = idsWithRole("ground").filter((id) => !isOre(id) && !traitsOf(id).crushable);
      const loose = changing.filter((id) => ["soil", "falling"].includes(traitsOf(id).kind));
      // Sand that hangs over a cave stays, since it would fall when an undo put it back.
      const hangs = { all: [{ types: blockIds().falling }, { dy: -1, at: { types: blockIds().replaceable } }] };
      const region = yield* cellsIn(planning, shape);
      const surface = yield* openGround(yield* surveyOf(planning, region));
      const height = planning.bounds ? planning.bounds.max.y - planning.bounds.min.y + 1 : 1;
      const land = yield* common(yield* extruded(surface, -height), region);
      const topsoil = yield* common(yield* extruded(surface, -1 - DIRT_LAYERS), region);
      const soil = yield* where(planning, topsoil, { types: changing }, { not: hangs });
      const grass = yield* where(planning, yield* common(surface, soil), isLit());
      const stone = yield* where(planning, yield* without(land, topsoil), { types: loose }, { not: hangs });
      return yield* blocksPlan(planning, { grass_block: grass, dirt: yield* without(soil, grass), stone }, mask);
    },
  };
}
