import type { Dimension, Vector3 } from "@minecraft/server";
import { type BoundingBox, inBox } from "../../../geometry/bounding-box";
import { cellsOf } from "../../../region/mask";
import type { Section } from "../../../region/section";
import { extentOf } from "../../../runtime/extent";
import { bySection } from "../../read/cells";
import { readerOf } from "../../snapshots/piece";
import type { Snapshot } from "../../snapshots/snapshot";
import { withClipped } from "./clip";
import { Placement } from "./placement";

function fitsInWorld(dimension: Dimension, { box }: Snapshot): boolean {
  return inBox(extentOf(dimension), box.min) && inBox(extentOf(dimension), box.max);
}

/** Places cells by way of new structures, which can have any box. Blocks with data cannot be copied, and go first. */
function placeAsCopies(dimension: Dimension, snapshot: Snapshot, cells: readonly Vector3[]): void {
  const placementOf = (some: readonly Vector3[]): Placement => new Placement(dimension, snapshot, bySection(some));
  if (placementOf(cells).runAsCopies()) return;
  const read = readerOf(snapshot);
  const withData = cells.filter((cell) => read(cell)?.mayHoldData);
  const others = cells.filter((cell) => !read(cell)?.mayHoldData);
  if (fitsInWorld(dimension, snapshot)) {
    placementOf(withData).run();
  } else {
    const place = (box: BoundingBox): void => placementOf(withData).runIn(box);
    withClipped(dimension, snapshot, withData, place, (clipped) =>
      new Placement(dimension, clipped, bySection(withData)).run(),
    );
  }
  if (others.length > 0) placementOf(others).runAsCopies();
}

/** Writes some cells of a snapshot, and changes no others. */
export function placeSnapshot(dimension: Dimension, snapshot: Snapshot, cells: Section): void {
  const placement = new Placement(dimension, snapshot, [cells]);
  if (fitsInWorld(dimension, snapshot)) placement.run();
  else placeAsCopies(dimension, snapshot, cellsOf(cells.origin, cells.mask));
  if (snapshot.turn) placement.mendTrapdoors();
}

/** Writes blocks of a snapshot that were set aside, so that the game does not check what holds them. */
export function placeSpared(dimension: Dimension, snapshot: Snapshot, cells: readonly Vector3[]): void {
  const placement = new Placement(dimension, snapshot, bySection(cells));
  if (fitsInWorld(dimension, snapshot) && !placement.reachesOut) placement.run();
  else placeAsCopies(dimension, snapshot, cells);
  if (snapshot.turn) placement.mendTrapdoors();
}
