/** Picks places on the ground at random, so that what stands on them shows no rows. */
import type { Dimension } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Edit, Plan, PlannedSection, Planning } from "../../history/edit";
import { checkSize, InvalidShapeError, type Shape } from "../../region/shape";
import type { Job } from "../../runtime/job";
import type { MaskOptions } from "../area";
import type { BlockMask } from "../block-mask";
import { planOf, withoutOverlap } from "../plan";
import { allMasks, type MaskLike } from "../syntax/parse-mask";
import { landAround, topMiddleOf, underRoof, widened } from "./around";
import { checkFootprint, footprintOf } from "./footprint";
import { type HeightMap, readHeightMap } from "./height-map";

/** Options of the edits that stand things on the ground at random. */
export interface ScatterOptions extends MaskOptions {
  /** How many to every 100 columns, from 0.1 to 100. Fewer are placed if they would touch. */
  density?: number;
  /** Which blocks of the ground they may stand on. */
  surface?: MaskLike;
  /** Called while the edit is planned, with the number that it places. */
  onPlaced?(count: number): void;
}

/** Places things on one piece of land. */
export interface Placer {
  /** Places one on a column, unless it does not fit there. */
  tryAt(index: number): Job<boolean>;
  /** The blocks of all that it has placed. Where they overlap, the first wins. */
  planned(): Job<PlannedSection[]>;
}

/** What is scattered. */
export interface Scattering {
  /** How far one reaches sideways from its column, and up. */
  readonly reach: number;
  readonly height: number;
  /** The ground that they prefer. Only if none of it has room, any will do. */
  readonly soil?: BlockMask;
  /** The blocks that they may replace. */
  readonly room: BlockMask;
  placerOn(planning: Planning, land: HeightMap): Job<Placer>;
}

/** The dry columns of a site that have chosen ground, in a random order. */
function* placesIn({ chosen, level }: HeightMap, site: Float32Array): Job<number[]> {
  const places: number[] = [];
  for (let index = 0; index < site.length; index++) {
    if (index % 256 === 0) yield;
    if (!site[index] || Number.isNaN(chosen[index]) || level[index] > chosen[index]) continue;
    const other = Math.floor(Math.random() * (places.length + 1));
    places.push(places[other] ?? index);
    places[other] = index;
  }
  return places;
}

/** Tries one place after another until there are enough, and says how many it has placed. */
function* placeOn(placer: Placer, places: readonly number[], density: number): Job<number> {
  const wanted = Math.max(Math.round((places.length * density) / 100), 1);
  let placed = 0;
  for (let at = 0; at < places.length && placed < wanted; at++) {
    if (at % 32 === 0) yield;
    if (yield* placer.tryAt(places[at])) placed++;
  }
  return placed;
}

/** Returns a density, after refusing one that is out of range. */
export function checkDensity(density: number): number {
  return checkSize(density, "density", 0.1, 100);
}

/** The edit that scatters things on the ground of a shape's columns, which it finds up to 32 blocks above and below. */
export function scatteringEdit(
  dimension: Dimension,
  shape: Shape,
  what: Scattering,
  options: ScatterOptions & { name: string; density: number },
): Edit {
  if (!shape.bounds) throw new InvalidShapeError("There is no area to place anything in.");
  const [bounds, surface] = [checkFootprint(shape.bounds, "Scattering"), allMasks(options.surface)];
  const [mask, ground] = [allMasks(what.room, options.mask), landAround(dimension, bounds, what.reach)];
  const { x, z } = BoundingBoxUtils.getSpan(bounds);
  return {
    dimension,
    bounds: widened(dimension, ground, 0, 0, what.height),
    estimate: x * z,
    name: options.name,
    *plan(planning): Job<Plan> {
      const box = yield* underRoof(planning.stepper, ground, topMiddleOf(bounds));
      const land = yield* readHeightMap(planning, box, { only: surface ?? what.soil });
      const site = yield* footprintOf(land.grid, shape);
      const placer = yield* what.placerOn(planning, land);
      let placed = yield* placeOn(placer, yield* placesIn(land, site), options.density);
      if (placed === 0 && what.soil && !surface)
        placed = yield* placeOn(placer, yield* placesIn({ ...land, chosen: land.ground }, site), options.density);
      options.onPlaced?.(placed);
      return yield* planOf(planning, yield* withoutOverlap(planning, yield* placer.planned()), mask);
    },
  };
}
