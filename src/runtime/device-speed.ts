import { type Dimension, StructureSaveMode } from "@minecraft/server";
import { type BoundingBox, sizeOf } from "../geometry/bounding-box";
import { isDeviceMeasured, timed } from "./pace";
import { discardStructures, scratchId, structureManager } from "./scratch";

/** A box of fewer cells than this is quick on any device. */
const SMALL_BOX = 1000;
const COLUMN_CELLS = 8192;
const MEASURED_CELLS = 40_000;
const MS_PER_CAPTURED_CELL = 0.0001;

/** Before the first large step on a loaded box, times some captures of it, so that the step is not cut on a guess. */
export function measureDevice(dimension: Dimension, box: BoundingBox): void {
  if (isDeviceMeasured() || sizeOf(box) < SMALL_BOX || sizeOf(box) > COLUMN_CELLS) return;
  const ids = Array.from({ length: Math.ceil(MEASURED_CELLS / sizeOf(box)) }, scratchId);
  const options = { includeEntities: false, saveMode: StructureSaveMode.Memory };
  try {
    for (const id of ids)
      timed(sizeOf(box) * MS_PER_CAPTURED_CELL, () =>
        structureManager().createFromWorld(id, dimension, box.min, box.max, options),
      );
  } finally {
    discardStructures(...ids);
  }
}
