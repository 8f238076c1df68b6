import type { Vector3 } from "@minecraft/server";
import type { Mask } from "../region/mask";
import type { Region } from "../region/region";

/** Where one operation may read and write. Each `origin` is the lowest corner of a section, on the grid or off it. */
export interface Fence {
  /** The cells that a mask may look at. The others match no block. */
  visible(origin: Vector3): Mask;
  /** Those of some cells that the work may take as its own area. Its author is told if any are cut off. */
  toRead(origin: Vector3, mask: Mask): Mask;
  /** Those of some cells that it may change. Its author is told if any are cut off. */
  toChange(origin: Vector3, mask: Mask): Mask;
  /** Throws unless it may read all of a region. */
  requireReadable(region: Region): void;
}
