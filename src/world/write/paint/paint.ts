import { type Dimension, type Vector3, world } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { standIn } from "../../../blocks/block-spec";
import { columnMask, countMask, type Mask, maskBounds } from "../../../region/mask";
import { isOn } from "../../../runtime/shortcuts";
import type { BlockPiece } from "../../read/palette";
import { filterOf, search } from "../../read/query";
import { findRare } from "../../read/rare-blocks";
import { cellsFrom, isSnapshot, type Piece, type Source, within } from "../../snapshots/piece";
import { fillBox, fillCost, fillFound, fillMask, setWater } from "./fill";
import { placeSnapshot } from "./place";

/** Clearing this many cells costs as much as the search that would find which of them need it. */
const MOST_CLEARED_UNSIFTED = 2500;

/** What is known of the cells under some pieces, which lets cheaper calls do the same work. */
export interface Ground {
  /** What they hold now, if it is all plain. */
  old?: readonly BlockPiece[];
  /** The cells of fills of which some hold their block already, and must not be written. */
  unread?: Mask;
  /** Those of the cells that are known to hold air now. */
  air?: Mask;
  /** Gives those of them beside which something might break if they held another of the new blocks for a moment. */
  delicate?: () => Mask;
}

/**
 * The game may keep the water or the data of a block that is overwritten by one that can hold them, so cells that may
 * have either get a plain block first.
 */
function clearUnder(dimension: Dimension, origin: Vector3, mask: Mask, old: Ground["old"]): void {
  if (old) fillMask(dimension, origin, mask & cellsFrom(old, ({ kind }) => kind === "liquid"), standIn());
  else
    fillFound(dimension, { origin, mask }, standIn(), (volume) =>
      findRare(dimension, volume, blockIds().lingering, MOST_CLEARED_UNSIFTED),
    );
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
  { old, delicate }: Ground,
): void {
  const { mask, source } = piece;
  const alone = over ? undefined : old?.find((piece) => piece.alone && piece.mask === mask);
  const under = alone && filteredFillsWork() ? alone : undefined;
  const extra = source.plain && over && delicate ? over & ~delicate() : 0n;
  const wider = extra ? mask | extra : mask;
  if (wider === mask && !under) return fillMask(dimension, origin, mask, source);
  const best = wider !== mask && fillCost(wider) < fillCost(mask) ? wider : mask;
  const bounds = maskBounds(origin, mask);
  if (under && fillCost(columnMask(origin, bounds)) < fillCost(best)) {
    fillBox(dimension, bounds, source, filterOf({ specs: [under.source] }));
  } else {
    fillMask(dimension, origin, best, source);
  }
}

/** Writes pieces as they are, with no thought for their neighbours. */
export function paint(dimension: Dimension, origin: Vector3, pieces: readonly Piece[], ground: Ground = {}): void {
  const holding = cellsFrom(pieces, mayKeepOld);
  if (holding) clearUnder(dimension, origin, holding & ~(ground.air ?? 0n), ground.old);
  const { unread = 0n } = ground;
  for (const { mask, source } of unread ? within(pieces, unread).filter(isBlock) : [])
    fillFound(dimension, { origin, mask }, source, (volume) =>
      search(dimension, volume, filterOf({ specs: [source] }, false)),
    );
  const blocks = (unread ? within(pieces, ~unread) : pieces).filter(isBlock);
  if (blocks.length > 1) blocks.sort((a, b) => countMask(b.mask) - countMask(a.mask));
  if (blocks.length > 0) {
    const over = blocks.length > 1 ? cellsFrom(blocks, (source) => source.plain) & ~blocks[0].mask : 0n;
    fillBase(dimension, origin, blocks[0], over, holding || !isOn("widerFills") ? {} : ground);
  }
  for (let index = 1; index < blocks.length; index++)
    fillMask(dimension, origin, blocks[index].mask, blocks[index].source);
  for (let index = 0; index < pieces.length; index++) {
    const { mask, source } = pieces[index];
    if (isSnapshot(source) && mask) placeSnapshot(dimension, source, { origin, mask });
  }
  for (let index = 0; index < pieces.length; index++) {
    const { mask, wet } = pieces[index];
    if (wet !== undefined) setWater(dimension, origin, mask, wet);
  }
}

/** Whether a source can hold the water or the data of the block that it replaces. */
function mayKeepOld(source: Source): boolean {
  return isSnapshot(source) || !source.plain;
}

function isBlock(piece: Piece): piece is Piece & BlockPiece {
  return !isSnapshot(piece.source);
}
