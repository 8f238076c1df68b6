/**
 * Ground rests on ground. A block's type cannot tell the andesite of a wall from that of a hill, so what it stands on
 * and what stands beside it decide.
 */
import { traitsOf } from "../../blocks/block-kinds";
import { idsWithRole } from "../../blocks/terrain-roles";
import { CellUtils } from "../../geometry/cell-utils";
import { HORIZONTAL_FACES } from "../../geometry/face";
import type { Planning } from "../../history/edit";
import type { Mask } from "../../region/mask";
import { Region, RegionBuilder } from "../../region/region";
import type { Job } from "../../runtime/job";
import type { Test } from "../block-mask";
import { hasRole, isBuilt, where } from "./block-tests";
import { beside, common, extruded, joined, reachedFrom, runsFrom, without } from "./layers";

/** How far under a top of rock, and under one of soil, a building is looked for. */
const DEPTHS = { rock: 24, soil: 4 };
/** Rock over a hollow that is thicker than this is the roof of a cave, and not of a room. */
const THICKEST_ROOF = 3;
/** How many columns of pure rock may stand side by side in a wall. */
const WIDEST_PATCH = 4;

function isRock(): Test {
  return { types: idsWithRole("ground").filter((id) => traitsOf(id).kind === "solid") };
}

function isOpen(): Test {
  return hasRole("air", "plant", "liquid");
}

/** The thin rock at the top of some columns that has a hollow under it, such as a lintel or a flat roof. */
function* lidsOf(planning: Planning, rockTops: Region): Job<Region> {
  const thin = yield* where(planning, yield* extruded(rockTops, -THICKEST_ROOF), isRock());
  const runs = yield* runsFrom(rockTops, thin, -1);
  return yield* runsFrom(yield* where(planning, runs, { dy: -1, at: isOpen() }), runs, 1);
}

/** The rock that fills a gap in a building: it has the building on two sides, or on one and the open air on two. */
function* infillOf(planning: Planning, building: Region, zone: Region): Job<Region> {
  const rock = yield* where(planning, yield* without(yield* common(yield* beside(building), zone), building), isRock());
  const open = yield* where(planning, yield* beside(rock), isOpen());
  const infill = new RegionBuilder();
  for (const { origin, mask } of rock.sections()) {
    const twice = (region: Region): Mask => {
      const [a, b, c, d] = HORIZONTAL_FACES.map((face) => region.maskFrom(CellUtils.side(origin, face)));
      return (a & b) | (c & d) | ((a | b) & (c | d));
    };
    infill.add(origin, mask & (twice(building) | twice(open)));
    yield 0.5;
  }
  return infill.build();
}

/**
 * The stone and soil that are part of a building, given the highest such block of each column and the built blocks
 * above those. What lies on a buried block, such as bedrock or a mine's beam, is still ground.
 */
export function* masonryOf(planning: Planning, tops: Region, builtAbove: Region): Job<Region> {
  const rockTops = yield* where(planning, tops, isRock());
  const zone = yield* joined(yield* extruded(rockTops, -DEPTHS.rock), yield* extruded(tops, -DEPTHS.soil));
  const builtBelow = yield* where(planning, zone, isBuilt(), { not: { types: ["minecraft:bedrock"] } });
  if (builtBelow.isEmpty() && builtAbove.isEmpty()) return Region.empty();

  const lids = yield* lidsOf(planning, rockTops);
  const underground = yield* extruded(yield* without(tops, lids), -DEPTHS.rock);
  const outdoors = yield* where(planning, yield* without(yield* beside(builtBelow), underground), isOpen());
  const showing = yield* joined(builtAbove, yield* common(yield* beside(outdoors), builtBelow));
  const ground = yield* where(planning, zone, hasRole("ground"));
  const borne = yield* without(yield* runsFrom(builtBelow, ground, 1), builtBelow);
  // Soil on a cellar is a lawn, unless it shows as a part of the walls or the roof does.
  const onShowing = yield* without(yield* runsFrom(showing, ground, 1), showing);
  const parts = yield* joined(builtAbove, builtBelow, lids, onShowing, yield* where(planning, borne, isRock()));
  let building = yield* reachedFrom(showing, parts);
  for (let width = 0; width < WIDEST_PATCH; width++) {
    const infill = yield* infillOf(planning, building, zone);
    // Rock that the land's own ground lies on is the hillside against a wall.
    const capped = yield* runsFrom(yield* without(yield* without(tops, building), infill), ground, -1);
    const added = yield* without(infill, capped);
    if (added.isEmpty()) break;
    building = yield* joined(building, added);
  }
  return yield* common(building, ground);
}
