import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { cellMask, cellsOf, cellTest, countMask, isBoxMask, type Mask } from "../../region/mask";
import { rebase, type Section } from "../../region/section";
import { specAt, specNear } from "../read/block-at";
import type { CellSearch } from "../read/cell-search";
import { maskOfCells } from "../read/cells";
import { isHolder } from "../read/contents";
import type { Dependent, Neighbourhood } from "../read/neighbourhood";
import type { BlockPiece } from "../read/palette";
import { cellsInList, matching } from "../read/scan";
import {
  cellsFrom,
  isAir,
  isSnapshot,
  type Piece,
  readerOf,
  type SectionBlocks,
  unionOf,
  within,
} from "../snapshots/piece";
import { airOf } from "../snapshots/snapshot";
import { type HeldBack, holdBack } from "./attachments/hold-back";
import { leaningOn } from "./attachments/leaning";
import { Look } from "./look";
import { doubtfulAround } from "./attachments/watch";

/** What a write found in the world, and what it will do about it. */
export interface Reading extends HeldBack {
  readonly origin: Vector3;
  /** What the cells hold, if it is all plain. */
  readonly plain: BlockPiece[] | undefined;
  /** Exactly where their bounds hold air, if that was worth finding out. */
  readonly air: Mask | undefined;
  /** The few blocks that they hold, where those are too mixed to be read and a snapshot is to replace them. */
  readonly palette: BlockSpec[] | undefined;
  /** It lies around the cells that change, and is `undefined` if none does. */
  readonly neighbourhood: Neighbourhood | undefined;
  /** The pieces that are in the world already. */
  readonly same: readonly Piece[];
  /** The blocks outside the write that lean on it. */
  readonly leaning: readonly Dependent[];
  /** The other blocks outside it that may break, since their rules or those of a block that they touch are unknown. */
  readonly doubtful: readonly Section[];
}

/** What a write needs to know of the work that it is part of. */
export interface Work {
  /** Whether the work has still to overwrite a cell. */
  isToCome(cell: Vector3): boolean;
  /** The cells whose block is set aside, or may yet break, in the section that holds a cell. */
  asideAt(cell: Vector3): Mask;
}

/** Fewer cells than this are compared one by one more cheaply than by their palette. */
const WORTH_A_PALETTE = 512;
const LARGEST_PALETTE = 5;

/** The parts of some pieces that the world holds already. */
function alreadyThere(
  dimension: Dimension,
  { origin, pieces }: SectionBlocks,
  plain: BlockPiece[] | undefined,
  search: CellSearch,
): Piece[] {
  const same: Piece[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const { mask, source, wet } = pieces[index];
    if (isSnapshot(source)) continue;
    let alike = mask & (plain ? cellsFrom(plain, (old) => old === source) : search.holding(source));
    if (alike && wet !== undefined && !source.plain)
      alike = maskOfCells(
        origin,
        cellsOf(origin, alike).filter((cell) => dimension.getBlock(cell)!.isWaterlogged === wet),
      );
    if (alike) same.push({ mask: alike, source });
  }
  return same;
}

/** The first stage of a write. It saves searching again if it has a `look` at the same cells. */
export function readFor(dimension: Dimension, blocks: SectionBlocks, work: Work, look?: Look): Reading {
  const { origin, pieces } = blocks;
  const all = unionOf(pieces);
  const placed = cellsFrom(pieces, isSnapshot);
  if (look?.mask !== all) look = new Look(dimension, origin, all, pieces);
  const { search, plain, wantsAir } = look;
  const same = alreadyThere(dimension, blocks, plain, search);
  const due = same.length > 0 ? within(pieces, ~unionOf(same)) : pieces;
  const settled = (cell: Vector3): BlockSpec | undefined =>
    work.isToCome(cell) || work.asideAt(cell) & cellMask(cell) ? undefined : specNear(dimension, cell);
  const { now, later, supports } = holdBack({ origin, pieces: due }, same, settled);
  const oldAir = !isBoxMask(search.seen) ? undefined : wantsAir ? search.holding(air()) : search.known(air());
  const isLarge = !plain && !!placed && countMask(placed & ~(oldAir ?? 0n)) >= WORTH_A_PALETTE;
  const palette = isLarge ? search.palette(LARGEST_PALETTE) : undefined;
  const neighbourhood = now.length > 0 ? look.around(unionOf(now)) : undefined;
  const around = neighbourhood?.isEmpty ? undefined : neighbourhood;
  const leaning = around ? leaningOn(around, { origin, pieces: now }, (cell) => work.isToCome(cell)) : [];
  // Whatever is set aside in the cells of a write is given up before it is made.
  const stayingAside = (section: Vector3): Mask => work.asideAt(section) & ~rebase(all, origin, section);
  const doubtful = around
    ? doubtfulAround(dimension, around, { origin, mask: unionOf(now) }, leaning, stayingAside)
    : [];
  return { origin, plain, air: oldAir, palette, neighbourhood, same, now, later, supports, leaning, doubtful };
}

/**
 * The containers and signs among some cells that some pieces will replace by their like. A later write may do that to
 * any, so it gives all if they are no more than `blindly`.
 */
export function holdersToCompare(
  dimension: Dimension,
  { origin, mask }: Section,
  neighbourhood: Neighbourhood,
  pieces: readonly Piece[],
  blindly: number,
): Vector3[] {
  const mayBringHolders = pieces.filter(({ source }) => isSnapshot(source) || isHolder(source));
  if (blindly <= 0 && mayBringHolders.length === 0) return [];
  const found = neighbourhood.listsOf(blockIds().holders).flatMap(cellsInList);
  const cells = found.length > 0 ? found.filter(cellTest(origin, mask)) : found;
  if (cells.length <= blindly) return cells;
  const coming = within(mayBringHolders, maskOfCells(origin, cells));
  return coming.flatMap((piece) => {
    const read = readerOf(piece.source);
    return cellsOf(origin, piece.mask).filter((cell) => {
      const next = read(cell);
      return !!next && isHolder(next) && next.id === specAt(dimension, cell).id;
    });
  });
}

/** The cells that a write has just given another block, as far as that can be told without comparing them one by one. */
export function surelyChanged(dimension: Dimension, { origin, plain, air: known, palette, now }: Reading): Mask {
  if (!cellsFrom(now, isSnapshot)) return unionOf(now);
  const oldAir = known ?? (plain && cellsFrom(plain, isAir));
  let changed = 0n;
  let unsure = 0n;
  for (const { mask, source } of now) {
    const newAir = isSnapshot(source) && oldAir !== undefined ? airOf(source, origin) : undefined;
    const sure = !isSnapshot(source) ? mask : newAir === undefined ? 0n : mask & (oldAir! ^ newAir);
    changed |= sure;
    unsure |= mask ^ sure;
  }
  return palette && unsure ? changed | (unsure & ~matching(dimension, origin, unsure, { specs: palette })) : changed;
}
