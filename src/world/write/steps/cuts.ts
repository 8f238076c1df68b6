import { sizeOf } from "../../../geometry/bounding-box";
import { columnMask, countMask, firstIndex, type Mask, maskBounds } from "../../../region/mask";
import { halvesOf, type Section } from "../../../region/section";
import { type Piece, unionOf, within } from "../../snapshots/piece";
import type { Snapshot } from "../../snapshots/snapshot";
import { costOfPiece, estimateOf, type Price, totalOf } from "./prices";

/** A box of no more cells than this is never halved. */
const SMALL_BOX = 64;
/** A placement that costs more milliseconds than this is dear. */
const DEAR_MS = 2.5;
/** A cut along a snapshot is worth making if each part has this share of the cells. */
const FAIR_SHARE = 0.1;
/** A cut in halves is worth making if neither costs more than this share of the whole. */
const HELPFUL_SHARE = 0.75;

/** Parts some cells into those in the first snapshot's box and the others, if that cuts none and is fair. Lowest first. */
function cutAlong({ origin, mask }: Section, snapshots: readonly Piece[]): Mask[] | undefined {
  const inside = mask & columnMask(origin, (snapshots[0].source as Snapshot).box);
  const outside = mask ^ inside;
  if (Math.min(countMask(inside), countMask(outside)) < countMask(mask) * FAIR_SHARE) return undefined;
  if (snapshots.some((piece) => piece.mask & inside && piece.mask & outside)) return undefined;
  return firstIndex(inside) < firstIndex(outside) ? [inside, outside] : [outside, inside];
}

/** Cuts some cells across the middle of those that matter, unless they are few. */
export function halved({ origin, mask }: Section, matter = mask): Mask[] | undefined {
  return sizeOf(maskBounds(origin, matter)) > SMALL_BOX ? halvesOf(mask, matter) : undefined;
}

/** How to cut the cells of a write in two, if it would take more than `longest` milliseconds and that helps. */
export function cutOf(cells: Section, pieces: readonly Piece[], price: Price, longest: number): Mask[] | undefined {
  const { origin, mask } = cells;
  const total = totalOf(price);
  if (total <= longest || pieces.length === 0) return undefined;
  const snapshots = pieces
    .map((piece) => ({ ...piece, cost: costOfPiece(origin, piece) }))
    .filter(({ cost }) => cost > 0)
    .sort((a, b) => b.cost - a.cost);
  const dear = snapshots.filter(({ cost }) => cost > DEAR_MS);
  // Halving makes a placement dearer, so the cut goes along the side of a snapshot if it can.
  const along = dear.length > 1 ? cutAlong(cells, dear) : undefined;
  if (along) return along;
  const halves = halved(cells, unionOf(pieces));
  // What the world adds to the price is taken to be spread evenly.
  const added = Math.max(total - totalOf(estimateOf({ origin, pieces })), 0);
  const costOf = (half: Mask): number => added / 2 + totalOf(estimateOf({ origin, pieces: within(pieces, half) }));
  const isSpared = (piece: Piece): boolean => halves!.some((half) => !(piece.mask & half));
  const helps = halves?.every((half) => costOf(half) < HELPFUL_SHARE * total);
  if (helps && dear.every(isSpared)) return halves;
  // Failing that, the largest snapshot goes first, and the others in their own time.
  const largest = snapshots.reduce((a, b) => (countMask(b.mask) > countMask(a.mask) ? b : a), snapshots[0]);
  const later = snapshots.filter((piece) => piece !== largest);
  if (later.reduce((sum, { cost }) => sum + cost, 0) > DEAR_MS) return [mask ^ unionOf(later), unionOf(later)];
  return helps ? halves : undefined;
}
