import { BlockVolume, type Dimension } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { heightsOf, withMargin } from "../../runtime/extent";

const SEARCH_STEP = 8;

/** A box some layers higher, or lower. */
export function lifted(box: BoundingBox, layers: number): BoundingBox {
  return BoundingBoxUtils.translate(box, { x: 0, y: layers, z: 0 });
}

/** The heights at which to look for empty air, as the layers to lift a box by, from the top of the world down. */
export function* liftsOf(dimension: Dimension, box: BoundingBox): Generator<number, void, void> {
  const { min, max } = heightsOf(dimension);
  for (let lift = max - box.max.y; box.min.y + lift >= min; lift -= SEARCH_STEP) yield lift;
}

/** How far to lift a box so that it and the cells around it are all air, where a block can stand for a moment unseen. */
export function liftIntoAir(dimension: Dimension, box: BoundingBox): number | undefined {
  for (const lift of liftsOf(dimension, box)) {
    const { min, max } = withMargin(dimension, lifted(box, lift));
    if (!dimension.containsBlock(new BlockVolume(min, max), { excludeTypes: [air().id] }, true)) return lift;
  }
  return undefined;
}
