import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { BoundingBoxUtils, inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { VectorMath } from "../../geometry/vector";
import { type Way, wayBack } from "../../geometry/way";
import type { Edit, Plan, Planning } from "../../history/edit";
import { type Area, toShape } from "../../region/area";
import type { Region } from "../../region/region";
import { extentOf } from "../../runtime/extent";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { sentRegion, sentSection } from "../../world/snapshots/send";
import { cellsIn, changeableMask, scopeOf, select } from "../area";
import { BlockMask } from "../block-mask";
import { plannedSection, planOf } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { carrying, holdersAmong } from "./carrying";
import { Clipboard } from "./clipboard";
import { copyRegion } from "./copy";
import { pasteSections, type RepeatOptions, withMoved, ZERO } from "./paste";
import { withEntitiesMoved } from "./with-entities";

export const NOT_AIR = /* @__PURE__ */ new BlockMask({ not: { types: ["minecraft:air"] } });

function moved(region: Region, offset: Vector3): Job<Region> {
  return sentRegion({ offset }, region);
}

/**
 * The cells that can move, and how many blocks must stay: those that a mask or the world's edge stops at either end,
 * and those that would land on one of them.
 */
function* movable(
  planning: Planning,
  region: Region,
  by: Vector3,
  mask?: BlockMask,
): Job<{ cells: Region; stayed: number }> {
  const back = VectorMath.negate(by);
  const extent = extentOf(planning.stepper.dimension);
  const bounds = (yield* region.measure()).bounds;
  const fits = !bounds || [bounds.min, bounds.max].every((cell) => inBox(extent, Vector3Utils.add(cell, by)));
  if (fits && !mask) return { cells: region, stayed: 0 };
  const leaving = (yield* select(planning, region, mask)).clip(BoundingBoxUtils.translate(extent, back));
  let cells = yield* moved(yield* select(planning, yield* moved(leaving, by), mask), back);
  let stayed = 0;
  for (let stopped = region.subtract(cells); !stopped.isEmpty(); cells = cells.subtract(stopped)) {
    const blocks = yield* (yield* select(planning, stopped, NOT_AIR)).measure();
    stayed += blocks.size;
    stopped = (yield* moved(blocks, back)).intersect(cells);
  }
  return { cells, stayed };
}

/** The plan that takes the blocks of a region along a way, and leaves air. */
export function* planMove(planning: Planning, region: Region, way: Way): Job<Plan> {
  const holders = yield* holdersAmong(planning, region);
  const goals = yield* sentRegion(way, region);
  // Parts that land on the grid are each saved in one piece, and not in up to eight.
  const back = wayBack(way);
  const parts = yield* flatMapInSteps([...goals.sections()], (section) => [sentSection(back, section)]);
  const { store } = yield* copyRegion(planning, region, ZERO, false, parts);
  const planned = yield* pasteSections(new Clipboard(store, way.turn), way.offset);
  for (const { origin, mask } of region.sections()) {
    planned.push(plannedSection(origin, [{ mask: mask & ~goals.maskAt(origin), source: air() }]));
    yield 0.1;
  }
  return { ...(yield* carrying(yield* planOf(planning, planned), { cells: holders, way })), indivisible: true };
}

/**
 * Moves the blocks of an area and leaves air. The old place and the new may overlap. A block stays where it is if the
 * mask or the world's edge stops it.
 */
export function moveEdit(dimension: Dimension, area: Area, offset: Vector3, options?: RepeatOptions): Edit {
  options ??= {};
  const [shape, by, mask] = [toShape(area), toCell(offset, "offset"), allMasks(options.mask)];
  const edit: Edit = {
    ...scopeOf(dimension, shape),
    bounds: withMoved(shape.bounds, by),
    name: options.name ?? "move",
    *plan(planning): Job<Plan> {
      const region = yield* select(planning, yield* cellsIn(planning, shape), options.skipAir ? NOT_AIR : undefined);
      if (Vector3Utils.equals(by, ZERO)) return yield* planOf(planning, []);
      const { cells, stayed } = yield* movable(planning, region, by, allMasks(mask, changeableMask(planning)));
      return { ...(yield* planMove(planning, cells, { offset: by })), stayed };
    },
  };
  return options.entities && !Vector3Utils.equals(by, ZERO) ? withEntitiesMoved(edit, shape, { offset: by }) : edit;
}
