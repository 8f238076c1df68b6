import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air } from "../../blocks/block-spec";
import { BoundingBoxUtils, inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { VectorMath } from "../../geometry/vector";
import type { Edit, Plan, Planning } from "../../history/edit";
import { type Area, toShape } from "../../region/area";
import { type Region, RegionBuilder } from "../../region/region";
import { extentOf } from "../../runtime/extent";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { cellsIn, scopeOf, select } from "../area";
import { BlockMask } from "../block-mask";
import { plannedSection, planOf } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { copyRegion } from "./copy";
import { pasteSections, type RepeatOptions, withMoved, ZERO } from "./paste";
import { withEntities } from "./with-entities";

const NOT_AIR = /* @__PURE__ */ new BlockMask({ not: { types: ["minecraft:air"] } });

function* moved(region: Region, by: Vector3): Job<Region> {
  const cells = new RegionBuilder();
  for (const { origin, mask } of region.sections()) {
    cells.addShifted(Vector3Utils.add(origin, by), mask);
    yield 0.3;
  }
  return cells.build();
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

function* planMove(planning: Planning, region: Region, by: Vector3): Job<Plan> {
  const holders = yield* select(planning, region, new BlockMask({ types: blockIds().holders }));
  const [goals, carriedTo] = [yield* moved(region, by), yield* moved(holders, by)];
  // Parts that land on the grid are each saved in one piece, and not in up to eight.
  const parts = yield* flatMapInSteps([...goals.sections()], ({ origin, mask }) => [
    { origin: Vector3Utils.subtract(origin, by), mask },
  ]);
  const copied = yield* pasteSections(yield* copyRegion(planning, region, ZERO, false, parts), by);
  const planned = holders.isEmpty()
    ? copied
    : copied.map((each) => ({ ...each, mask: each.mask & ~carriedTo.maskFrom(each.origin) }));
  for (const { origin, mask } of region.sections()) {
    planned.push(plannedSection(origin, [{ mask: mask & ~goals.maskAt(origin), source: air() }]));
    yield 0.1;
  }
  const plan = yield* planOf(planning, planned);
  if (holders.isEmpty()) return plan;
  return {
    ...plan,
    covers: (cell) => plan.covers(cell) || carriedTo.has(cell),
    carried: { cells: holders, offset: by },
  };
}

/**
 * Moves the blocks of an area and leaves air. The old place and the new may overlap. A block stays where it is if the
 * mask or the world's edge stops it.
 */
export function moveEdit(dimension: Dimension, area: Area, offset: Vector3, options: RepeatOptions = {}): Edit {
  const [shape, by, mask] = [toShape(area), toCell(offset, "offset"), allMasks(options.mask)];
  const edit: Edit = {
    ...scopeOf(dimension, shape),
    bounds: withMoved(shape.bounds, by),
    name: options.name ?? "move",
    *plan(planning): Job<Plan> {
      const region = yield* select(planning, yield* cellsIn(planning, shape), options.skipAir ? NOT_AIR : undefined);
      if (Vector3Utils.equals(by, ZERO)) return yield* planOf(planning, []);
      const { cells, stayed } = yield* movable(planning, region, by, mask);
      return { ...(yield* planMove(planning, cells, by)), stayed };
    },
  };
  return options.entities && !Vector3Utils.equals(by, ZERO)
    ? withEntities(edit, shape, { places: [by], moves: true })
    : edit;
}
