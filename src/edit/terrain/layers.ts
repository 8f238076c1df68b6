/** Region algebra that pauses as it goes, and that thinks in columns. */
import type { Vector3 } from "@minecraft/server";
import { CellUtils } from "../../geometry/cell-utils";
import { FACES, HORIZONTAL_FACES } from "../../geometry/face";
import { flood } from "../../region/flood";
import { cellIndex, FULL_MASK, type Mask, maskOfIndexes } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { type Section, sectionKey, sectionOrigin } from "../../region/section";
import type { Job } from "../../runtime/job";

/** Some cells, and all above them in their section. */
export function andAbove(mask: Mask): Mask {
  for (let by = 256n; by <= 2048n; by <<= 1n) mask |= (mask << by) & FULL_MASK;
  return mask;
}

/** Some cells, and all below them in their section. */
export function andBelow(mask: Mask): Mask {
  for (let by = 256n; by <= 2048n; by <<= 1n) mask |= mask >> by;
  return mask;
}

/** The highest cell of each column of a mask. */
export function highest(mask: Mask): Mask {
  return mask & ~andBelow(mask >> 256n);
}

/** The lowest cell of each column of a mask. */
export function lowest(mask: Mask): Mask {
  return mask & ~andAbove(mask << 256n);
}

function* gather(regions: readonly Region[], add: (into: RegionBuilder, section: Section) => void): Job<Region> {
  const result = new RegionBuilder();
  let steps = 0;
  for (const region of regions) {
    for (const section of region.sections()) {
      add(result, section);
      if (++steps % 8 === 0) yield;
    }
  }
  return result.build();
}

/** The same cells, some layers higher. */
export function lifted(region: Region, layers: number): Job<Region> {
  return gather([region], (into, { origin, mask }) => into.addShifted({ ...origin, y: origin.y + layers }, mask));
}

/** The cells that share a side with any of a region's. */
export function beside(region: Region): Job<Region> {
  return gather([region], (into, { origin, mask }) => {
    for (const face of HORIZONTAL_FACES) into.addShifted(CellUtils.side(origin, face), mask);
  });
}

/** The cells in any of some regions. */
export function joined(...regions: Region[]): Job<Region> {
  return gather(regions, (into, { origin, mask }) => into.add(origin, mask));
}

/** The cells in both of two regions. */
export function common(region: Region, other: Region): Job<Region> {
  return gather([region], (into, { origin, mask }) => into.add(origin, mask & other.maskAt(origin)));
}

/** The cells of a region that are not in another. */
export function without(region: Region, other: Region): Job<Region> {
  return gather([region], (into, { origin, mask }) => into.add(origin, mask & ~other.maskAt(origin)));
}

/** Some cells, repeated a number of times in all: upwards, or downwards if the number is negative. */
export function* extruded(region: Region, layers: number): Job<Region> {
  let all = region;
  for (let done = 1; done < Math.abs(layers); done *= 2) {
    all = yield* joined(all, yield* lifted(all, Math.sign(layers) * Math.min(done, Math.abs(layers) - done)));
  }
  return all;
}

/** The cells of a region that are joined to some seeds by others of it. Unless the way `sinks`, it never steps down. */
export function reachedFrom(seeds: Region, region: Region, sinks = true): Job<Region> {
  function* openIn(origin: Vector3): Job<Mask> {
    yield;
    return region.maskAt(origin);
  }
  return flood(seeds.sections(), openIn, undefined, sinks);
}

/** Some cells, and those of a region that are stacked on them (1) or hang under them (-1) without a gap. */
export function* runsFrom(starts: Region, cells: Region, way: 1 | -1): Job<Region> {
  const runs = [starts];
  while (!runs.at(-1)!.isEmpty()) runs.push(yield* common(yield* lifted(runs.at(-1)!, way), cells));
  return yield* joined(...runs);
}

/** The cells that share a face with any of a region's. */
export function touching(region: Region): Job<Region> {
  return gather([region], (into, { origin, mask }) => {
    for (const face of FACES) into.addShifted(CellUtils.side(origin, face), mask);
  });
}

/** The region of some cells. */
export function* regionOf(cells: readonly Vector3[]): Job<Region> {
  const sections = new Map<string, { origin: Vector3; indexes: number[] }>();
  for (const [count, cell] of cells.entries()) {
    if (count % 256 === 0) yield;
    const key = sectionKey(cell);
    if (!sections.get(key)?.indexes.push(cellIndex(cell)))
      sections.set(key, { origin: sectionOrigin(cell), indexes: [cellIndex(cell)] });
  }
  const region = new RegionBuilder();
  for (const { origin, indexes } of sections.values()) yield void region.add(origin, maskOfIndexes(indexes));
  return region.build();
}
