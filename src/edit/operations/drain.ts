import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air } from "../../blocks/block-spec";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, PlannedSection } from "../../history/edit";
import { flood } from "../../region/flood";
import type { Mask } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import { sphereShape } from "../../region/round-shapes";
import { boxSections } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { readAll, wetCells } from "../../world/read/palette";
import { unionOf, within } from "../../world/snapshots/piece";
import { cellsIn, scopeOf, select } from "../area";
import { BlockMask } from "../block-mask";
import { planOf } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { beyondRadius, type SpreadOptions } from "./radius-reached";

/** Blocks that exist only under water, and go with it. */
const AQUATIC = /^minecraft:(seagrass|kelp|bubble_column)$/;

/**
 * Removes the water or lava that touches a place, as far as a radius, and dries the blocks that stand in it. If none
 * touches the place, it drains all within the radius.
 */
export function drainEdit(dimension: Dimension, centre: Vector3, radius: number, options?: SpreadOptions): Edit {
  options ??= {};
  const [cell, mask] = [toCell(centre, "centre"), allMasks(options.mask)];
  const shape = sphereShape(cell, radius);
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "drain",
    *plan(planning): Job<Plan> {
      const { stepper } = planning;
      const ball = yield* cellsIn(planning, shape);
      const damp = yield* select(planning, ball, new BlockMask({ types: blockIds().lingering }));
      const [liquid, all] = [new RegionBuilder(), new RegionBuilder()];
      const sections = yield* inLoadOrder(damp.sections());
      for (const { origin, mask } of sections) {
        const found = yield* readAll(stepper, origin, mask);
        liquid.add(origin, unionOf(found.filter(({ source }) => source.kind === "liquid" || AQUATIC.test(source.id))));
        all.add(origin, liquid.maskAt(origin) | (yield* wetCells(stepper, origin, found)));
      }
      const wet = all.build();
      const near = boxSections(BoundingBoxUtils.dilate({ min: cell, max: cell }, { x: 1, y: 1, z: 1 }));
      const pool = yield* flood(near, function* (origin): Job<Mask> {
        yield;
        return wet.maskAt(origin);
      });
      const drained = pool.isEmpty() ? wet : pool;
      const isLiquid = { types: blockIds().open.filter((id) => id !== air().id) };
      if (!(yield* beyondRadius(planning, drained, ball, isLiquid)).isEmpty()) options.onRadiusReached?.();
      const planned = [...drained.sections()].map(({ origin, mask }): PlannedSection => {
        const pieces = [{ mask: liquid.maskAt(origin), source: air() }];
        return {
          origin,
          mask,
          drains: ~pieces[0].mask,
          stroke: (cells) => ({ origin, pieces: within(pieces, cells) }),
        };
      });
      return yield* planOf(planning, planned, mask);
    },
  };
}
