import { type Dimension, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import type { BoundingBox } from "../../../geometry/bounding-box";
import { StrataError } from "../../../geometry/strata-error";
import { clipToWorld } from "../../../runtime/extent";
import { discardStructures, scratchId } from "../../../runtime/scratch";
import { raised } from "../../read/cells";
import type { Snapshot } from "../../snapshots/snapshot";
import { lifted, liftIntoAir } from "../../scratch/empty-air";
import { clearTogether } from "./fill";

/**
 * Lends the part of a snapshot that lies in the world, with only some cells right. The game refuses to place the whole,
 * and a structure gets block data only by capture. So `place` puts the cells into empty air, some layers higher or
 * lower, where they are captured and taken out again before anything has had a tick.
 */
export function withClipped(
  dimension: Dimension,
  { box, group }: Snapshot,
  cells: readonly Vector3[],
  place: (box: BoundingBox) => void,
  use: (clipped: Snapshot) => void,
): void {
  const [lift, inside, structure] = [liftIntoAir(dimension, box), clipToWorld(dimension, box)!, scratchId()];
  if (lift === undefined) {
    throw new StrataError(
      `Blocks with data, such as chests, are too near the top or bottom of the world at ${box.min.x} ${box.min.z}, ` +
        "and no layer there is empty enough to work in. Place the build so that all of it is in the world.",
    );
  }
  const { min, max } = lifted(inside, lift);
  try {
    try {
      place(lifted(box, lift));
      const options = { includeEntities: false, saveMode: StructureSaveMode.Memory };
      world.structureManager.createFromWorld(structure, dimension, min, max, options);
    } finally {
      clearTogether(
        dimension,
        cells.map((cell) => raised(cell, lift)),
      );
    }
    use({ structure, box: inside, group, ties: [] });
  } finally {
    discardStructures(structure);
  }
}
