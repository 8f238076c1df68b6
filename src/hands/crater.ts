import { type Block, BlockVolume, type Dimension, type Vector3 } from "@minecraft/server";
import { blockIds } from "../blocks/block-kinds";
import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";
import { withMargin } from "../runtime/extent";
import { boundsOfCells, NEAR_KEY_STEPS, nearKeys } from "../world/read/cells";
import { filterOf } from "../world/read/query";
import { isAnythingFalling } from "./falls";
import type { Gesture } from "./gesture";

/** The most blocks around a crater that are watched, and the most around the piles over it. */
const MOST_BESIDE_CRATER = 512;

function hasAny(dimension: Dimension, { min, max }: BoundingBox, types: string[]): boolean {
  return dimension.containsBlock(new BlockVolume(min, max), filterOf({ types }), true);
}

/** The cells of some piles that a block may lean on. Mostly there is none beside them, and that leaves their tops. */
function mayHoldUp(dimension: Dimension, piles: readonly Vector3[][]): Vector3[] {
  const tops = piles.map((pile) => pile.at(-1)!);
  if (tops.length === 0) return tops;
  const box = boundsOfCells([...tops, ...piles.map((pile) => pile[0])]);
  const sides = BoundingBoxUtils.dilate(box, { x: 1, y: 0, z: 1 });
  return hasAny(dimension, sides, blockIds().dependent) ? piles.flat() : tops;
}

/**
 * Watches the blocks that an explosion is about to take, and those that will break or fall with them. A before-event
 * may not read the list that a search gives, so it only asks whether there are any, and then reads cell by cell.
 */
export function watchCrater(gesture: Gesture, blocks: readonly Block[]): void {
  const { dimension } = gesture;
  const cells = blocks.map((block) => block.location);
  for (let index = 0; index < blocks.length; index++) gesture.watch(blocks[index], "touched", cells[index]);
  const box = withMargin(dimension, boundsOfCells(cells));
  const has = (types: string[]): boolean => hasAny(dimension, box, types);
  const [hasLeaning, hasFalling] = [has(blockIds().dependent), isAnythingFalling() || has(blockIds().falling)];
  if (!hasLeaning && !hasFalling) return;
  const keyOf = nearKeys(cells[0]);
  const keys = cells.map(keyOf);
  const crater = new Set(keys);
  if (hasFalling) {
    const roof = cells.filter((_, index) => !crater.has(keys[index] + 1));
    const piles = gesture.falls.foresee(cells, roof, (cell) => crater.has(keyOf(cell)));
    gesture.watchLeaningOn(mayHoldUp(dimension, piles), MOST_BESIDE_CRATER);
  }
  if (!hasLeaning) return;
  const isInside = (key: number): boolean => NEAR_KEY_STEPS.every((step) => crater.has(key + step));
  gesture.watchLeaningOn(
    cells.filter((_, index) => !isInside(keys[index])),
    MOST_BESIDE_CRATER,
  );
}
