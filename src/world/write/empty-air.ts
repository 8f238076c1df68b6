import { BlockVolume, type Dimension } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { heightsOf, withMargin } from "../../runtime/extent";

const SEARCH_STEP = 8;

/** A box some layers higher, or lower. */
export function lifted(box: BoundingBox, layers: number): BoundingBox {
  return BoundingBoxUtils.translate(box, { x: 0, y: layers, z: 0 });
}

/** How far to lift a box so that it and the cells around it are all air, where a block can stand for a moment unseen. */
export function liftIntoAir(dimension: Dimension, box: BoundingBox): number | undefined {
  const heights = heightsOf(dimension);
  for (let lift = heights.max - box.max.y; box.min.y + lift >= heights.min; lift -= SEARCH_STEP) {
    const { min, max } = withMargin(dimension, lifted(box, lift));
    if (!dimension.containsBlock(new BlockVolume(min, max), { excludeTypes: [air().id] }, true)) return lift;
  }
  return undefined;
}
