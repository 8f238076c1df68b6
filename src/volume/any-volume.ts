import type { BlockVolumeBase } from "@minecraft/server";
import { type BoundingBox, cellCount, toBox } from "../geometry/bounding-box";
import { InvalidCoordinateError } from "../geometry/cell";
import { MAX_REGION_SECTIONS, Region, RegionTooLargeError } from "../region/region";
import { sectionCount } from "../region/section";
import { type BlockVolume, boxOfCorners, type Corners } from "./block-volume";
import { type BoxList, carve } from "./box-list";
import type { BoxStack } from "./box-stack";
import { CompoundBlockVolume, enclose } from "./compound-block-volume";
import { Selection } from "./selection";

/** Anything that names a set of cells: one of our volumes, one of the game's, `{ from, to }` or `{ min, max }`. */
export type AnyVolume =
  BlockVolume | CompoundBlockVolume | Selection | Region | BlockVolumeBase | Corners | BoundingBox;

/** Reduces the kinds of volume to four, of which the last is the game's list of cells. */
function classify(volume: AnyVolume): Region | CompoundBlockVolume | BoundingBox | BlockVolumeBase {
  if (volume instanceof Region || volume instanceof CompoundBlockVolume) return volume;
  if (volume instanceof Selection) return volume.volume;
  if (typeof volume === "object" && volume !== null) {
    if ("from" in volume || "to" in volume) return boxOfCorners(volume as Corners, "volume");
    if ("min" in volume || "max" in volume) return toBox(volume as BoundingBox, "volume");
    if ("getBlockLocationIterator" in volume) return volume;
  }
  throw new InvalidCoordinateError("volume must be a block volume, a region, { from, to } or { min, max }.");
}

/** Whether what shows of a stack's large boxes is more than a region can hold, found without visiting a section. */
function exceedsRegion({ large }: BoxStack): boolean {
  let cells = 0;
  for (const { min, max, adds, largeCount } of large) {
    let head: BoxList | undefined = adds ? { min, max, carved: largeCount, rest: undefined } : undefined;
    while ((head = carve(head, large, large.length))) {
      cells += cellCount(head);
      if (sectionCount(head) > MAX_REGION_SECTIONS || cells > MAX_REGION_SECTIONS * 4096) return true;
      head = head.rest;
    }
  }
  return false;
}

/** The cells of any volume as they are now; one that touches too many sections throws `RegionTooLargeError`. */
export function toRegion(volume: AnyVolume): Region {
  const known = classify(volume);
  if (known instanceof Region) return known;
  if (known instanceof CompoundBlockVolume) {
    const stack = known.indexed();
    if (exceedsRegion(stack)) throw new RegionTooLargeError();
    return Region.ofSections(stack.sections());
  }
  return "min" in known ? Region.box(known.min, known.max) : Region.of(known.getBlockLocationIterator());
}

/** A box around a volume's cells, or undefined if it has none; subtractions neither widen nor narrow it. */
export function boundsOf(volume: AnyVolume): BoundingBox | undefined {
  const known = classify(volume);
  if (known instanceof Region) return known.bounds;
  if (known instanceof CompoundBlockVolume) {
    const stack = known.indexed();
    return stack.sections().next().done ? undefined : enclose(stack.entries.filter((entry) => entry.adds));
  }
  if ("min" in known) return known;
  // The game's list throws when it is asked for the corners of nothing.
  return known.getCapacity() === 0 ? undefined : toBox({ min: known.getMin(), max: known.getMax() }, "volume");
}
