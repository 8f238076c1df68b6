import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";
import { cellMask, type Mask } from "../region/mask";
import { sectionOrigin } from "../region/section";
import { type Job, NEXT_TICK } from "../runtime/job";
import { gestures } from "./gesture";
import { hasVisits, lookAtVisits, rereadVisits } from "./visits";

// How a script's own writes keep in order with work by hand that is still being followed.

/** Reports all that hands have done so far. */
export function settleAllHands(): void {
  for (const gesture of gestures) gesture.look();
  lookAtVisits();
}

/** Reports what hands have done so far in and around a box, so that it comes before what is written there next. */
export function settleHandsIn(dimensionId: string, bounds: BoundingBox | undefined): void {
  if (!bounds || (gestures.size === 0 && !hasVisits())) return;
  const box = BoundingBoxUtils.dilate(bounds, { x: 2, y: 2, z: 2 });
  for (const gesture of gestures) if (gesture.dimensionId === dimensionId) gesture.look(box);
  lookAtVisits(dimensionId, box);
}

/** Notes that a script writes some cells, which is no player's work. */
export function disownCells(dimensionId: string, origin: Vector3, mask: Mask): void {
  if (!mask) return;
  for (const gesture of gestures) if (gesture.dimensionId === dimensionId) gesture.forget(origin, mask);
  rereadVisits(dimensionId, origin, mask);
}

/** {@link settleHandsIn} and {@link disownCells} for one cell, at next to no cost while no hand is being followed. */
export function takeOverCell(dimensionId: string, cell: Vector3): void {
  if (gestures.size === 0 && !hasVisits()) return;
  settleHandsIn(dimensionId, { min: cell, max: cell });
  disownCells(dimensionId, sectionOrigin(cell), cellMask(cell));
}

/** Waits until the blocks that are falling through some boxes now have landed. Meanwhile they are in no cell. */
export function* untilLanded(isInTheWay: (dimensionId: string, fall: BoundingBox) => boolean): Job {
  for (const gesture of [...gestures]) {
    while (gesture.falls.box && isInTheWay(gesture.dimensionId, gesture.falls.box)) yield NEXT_TICK;
  }
}
