import type { Vector3 } from "@minecraft/server";
import type { Plan, PlannedCube, Planning } from "../history/edit";
import { boxMask, FULL_MASK, type Mask } from "../region/mask";
import { type Region, RegionBuilder } from "../region/region";
import { inLoadOrder } from "../runtime/chunk-loader";
import { extentOf } from "../runtime/extent";
import type { Job } from "../runtime/job";
import { type Piece, unionOf, within } from "../world/snapshots/piece";
import { type BlockMask, passing } from "./block-mask";
import type { Pattern } from "./pattern";

/** A cube that writes given pieces. */
export function cubeOf(origin: Vector3, pieces: readonly Piece[]): PlannedCube {
  return { origin, mask: unionOf(pieces), stroke: (mask) => ({ origin, pieces: within(pieces, mask) }) };
}

/** The plan that writes cubes where they are in the world and match a mask. All matching is done before any write. */
export function* planOf({ site, progress }: Planning, cubes: Iterable<PlannedCube>, only?: BlockMask): Job<Plan> {
  const ordered = yield* inLoadOrder(cubes);
  const kept: PlannedCube[] = [];
  const footprint = new RegionBuilder();
  Object.assign(progress, { done: 0, total: only ? ordered.length : 0 });
  for (const cube of ordered) {
    let mask = cube.mask & boxMask(cube.origin, extentOf(site.dimension));
    if (only) mask = yield* passing(site, cube.origin, mask, only.test);
    if (mask) kept.push(mask === cube.mask ? cube : { ...cube, mask });
    footprint.addShifted(cube.origin, mask);
    if (++progress.done % 8 === 0) yield;
  }
  const region = footprint.build();
  return { cubes: kept, covers: (cell) => region.has(cell) };
}

function* grains(mask: Mask, size: number): Generator<Mask, void, void> {
  const step = BigInt(2 ** Math.floor(Math.log2(size)));
  for (let part = FULL_MASK >> (4096n - step); part & FULL_MASK; part <<= step) if (mask & part) yield mask & part;
}

/** The plan that paints a region with a pattern. */
export function* paintPlan(planning: Planning, region: Region, pattern: Pattern): Job<Plan> {
  for (const clipboard of pattern.clipboards) planning.defer(clipboard.store.borrow());
  const { grain } = pattern;
  const cubes: PlannedCube[] = [];
  const sections = yield* inLoadOrder(region.sections());
  for (const { origin, mask } of sections) {
    const paint = yield* pattern.prepare(planning.site, origin, mask);
    const stroke: PlannedCube["stroke"] = (cells) => ({ origin, pieces: paint(cells) });
    for (const part of grain < 4096 ? grains(mask, grain) : [mask])
      if (cubes.push({ origin, mask: part, stroke }) % 32 === 0) yield;
  }
  return { cubes, covers: (cell) => region.has(cell) };
}
