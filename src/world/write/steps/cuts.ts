import { sizeOf } from "../../../geometry/bounding-box";
import { boxMask, countMask, firstIndex, type Mask, maskBounds } from "../../../region/mask";
import { halvesOf, type Section } from "../../../region/section";
import { longestWholeStep } from "../../../runtime/pace";
import { unionOf } from "../../snapshots/piece";
import type { PieceCost } from "./prices";
import type { WritePace } from "../write-pace";

/** A box of no more cells than this is never halved. */
const SMALL_BOX = 128;
/** A placement that costs more milliseconds than this is dear. */
const DEAR_MS = 2.5;
/** A cut is worth making if each part has this share of the cells. */
const FAIR_SHARE = 0.1;

/**
 * Parts the cells of a write that would take too long into those in the box of the dearest snapshot and the others, if
 * each has a fair share. Lowest first.
 */
export function cutBetween(
  { origin, mask }: Section,
  costs: readonly PieceCost[],
  milliseconds: number,
): Mask[] | undefined {
  if (costs.length < 2 || milliseconds <= longestWholeStep()) return undefined;
  const { box } = costs.reduce((a, b) => (b.placing > a.placing ? b : a));
  const inside = mask & boxMask(origin, box);
  const outside = mask ^ inside;
  if (Math.min(countMask(inside), countMask(outside)) < countMask(mask) * FAIR_SHARE) return undefined;
  return firstIndex(inside) < firstIndex(outside) ? [inside, outside] : [outside, inside];
}

/** How to cut a write in two, if it would take too long and that helps. */
export function partsOf(
  { origin, mask }: Section,
  costs: readonly PieceCost[],
  milliseconds: number,
  pace: WritePace,
): Mask[] | undefined {
  const longest = longestWholeStep();
  if (milliseconds <= longest) return undefined;
  // Halving makes a placement dearer, so the cut goes along the side of a snapshot if it can.
  const between = cutBetween({ origin, mask }, costs, milliseconds);
  if (between) return between;
  const dear = costs.filter(({ placing }) => placing > DEAR_MS).sort((a, b) => b.placing - a.placing);
  const placing = pace.allowFor(dear.reduce((sum, cost) => sum + cost.placing, 0));
  const rest = milliseconds - placing;
  const halvingHelps =
    rest > placing / 2 && rest + placing / 2 > longest && sizeOf(maskBounds(origin, mask)) > SMALL_BOX;
  if (halvingHelps && (dear.length < 2 || rest > 2 * placing)) return halvesOf(mask);
  // Failing that, the dearest snapshot and every other dear one go in later.
  const later = unionOf(dear.filter((_, rank) => rank % 2 === 0));
  return later && later !== mask && costs.length > 1 ? [mask ^ later, later] : undefined;
}
