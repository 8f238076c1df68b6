import { blockIds } from "../../blocks/block-kinds";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Planning } from "../../history/edit";
import { boxShape } from "../../region/box-shape";
import { cellsOf, type Mask } from "../../region/mask";
import type { Region } from "../../region/region";
import { clipToWorld } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { cellsIn, select } from "../area";
import type { BlockMask } from "../block-mask";
import { hasRole, isBuilt, isWet, where } from "./block-tests";
import { Grid } from "./grid";
import { common, highest, joined, lowest, without } from "./layers";
import { surveyOf } from "./survey";

/** How far beside an area the water and the buildings are taken into account. */
const MARGIN = 2;
/** How far above an area a plant may reach, and how far above the ground a built block is the roof of a room. */
export const HEADROOM = 4;

/** The land in and beside an area, column by column. */
export interface HeightMap {
  readonly grid: Grid;
  /** The height of the surface. */
  readonly ground: Float32Array;
  /** The same, but only where the surface is in the area and may be moved. */
  readonly chosen: Float32Array;
  /** The lowest block over the surface that has to stay, such as a part of a tree or of a building. */
  readonly ceiling: Float32Array;
  /** All the blocks over the surface that have to stay. */
  readonly staying: Region;
  /** The lowest built block over the surface. */
  readonly roof: Float32Array;
  /** The highest built block over the surface that needs a neighbour, which may be the ground beside it. */
  readonly mounted: Float32Array;
  /** The top of the water or lava over the surface. */
  readonly level: Float32Array;
}

function* heightsOf(grid: Grid, region: Region, pick: (mask: Mask) => Mask): Job<Float32Array> {
  const heights = grid.filled(NaN);
  const sign = pick === highest ? 1 : -1;
  for (const { origin, mask } of region.sections()) {
    for (const { x, y, z } of cellsOf(origin, pick(mask))) {
      const index = grid.indexOf(x, z);
      if (!(sign * heights[index] > sign * y)) heights[index] = y;
    }
    yield;
  }
  return heights;
}

/** The cells of a box that lie in the world, however many they are. */
export function* cellsOfBox(planning: Planning, box: BoundingBox): Job<Region> {
  const bounds = clipToWorld(planning.stepper.dimension, box);
  return yield* cellsIn({ ...planning, bounds, limit: Infinity }, boxShape(box.min, box.max));
}

/** Which of the land in a box is read. */
export interface SurfaceChoice {
  /** The cells in which the surface is chosen; by default all. */
  readonly region?: Region;
  /** Just the surface that matches is chosen. */
  readonly only?: BlockMask;
}

/** Reads the land in a box. */
export function* readHeightMap(
  planning: Planning,
  bounds: BoundingBox,
  { region, only }: SurfaceChoice = {},
): Job<HeightMap> {
  const box = BoundingBoxUtils.dilate(bounds, { x: MARGIN, y: 0, z: MARGIN });
  const lid = { min: { ...box.min, y: box.max.y + 1 }, max: { ...box.max, y: box.max.y + HEADROOM } };
  const grid = new Grid(box);
  const { surface, above, masonry } = yield* surveyOf(planning, yield* cellsOfBox(planning, box));
  const over = yield* joined(above, yield* where(planning, yield* cellsOfBox(planning, lid), { not: hasRole("air") }));
  const staying = yield* where(planning, over, { not: hasRole("plant", "liquid") });
  const built = yield* joined(yield* where(planning, staying, isBuilt()), yield* common(masonry, staying));
  return {
    grid,
    staying,
    ground: yield* heightsOf(grid, surface, highest),
    chosen: yield* heightsOf(
      grid,
      yield* select(planning, region ? yield* common(surface, region) : surface, only),
      highest,
    ),
    ceiling: yield* heightsOf(grid, staying, lowest),
    roof: yield* heightsOf(grid, built, lowest),
    mounted: yield* heightsOf(grid, yield* where(planning, built, { types: blockIds().attached }), highest),
    level: yield* heightsOf(grid, yield* where(planning, over, isWet()), highest),
  };
}

/** The same land without the cells of some trees. */
export function* withoutTrees(land: HeightMap, trees: Region): Job<HeightMap> {
  const staying = yield* without(land.staying, trees);
  return { ...land, staying, ceiling: yield* heightsOf(land.grid, staying, lowest) };
}

/** Whether a building stands on a column, or has it as its floor. */
export function isBuiltOn({ ground, roof }: HeightMap, index: number): boolean {
  return roof[index] - ground[index] <= HEADROOM;
}

/** Whether a column has to stay, because a tree or a building is on it. */
export function isFixed(land: HeightMap, index: number): boolean {
  return land.ceiling[index] - land.ground[index] === 1 || isBuiltOn(land, index);
}
