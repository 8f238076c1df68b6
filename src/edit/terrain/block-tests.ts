/** The questions that the terrain tools ask about blocks. */
import { idsWithRole, isAquatic } from "../../blocks/terrain-roles";
import type { Planning } from "../../history/edit";
import type { Region } from "../../region/region";
import type { Job } from "../../runtime/job";
import { select } from "../area";
import { BlockMask, type Test } from "../block-mask";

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

/** The test for air, and the plants of dry land. */
export function isClear(): Test {
  return { types: idsWithRole("air", "plant").filter((id) => !isAquatic(id)) };
}
