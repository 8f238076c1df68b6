import { type Dimension, type Vector3, world } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { type BlockSpec, standIn } from "../../blocks/block-spec";
import { boxMask, countMask, type Mask, maskBounds } from "../../region/mask";
import type { BlockPiece } from "../read/palette";
import { filterOf } from "../read/query";
import { matching } from "../read/scan";
import { isSnapshot, type Piece, unionOf } from "../snapshots/piece";
import { fillBox, fillCost, fillMask, setWater } from "./fill";
import { placeSnapshot } from "./place";

/** What is known of the cells under some pieces, which lets cheaper calls do the same work. */
export interface Ground {
  /** What they hold now, if it is all plain. */
  old?: readonly BlockPiece[];
  /** Other cells nearby and the block that each already holds. */
  spare?: readonly Piece[];
  /** Cells that hold air once the fills are made, and may get it again. */
  spareAir?: Mask;
  /** Those of the cells that are known to hold air now. */
  air?: Mask;
  /** Nothing nearby would break if one of them held another of the new blocks for a moment. */
  bare?: boolean;
}

/**
 * The game may keep the water or the data of a block that is overwritten by one that can hold them, so cells that may
 * have either get a plain block first.
 */
function clearUnder(dimension: Dimension, origin: Vector3, mask: Mask, old: Ground["old"]): void {
  const unsafe = old
    ? mask & unionOf(old.filter(({ source }) => source.kind === "liquid"))
    : mask & ~matching(dimension, origin, mask, { types: blockIds().dry }, true);
  fillMask(dimension, origin, unsafe, standIn());
}

/** Mojang mended an undescribed fault in filtered fills in 1.26.40, the release that also brought this event. */
function filteredFillsWork(): boolean {
  return "playerStartBreakingBlock" in world.afterEvents;
}

/** Fills the first and largest piece, whose holes are often cheaper to paint over than to go around. */
function fillBase(
  dimension: Dimension,
  origin: Vector3,
  piece: BlockPiece,
  over: Mask,
  { old, spare = [], bare }: Ground,
): void {
  const { mask, source } = piece;
  const under =
    over === 0n && filteredFillsWork() ? old?.find((piece) => piece.alone && piece.mask === mask) : undefined;
  const wider = source.plain
    ? mask | (bare ? over : 0n) | unionOf(spare.filter((other) => other.source === source))
    : mask;
  if (wider === mask && !under) return fillMask(dimension, origin, mask, source);
  const best = wider !== mask && fillCost(wider) < fillCost(mask) ? wider : mask;
  const bounds = maskBounds(origin, mask);
  if (under && fillCost(boxMask(origin, bounds)) < fillCost(best)) {
    fillBox(dimension, bounds, source, filterOf({ specs: [under.source] }));
  } else {
    fillMask(dimension, origin, best, source);
  }
}

/** Writes pieces as they are, with no thought for their neighbours. */
export function paint(dimension: Dimension, origin: Vector3, pieces: readonly Piece[], ground: Ground = {}): void {
  const holding = unionOf(pieces.filter(({ source }) => isSnapshot(source) || !source.plain));
  if (holding) clearUnder(dimension, origin, holding & ~(ground.air ?? 0n), ground.old);
  const blocks = pieces.filter((piece): piece is Piece & { source: BlockSpec } => !isSnapshot(piece.source));
  if (blocks.length > 1) blocks.sort((a, b) => countMask(b.mask) - countMask(a.mask));
  blocks.forEach((piece, index) => {
    if (index > 0) fillMask(dimension, origin, piece.mask, piece.source);
    else fillBase(dimension, origin, piece, unionOf(blocks.slice(1).filter(isPlain)), holding ? {} : ground);
  });
  const spareAir = ground.spareAir ? { origin, mask: ground.spareAir } : undefined;
  for (const { mask, source } of pieces) {
    if (isSnapshot(source) && mask) placeSnapshot(dimension, source, { origin, mask }, spareAir);
  }
  for (const { mask, wet } of pieces) if (wet !== undefined) setWater(dimension, origin, mask, wet);
}

function isPlain({ source }: BlockPiece): boolean {
  return source.plain;
}
