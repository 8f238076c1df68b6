/** Region algebra that pauses as it goes, and that thinks in columns. */
import { CellUtils } from "../../geometry/cell-utils";
import { HORIZONTAL_FACES } from "../../geometry/face";
import { flood } from "../../region/flood";
import { FULL_MASK, type Mask } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import type { Section } from "../../region/section";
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
  function* openIn(origin: Section["origin"]): Job<Mask> {
    yield;
    return region.maskAt(origin);
  }
  return flood(seeds.sections(), openIn, undefined, sinks);
}
