import type { Dimension, Vector3 } from "@minecraft/server";
import { type BoundingBox, inBox } from "../../../geometry/bounding-box";
import { cellsOf } from "../../../region/mask";
import type { Section } from "../../../region/section";
import { extentOf } from "../../../runtime/extent";
import { bySection } from "../../read/cells";
import { readerOf } from "../../snapshots/piece";
import type { Snapshot } from "../../snapshots/snapshot";
import { withClipped } from "./clip";
import { Placer } from "./placer";

function fitsInWorld(dimension: Dimension, { box }: Snapshot): boolean {
  return inBox(extentOf(dimension), box.min) && inBox(extentOf(dimension), box.max);
}

/** Places cells by way of new structures, which can have any box. Blocks with data cannot be copied, and go first. */
function placeAsCopies(dimension: Dimension, snapshot: Snapshot, cells: readonly Vector3[]): void {
  const placerOf = (some: readonly Vector3[]): Placer => new Placer(dimension, snapshot, bySection(some));
  if (placerOf(cells).runAsCopies()) return;
  const read = readerOf(snapshot);
  const withData = cells.filter((cell) => read(cell)?.mayHoldData);
  const others = cells.filter((cell) => !read(cell)?.mayHoldData);
  if (fitsInWorld(dimension, snapshot)) {
    placerOf(withData).run();
  } else {
    const place = (box: BoundingBox): void => placerOf(withData).runIn(box);
    withClipped(dimension, snapshot, withData, place, (clipped) =>
      new Placer(dimension, clipped, bySection(withData)).run(),
    );
  }
  if (others.length > 0) placerOf(others).runAsCopies();
}

/** Writes some cells of a snapshot, and changes no others. */
export function placeSnapshot(dimension: Dimension, snapshot: Snapshot, cells: Section): void {
  const placer = new Placer(dimension, snapshot, [cells]);
  if (fitsInWorld(dimension, snapshot)) placer.run();
  else placeAsCopies(dimension, snapshot, cellsOf(cells.origin, cells.mask));
  if (snapshot.turn) placer.mendTrapdoors();
}

/** Writes blocks of a snapshot that were set aside, so that the game does not check what holds them. */
export function placeSpared(dimension: Dimension, snapshot: Snapshot, cells: readonly Vector3[]): void {
  const placer = new Placer(dimension, snapshot, bySection(cells));
  if (fitsInWorld(dimension, snapshot) && !placer.reachesOut) placer.run();
  else placeAsCopies(dimension, snapshot, cells);
  if (snapshot.turn) placer.mendTrapdoors();
}
