import type { Dimension } from "@minecraft/server";
import { type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Edit, Plan } from "../../history/edit";
import { checkSize, InvalidShapeError } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { type Area, type MaskOptions, toShape } from "../area";
import { BlockRows } from "../block-rows";
import { planOf, withoutOverlap } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { checkFootprint, footprintOf } from "../terrain/footprint";
import { Grid } from "../terrain/grid";
import { type RoofMaterial, roofMaterial } from "./materials";

/** The furthest that a roof reaches beyond its walls. */
export const MAX_ROOF_OVERHANG = 8;

/** Options of {@link roofEdit}. */
export interface RoofOptions extends MaskOptions {
  /** A `gable` roof, the default, slopes on its two long sides, and a `hip` roof on all. */
  style?: "gable" | "hip";
  /** How many blocks the slopes go on beyond the area, downwards; 0 by default. */
  overhang?: number;
}

/** The `weirdo_direction` of stairs that rise to the east, south, west and north, which is clockwise. */
const RISING = [0, 2, 1, 3];

/** The steps through a grid to the east, south, west and north. */
function stepsOf({ width }: Grid): number[] {
  return [1, width, -1, -width];
}

/** For each column, how many steps it is from the nearest one that is 0. A step is one of some offsets or their opposites. */
function* distances(values: Float32Array, offsets: readonly number[]): Job<Float32Array> {
  const found = values.map((value) => (value > 0 ? Infinity : 0));
  for (const way of [1, -1]) {
    for (let step = 0; step < found.length; step++) {
      if (step % 256 === 0) yield;
      const index = way > 0 ? step : found.length - 1 - step;
      for (const offset of offsets)
        found[index] = Math.min(found[index], (found[index - way * offset] ?? Infinity) + 1);
    }
  }
  return found;
}

/** The stair or ridge at the top of a column, from which of its neighbours are lower. */
function topOf(
  { stairs, slab }: RoofMaterial,
  isLower: (offset: number) => boolean,
  steps: readonly number[],
  isHip: boolean,
): BlockSpec {
  const stair = (rising: number, corner = "none"): BlockSpec =>
    resolveSpec(stairs.id, { weirdo_direction: RISING[rising % 4], "minecraft:corner": corner });
  const lower = steps.map(isLower);
  if ((lower[0] && lower[2]) || (lower[1] && lower[3])) return slab;
  const outer = lower.findIndex((low, side) => low && lower[(side + 1) % 4]);
  if (outer >= 0) return stair(outer + 2, "outer_right");
  if (lower.includes(true)) return stair(lower.indexOf(true) + 2);
  const valley = isHip ? steps.findIndex((step, side) => isLower(step + steps[(side + 1) % 4])) : -1;
  return valley >= 0 ? stair(valley + 2, "inner_right") : slab;
}

/** The blocks of a roof over some columns, whose lowest row over them is at `base`. The grid has a free rim. */
function* roofOver(
  grid: Grid,
  house: Float32Array,
  base: number,
  material: RoofMaterial,
  overhang: number,
  isHip: boolean,
): Job<BlockRows> {
  const { width, size } = grid;
  const [around, steps] = [[1, width - 1, width, width + 1], stepsOf(grid)];
  const fromHouse = yield* distances(yield* grid.map((index) => 1 - house[index]), around);
  const covered = yield* grid.map((index) => Number(fromHouse[index] <= overhang));
  const across = width >= size / width ? width : 1;
  const rows = yield* distances(covered, isHip ? around : [across]);
  const blocks = new BlockRows();
  for (let index = 0; index < size; index++) {
    if (index % 32 === 0) yield;
    if (!covered[index]) continue;
    const [x, y, z] = [grid.xOf(index), base - overhang + rows[index] - 1, grid.zOf(index)];
    const isLower = (offset: number): boolean =>
      (isHip || Math.abs(offset) === across) && rows[index + offset] < rows[index];
    blocks.add({ x, y, z }, topOf(material, isLower, steps, isHip));
    if (!house[index]) continue;
    // A gable end closes the attic wherever the next column's roof is too low to, or is outside the walls.
    // Stairs are open at their sides, so along the ridge it must also back the next column's stair.
    const closedFrom = (step: number): number =>
      base - overhang + rows[index + step] - Number(!isHip && Math.abs(step) !== across);
    const lowest = Math.min(...steps.map((step) => (house[index + step] ? closedFrom(step) : base)));
    for (let under = Math.max(lowest, base); under < y; under++) blocks.add({ x, y: under, z }, material.block);
  }
  return blocks;
}

/** Puts a roof of some stairs on top of an area of any outline, with gable ends and a ridge of their material. */
export function roofEdit(dimension: Dimension, area: Area, stairs: string, options?: RoofOptions): Edit {
  options ??= {};
  const [shape, material, mask] = [toShape(area), roofMaterial(stairs), allMasks(options.mask)];
  const { style = "gable", name = "roof" } = options;
  if (style !== "gable" && style !== "hip")
    throw new InvalidShapeError(`A roof's style is gable or hip, not ${String(style)}.`);
  const overhang = Math.floor(checkSize(options.overhang ?? 0, "overhang", 0, MAX_ROOF_OVERHANG));
  if (!shape.bounds)
    return { dimension, name, bounds: undefined, estimate: 0, plan: (planning) => planOf(planning, []) };
  const { min, max } = BoundingBoxUtils.dilate(checkFootprint(shape.bounds, "A roof"), {
    x: overhang,
    y: 0,
    z: overhang,
  });
  const [{ x, z }, base] = [BoundingBoxUtils.getSpan({ min, max }), max.y + 1];
  const bounds = {
    min: { ...min, y: base - overhang },
    max: { ...max, y: base - overhang + Math.ceil(Math.min(x, z) / 2) - 1 },
  };
  return {
    dimension,
    name,
    bounds,
    estimate: x * z,
    *plan(planning): Job<Plan> {
      const grid = new Grid(BoundingBoxUtils.dilate(bounds, { x: 1, y: 0, z: 1 }));
      const blocks = yield* roofOver(grid, yield* footprintOf(grid, shape), base, material, overhang, style === "hip");
      return yield* planOf(planning, yield* withoutOverlap(planning, yield* blocks.planned()), mask);
    },
  };
}
