import { idsWithRole, isAquatic } from "../../blocks/terrain-roles";
import type { Planning } from "../../history/edit";
import { layersMask, type Mask } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { select } from "../area";
import { BlockMask, passing, type Test } from "../block-mask";
import { andAbove, andBelow, highest, without } from "./layers";

/** The test for a source of water. */
export const STILL_WATER: Test = { among: ["minecraft:water"], states: { liquid_depth: [0] } };

/** The test for blocks that have any of some roles. */
export function hasRole(...roles: Parameters<typeof idsWithRole>): Test {
  return { types: idsWithRole(...roles) };
}

/** The test for blocks that someone must have placed. */
export function isBuilt(): Test {
  return { not: hasRole("air", "ground", "plant", "tree", "liquid") };
}

/** The test for liquids, and the plants that stand in them. */
export function isWet(): Test {
  return { types: [...idsWithRole("liquid"), ...idsWithRole("plant").filter(isAquatic)] };
}

/** The test for the ground on which grass can grow: only air or a land plant is on it. */
export function isLit(): Test {
  return { dy: 1, at: { all: [hasRole("air", "plant"), { not: isWet() }] } };
}

/** The cells of a region that pass all of some tests. */
export function where(planning: Planning, region: Region, ...all: Test[]): Job<Region> {
  return select(planning, region, new BlockMask({ all }));
}

/** How the land lies in a region. */
export interface Survey {
  /** The highest ground of each column, unless more ground lies on it outside the region. */
  readonly surface: Region;
  /** All but air that is above the highest ground, or in a column that has none. */
  readonly above: Region;
  /** The cells of both that are built, or are under something built. */
  readonly sheltered: Region;
}

/** Finds the ground in each column of a region, looking down through plants, trees, water and buildings. */
export function* surveyOf({ stepper, progress }: Planning, region: Region): Job<Survey> {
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
    const ground = yield* passing(stepper, origin, open, isGround);
    const standing = yield* passing(stepper, origin, open & ~andBelow(ground), { not: isAir });
    const underRoof = andAbove(roofed) | andBelow(yield* passing(stepper, origin, standing, built));
    const tops = highest(ground);
    const buried = yield* passing(stepper, origin, tops & ~(mask >> 256n), { dy: 1, at: isGround });
    surface.add(origin, tops & ~buried);
    above.add(origin, standing);
    sheltered.add(origin, (standing | tops) & underRoof);
    chunks.set(key, { found: found | (andBelow(ground) & floor), roofed: underRoof & floor });
  }
  return { surface: surface.build(), above: above.build(), sheltered: sheltered.build() };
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
