import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import type { BlockSpec } from "../../blocks/block-spec";
import {
  cellMask,
  cellsOf,
  cellTest,
  hasCell,
  indexIn,
  type Mask,
  maskOfIndexes,
  withNeighbours,
} from "../../region/mask";
import { rebase, type Section } from "../../region/section";
import { specAt, specNear } from "../read/block-at";
import { maskOfCells, nearestIn } from "../read/cells";
import { isHolder } from "../read/contents";
import { isBoxLike, type Look } from "../read/look";
import { type Dependent, isOnFace, type Neighbourhood } from "../read/neighbourhood";
import { cellsInList } from "../read/scan";
import { cellsFrom, isAir, isSnapshot, type Piece, readerOf, type Source, unionOf, within } from "../snapshots/piece";
import { type HeldBack, holdBack } from "./attachments/hold-back";
import { leaningOn } from "./attachments/leaning";
import { doubtfulAround } from "./attachments/watch";
import type { Ground } from "./paint/paint";
import { gapsUnder } from "./sand/falling";

/** What a write found in the world, and what it will do about it. */
export interface Reading extends HeldBack {
  readonly origin: Vector3;
  readonly look: Look;
  /** The pieces that it was made for. */
  readonly pieces: readonly Piece[];
  /** It lies around the cells that change, and is `undefined` if none does. */
  readonly neighbourhood: Neighbourhood | undefined;
  /** The pieces that are in the world already. */
  readonly same: readonly Piece[];
  /** The cells of fills of which too many are there already to read which. */
  readonly unread: Mask;
  /** The blocks outside the write that lean on it. */
  readonly leaning: readonly Dependent[];
  /** The other blocks outside it that may break, since their rules or those of a block that they touch are unknown. */
  readonly doubtful: readonly Section[];
}

/** What a write needs to know of the work that it is part of. */
export interface Work {
  /** Whether the work has still to overwrite a cell. */
  isToCome(cell: Vector3): boolean;
  /** Whether any block is set aside. */
  readonly hasAside: boolean;
  /** The cells whose block is set aside, or may yet break, in the section that holds a cell. */
  asideAt(cell: Vector3): Mask;
}

/** Of a whole box, no more cells than this are read to find those that hold a fill's block already. */
const FEW_ALIKE = 32;

/** The cells of a fill that hold its block already, or `undefined` if they are many and need not be known. */
function alikeIn(dimension: Dimension, look: Look, { mask, wet }: Piece, block: BlockSpec): Mask | undefined {
  const rest = mask & look.rest;
  const mayStayUnread = look.isWhole && block.plain && !block.falls && isBoxLike(look.origin, rest);
  const found = rest
    ? look.holding(block, mayStayUnread ? FEW_ALIKE : undefined)
    : cellsFrom(look.top, (top) => top === block);
  if (found === undefined) return undefined;
  if (wet === undefined || block.plain) return mask & found;
  const cells = cellsOf(look.origin, mask & found).filter((cell) => dimension.getBlock(cell)!.isWaterlogged === wet);
  return maskOfCells(look.origin, cells);
}

/** The parts of some pieces that the world holds already. */
function alreadyThere(dimension: Dimension, look: Look, pieces: readonly Piece[]): Pick<Reading, "same" | "unread"> {
  const same: Piece[] = [];
  let unread = 0n;
  for (const piece of pieces) {
    const { mask, source } = piece;
    if (isSnapshot(source)) continue;
    const found = alikeIn(dimension, look, piece, source);
    const alike = found ?? (isAir(source) ? mask & look.airOnTop : 0n);
    if (alike) same.push({ mask: alike, source });
    if (found === undefined) unread |= mask ^ alike;
  }
  // Only a change beside it makes sand fall that hangs, so there it matters which cells change.
  const sand = unread ? look.around(look.mask & ~unionOf(same)).listOf(blockIds().falling) : undefined;
  if (!sand || gapsUnder(dimension, sand).length === 0) return { same, unread };
  const more = within(pieces, unread).flatMap(({ mask, source }) =>
    within([{ mask, source }], look.holding(source as BlockSpec)!),
  );
  return { same: [...same, ...more], unread: 0n };
}

/** How many dependent blocks a write has to read, or some number over `most`. */
function countToRead(look: Look, neighbourhood: Neighbourhood, most: number): number {
  const { count, box } = neighbourhood;
  if (!look.isWhole || count <= most) return count;
  // Learning where a block is costs a tenth of reading it.
  return count > 10 * most ? count : neighbourhood.cellsWhere((cell) => isOnFace(box, cell)).length;
}

/** The first stage of a write, which changes nothing. It gives up if it would have to read more than `most` blocks. */
export function readFor(dimension: Dimension, look: Look, pieces: readonly Piece[], work: Work): Reading;
export function readFor(
  dimension: Dimension,
  look: Look,
  pieces: readonly Piece[],
  work: Work,
  most: number,
): Reading | undefined;
export function readFor(
  dimension: Dimension,
  look: Look,
  pieces: readonly Piece[],
  work: Work,
  most = Infinity,
): Reading | undefined {
  const { origin, mask: all } = look;
  const { same, unread } = alreadyThere(dimension, look, pieces);
  const due = same.length > 0 ? within(pieces, ~unionOf(same)) : pieces;
  const written = unionOf(due);
  const neighbourhood = written ? look.around(written) : undefined;
  if (neighbourhood && countToRead(look, neighbourhood, most) > most) return undefined;
  const settled = (cell: Vector3): BlockSpec | undefined =>
    work.isToCome(cell) || work.asideAt(cell) & cellMask(cell) ? undefined : specNear(dimension, cell);
  const { now, later, supports } = holdBack({ origin, pieces: due }, same, settled);
  const around = neighbourhood?.isEmpty ? undefined : neighbourhood;
  const stays = (cell: Vector3, next: Source): boolean =>
    hasCell(origin, unread, cell) && specAt(dimension, cell) === next;
  const leaning = around ? leaningOn(around, { origin, pieces: now }, (cell) => work.isToCome(cell), stays) : [];
  // Whatever is set aside in the cells of a write is given up before it is made.
  const stayingAside = (section: Vector3): Mask => work.asideAt(section) & ~rebase(all, origin, section);
  const doubtful = around ? doubtfulAround(dimension, around, { origin, mask: written }, leaning, stayingAside) : [];
  return { origin, look, pieces, neighbourhood, same, unread, now, later, supports, leaning, doubtful };
}

/** What a write has learnt of its cells that lets cheaper calls do the work. Call it before anything is changed. */
export function groundOf({ origin, look, neighbourhood, now, leaning, unread }: Reading): Ground {
  // A filter would also find the stand-ins of the blocks that are taken out.
  const old = leaning.length > 0 ? look.plain?.map((piece) => ({ ...piece, alone: false })) : look.plain;
  const delicate = (): Mask => {
    const going = new Set(leaning);
    const staying = neighbourhood!.beside(origin, unionOf(now)).filter((dependent) => !going.has(dependent));
    return withNeighbours(maskOfIndexes(staying.map(({ cell }) => indexIn(origin, nearestIn(origin, cell)))));
  };
  return { old, air: look.airOnTop, unread, delicate };
}

/**
 * The containers and signs that a write will replace by their like. A later write may do that to any, so it gives all
 * if they are no more than `blindly`.
 */
export function holdersToCompare(dimension: Dimension, reading: Reading, blindly: number): Vector3[] {
  const { origin, look, neighbourhood, now, later } = reading;
  const mayBringHolders = [...later, ...now].filter(({ source }) => isSnapshot(source) || isHolder(source));
  if (look.plain || !neighbourhood || (blindly <= 0 && mayBringHolders.length === 0)) return [];
  const found = cellsInList(neighbourhood.listOf(blockIds().holders));
  const cells = found.length > 0 ? found.filter(cellTest(origin, unionOf(now))) : found;
  if (cells.length <= blindly) return cells;
  return within(mayBringHolders, maskOfCells(origin, cells)).flatMap((piece) => {
    const read = readerOf(piece.source);
    return cellsOf(origin, piece.mask).filter((cell) => {
      const next = read(cell);
      return !!next && isHolder(next) && next.id === specAt(dimension, cell).id;
    });
  });
}
