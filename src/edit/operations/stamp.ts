import type { Dimension, Vector3 } from "@minecraft/server";
import { BoundingBoxUtils, enclosing } from "../../geometry/bounding-box";
import type { Edit, Plan } from "../../history/edit";
import { Region } from "../../region/region";
import { heightsOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { type MaskOptions, select } from "../area";
import type { BlockMask } from "../block-mask";
import type { Clipboard } from "../clipboard/clipboard";
import { pasteEdit } from "../clipboard/paste";
import { planOf } from "../plan";
import { footingAt, TALLEST_PLANT } from "../terrain/footing";

/** Stands a clipboard, centred and without its air, on the footing at a cell if that matches `surface`. */
export function stampEdit(
  dimension: Dimension,
  cell: Vector3,
  clipboard: Clipboard,
  surface: BlockMask | undefined,
  options: MaskOptions,
): Edit {
  const bounds = clipboard.bounds ?? { min: cell, max: cell };
  const { x, z } = BoundingBoxUtils.getCenter(bounds);
  const standingOn = (y: number): Edit =>
    pasteEdit(
      dimension,
      clipboard,
      { x: cell.x - x, y: y + 1 - bounds.min.y, z: cell.z - z },
      { ...options, skipAir: true },
    );
  const [highest, lowest] = [cell.y, Math.max(cell.y - TALLEST_PLANT, heightsOf(dimension).min)].map(standingOn);
  return {
    ...highest,
    bounds: enclosing(highest.bounds, lowest.bounds),
    *plan(planning): Job<Plan> {
      yield* planning.stepper.stepOver({ min: cell, max: cell }, 30 * TALLEST_PLANT);
      const footing = footingAt(dimension, cell);
      const isAllowed = !(yield* select(planning, Region.of([footing]), surface)).isEmpty();
      return yield* isAllowed ? standingOn(footing.y).plan(planning) : planOf(planning, []);
    },
  };
}
