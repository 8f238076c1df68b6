import type { Planning } from "../../history/edit";
import { layersMask, type Mask } from "../../region/mask";
import { Region, RegionBuilder } from "../../region/region";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { passing } from "../block-mask";
import { hasRole, isBuilt, STILL_WATER, where } from "./block-tests";
import { holdLand } from "./hold-land";
import { andAbove, andBelow, common, highest, without } from "./layers";
import { masonryOf } from "./masonry";

/** How the land lies in a region. */
export interface Survey {
  /** The highest ground of each column, unless more ground lies on it outside the region. */
  readonly surface: Region;
  /** All but air that is above the highest ground, or in a column that has none. */
  readonly above: Region;
  /** The cells of both that are built, or are under something built. */
  readonly sheltered: Region;
  /** The stone and soil that are part of a building, and so are not ground. */
  readonly masonry: Region;
}

function* lookDown({ stepper, progress }: Planning, region: Region, masonry: Region): Job<Survey> {
  const [surface, above, sheltered] = [new RegionBuilder(), new RegionBuilder(), new RegionBuilder()];
  const [isGround, isAir, built] = [hasRole("ground"), hasRole("air"), isBuilt()];
  /** For each chunk, as bottom layers: the columns whose ground has been found, and those under a roof. */
  const chunks = new Map<string, { found: Mask; roofed: Mask }>();
  const floor = layersMask(0, 0);
  const sections = (yield* inLoadOrder(region.sections())).reverse();
  Object.assign(progress, { done: 0, total: sections.length });
  for (const { origin, mask } of sections) {
    if (++progress.done % 8 === 0) yield;
    const key = `${origin.x},${origin.z}`;
    const { found, roofed } = chunks.get(key) ?? { found: 0n, roofed: 0n };
    if (found === floor) continue;
    const open = mask & ~andAbove(found);
    const ground = yield* passing(stepper, origin, open & ~masonry.maskAt(origin), isGround);
    const standing = yield* passing(stepper, origin, open & ~andBelow(ground), { not: isAir });
    const roofs = (yield* passing(stepper, origin, standing, built)) | (standing & masonry.maskAt(origin));
    const underRoof = andAbove(roofed) | andBelow(roofs);
    const tops = highest(ground);
    const buried = yield* passing(stepper, origin, tops & ~(mask >> 256n), { dy: 1, at: isGround });
    surface.add(origin, tops & ~buried);
    above.add(origin, standing);
    sheltered.add(origin, (standing | tops) & underRoof);
    chunks.set(key, { found: found | (andBelow(ground) & floor), roofed: underRoof & floor });
  }
  return { surface: surface.build(), above: above.build(), sheltered: sheltered.build(), masonry };
}

/** Finds the ground in each column of a region, looking down through plants, trees, water and buildings. */
export function* surveyOf(planning: Planning, region: Region): Job<Survey> {
  yield* holdLand(planning, planning.bounds);
  const byType = yield* lookDown(planning, region, Region.empty());
  const built = yield* where(planning, yield* common(byType.sheltered, byType.above), isBuilt());
  const masonry = yield* masonryOf(planning, byType.surface, built);
  return masonry.isEmpty() ? byType : yield* lookDown(planning, region, masonry);
}

/** The surface where nothing is built over it. */
export function openGround({ surface, sheltered }: Survey): Job<Region> {
  return without(surface, sheltered);
}

/** The still water that has air on it and nothing built over it. */
export function* openWater(planning: Planning, { above, sheltered }: Survey): Job<Region> {
  const water = yield* where(planning, yield* without(above, sheltered), { types: ["minecraft:water"] });
  return yield* where(planning, water, { dy: 1, at: hasRole("air") }, STILL_WATER);
}
