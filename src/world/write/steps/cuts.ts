import type { Vector3 } from "@minecraft/server";
import { sizeOf } from "../../../geometry/bounding-box";
import { columnMask, countMask, firstIndex, type Mask, maskBounds } from "../../../region/mask";
import { halvesOf, type Section } from "../../../region/section";
import { type Piece, unionOf, within } from "../../snapshots/piece";
import type { Snapshot } from "../../snapshots/snapshot";
import { costOfPiece, type Price, totalOf } from "./prices";

/** A box of no more cells than this is never halved. */
const SMALL_BOX = 64;
/** A placement that costs more milliseconds than this is dear. */
const DEAR_MS = 2.5;
/** A cut along a snapshot is worth making if each part has this share of the cells. */
const FAIR_SHARE = 0.1;
/** A cut in halves is worth making if neither costs more than this share of the whole. */
const HELPFUL_SHARE = 0.85;

function costOfPieces(origin: Vector3, pieces: readonly Piece[]): number {
  return pieces.reduce((sum, piece) => sum + costOfPiece(origin, piece), 0);
}

/** Parts some cells into those in a snapshot's box and the others, if each has a fair share. Lowest first. */
function cutAlong({ origin, mask }: Section, { source }: Piece): Mask[] | undefined {
  const inside = mask & columnMask(origin, (source as Snapshot).box);
  const outside = mask ^ inside;
  if (Math.min(countMask(inside), countMask(outside)) < countMask(mask) * FAIR_SHARE) return undefined;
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
  const dear = pieces
    .map((piece) => ({ ...piece, cost: costOfPiece(origin, piece) }))
    .filter(({ cost }) => cost > DEAR_MS)
    .sort((a, b) => b.cost - a.cost);
  // Halving makes a placement dearer, so the cut goes along the side of a snapshot if it can.
  const along = dear.length > 1 ? cutAlong(cells, dear[0]) : undefined;
  if (along) return along;
  const halves = halved(cells, unionOf(pieces));
  const costOf = (half: Mask): number => (total - price.placing) / 2 + costOfPieces(origin, within(pieces, half));
  if (halves?.every((half) => costOf(half) < HELPFUL_SHARE * total)) return halves;
  // Failing that, the dearest snapshot and every other dear one go in later.
  const later = unionOf(dear.filter((_, rank) => rank % 2 === 0));
  return dear.length > 1 ? [mask ^ later, later] : undefined;
}
