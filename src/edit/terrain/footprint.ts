import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { cellsOf, layersMask } from "../../region/mask";
import { InvalidShapeError, type Shape } from "../../region/shape";
import type { Job } from "../../runtime/job";
import type { Grid } from "./grid";
import { andBelow } from "./layers";

const MOST_COLUMNS = 512 * 512;

/** Returns a box, after refusing one with more columns than a grid may have. `what` begins the message. */
export function checkFootprint(box: BoundingBox, what: string): BoundingBox {
  const { x, z } = BoundingBoxUtils.getSpan(box);
  if (x * z <= MOST_COLUMNS) return box;
  throw new InvalidShapeError(`${what} takes at most ${MOST_COLUMNS} columns, such as 512 by 512, not ${x} by ${z}.`);
}

/** 1 for each column of a grid in which a shape within it has a cell, and 0 for the others. */
export function* footprintOf(grid: Grid, shape: Shape): Job<Float32Array> {
  const columns = grid.filled(0);
  const { min, max } = shape.bounds!;
  // A box is the same in every layer.
  for (const { origin, mask } of shape.sections(shape.isBox ? { min, max: { ...max, y: min.y } } : undefined)) {
    if (mask)
      for (const { x, z } of cellsOf(origin, andBelow(mask) & layersMask(0, 0))) columns[grid.indexOf(x, z)] = 1;
    yield;
  }
  return columns;
}
