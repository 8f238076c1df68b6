import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, boxBetween, cellCount, overlapOf } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { boxSections, type Section } from "./section";
import type { Shape } from "./shape";

/** The shape that some boxes make. */
export function ofBoxes(bounds: BoundingBox, boxes: BoundingBox[], estimate: number): Shape {
  return {
    bounds,
    estimate,
    *sections(within = bounds): Generator<Section, void, void> {
      for (const box of boxes) {
        const part = overlapOf(box, within);
        if (part) yield* boxSections(part);
      }
    },
  };
}

/** Every cell between two corners. */
export function boxShape(from: Vector3, to: Vector3): Shape {
  const box = boxBetween(toCell(from, "from"), toCell(to, "to"));
  return { ...ofBoxes(box, [box], cellCount(box)), isBox: true };
}
