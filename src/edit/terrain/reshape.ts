import type { Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import { roleOf } from "../../blocks/terrain-roles";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Edit, Plan, PlannedSection, Planning } from "../../history/edit";
import { cellMask } from "../../region/mask";
import type { Region } from "../../region/region";
import { boxSections, sectionOrigin } from "../../region/section";
import type { Shape } from "../../region/shape";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { specNear } from "../../world/read/block-at";
import { cellsIn, scopeOf, withHeadroom } from "../area";
import type { BlockMask } from "../block-mask";
import { BlockRows } from "../block-rows";
import { planOf } from "../plan";
import { type Profile, movedProfile } from "./soil";
import { checkFootprint } from "./footprint";
import { HEADROOM, type HeightMap, readHeightMap } from "./height-map";
import { settle, type Settled } from "./settle";
import { withUprooting } from "./uproot";

/** A way of moving the ground up and down. */
export interface Reshaping {
  readonly name: string;
  /** Which cells may change. */
  readonly mask?: BlockMask;
  /** Which blocks of the surface may move. */
  readonly surface?: BlockMask;
  /** The height that each column should have. NaN leaves it alone. */
  wanted(land: HeightMap): Job<Float32Array>;
}

function orElse(height: number, otherwise: number): number {
  return Number.isNaN(height) ? otherwise : height;
}

/** The last height on the way from a cell to another height of its column that is still in a region. */
function lastInside(region: Region, cell: Vector3, to: number): number {
  const step = Math.sign(to - cell.y);
  let { y } = cell;
  while (y !== to && region.has({ ...cell, y: y + step })) y += step;
  return y;
}

function* liquidOf({ stepper }: Planning, { grid, level }: HeightMap, index: number): Job<BlockSpec> {
  const cell = { x: grid.xOf(index), y: level[index], z: grid.zOf(index) };
  if (Number.isNaN(cell.y)) return resolveSpec("minecraft:water");
  yield* stepper.stepOver({ min: cell, max: cell });
  return resolveSpec(specNear(stepper.dimension, cell)?.id.endsWith("lava") ? "minecraft:lava" : "minecraft:water");
}

/** How columns are moved. */
interface Moving {
  /** The ground stays in this region. */
  readonly inside?: Region;
  /** Set for earthworks: the cells of felled trees, which are taken to be air. */
  readonly gone?: Region;
  /** Whether a column is a river's bed. */
  readonly isBed?: (index: number) => boolean;
}

/** The blocks that carry out some new heights, which are corrected where a column cannot move so far. */
export function* moveColumns(
  planning: Planning,
  land: HeightMap,
  settled: Settled,
  { inside, gone, isBed }: Moving,
): Job<PlannedSection[]> {
  const { stepper, progress } = planning;
  const { grid } = land;
  const blocks = new BlockRows();
  const floor: BoundingBox = { min: grid.box.min, max: { ...grid.box.max, y: grid.box.min.y } };
  const chunks = yield* inLoadOrder(boxSections(floor));
  const liquids = new Map<number, BlockSpec>();
  Object.assign(progress, { done: 0, total: chunks.length });
  for (const { origin } of chunks) {
    for (let z = Math.max(origin.z, floor.min.z); z <= Math.min(origin.z + 15, floor.max.z); z++) {
      for (let x = Math.max(origin.x, floor.min.x); x <= Math.min(origin.x + 15, floor.max.x); x++) {
        const index = grid.indexOf(x, z);
        const [from, to] = [land.ground[index], settled.ground[index]];
        if (!(Math.abs(to - from) > 0)) continue;
        const source = settled.sourceOf.get(index) ?? index;
        const liquid = liquids.get(source) ?? (yield* liquidOf(planning, land, source));
        if (source !== index) liquids.set(source, liquid);
        const cell = { x, y: from, z };
        yield* stepper.stepOver({ min: cell, max: cell }, 30 * Math.abs(to - from));
        const column: Profile = {
          from,
          to: inside ? lastInside(inside, cell, to) : to,
          ceiling: orElse(land.ceiling[index], grid.box.max.y + HEADROOM + 1),
          oldLevel: orElse(land.level[index], -Infinity),
          level: orElse(settled.level[index], -Infinity),
          liquid,
          isBed: isBed?.(index),
          isEarthwork: gone !== undefined,
          read: (y) => (y > from && gone?.has({ x, y, z }) ? air() : specInSight(stepper, { x, y, z })),
        };
        const moved = movedProfile(column);
        const soil = [...moved].flatMap(([y, { id }]) => (roleOf(id) === "ground" ? y : []));
        settled.ground[index] = soil.length > 0 ? Math.max(...soil) : from;
        for (const [y, spec] of moved) blocks.add({ x, y, z }, spec, spec.attachment && y <= column.level);
      }
    }
    progress.done++;
    yield;
  }
  return yield* blocks.planned();
}

/** The block at a cell. Beyond a fence there is none, as beyond the world's edge. */
function specInSight({ dimension, fence }: Stepper, cell: Vector3): BlockSpec | undefined {
  return fence && !(fence.visible(sectionOrigin(cell)) & cellMask(cell)) ? undefined : specNear(dimension, cell);
}

/** The plan that moves the ground within a shape. */
function* reshapePlan(planning: Planning, shape: Shape, how: Reshaping): Job<Plan> {
  const bounds = shape.bounds && planning.bounds && BoundingBoxUtils.getIntersection(shape.bounds, planning.bounds);
  if (!bounds) return yield* planOf(planning, []);
  const region = yield* cellsIn(planning, shape);
  const land = yield* readHeightMap(planning, bounds, { region, only: how.surface });
  const settled = yield* settle(land, yield* how.wanted(land));
  const planned = yield* moveColumns(planning, land, settled, { inside: shape.isBox ? undefined : region });
  return yield* withUprooting(planning, yield* planOf(planning, planned, how.mask));
}

/** The edit that moves the ground within a shape. Plants go with it, and trees and buildings keep theirs. */
export function reshapeEdit(dimension: Dimension, shape: Shape, how: Reshaping): Edit {
  if (shape.bounds) checkFootprint(shape.bounds, "Smoothing");
  return {
    ...withHeadroom(scopeOf(dimension, shape), HEADROOM),
    name: how.name,
    plan: (planning) => reshapePlan(planning, shape, how),
  };
}
