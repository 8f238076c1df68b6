import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import type { BlockSpec } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import { cellsOf, hasCell, isBoxMask, maskBounds } from "../../region/mask";
import { specAt } from "../read/block-at";
import { maskOfCells } from "../read/cells";
import { type Dependent, Neighbourhood } from "../read/neighbourhood";
import { type BlockPiece, readPlain } from "../read/palette";
import { matching } from "../read/scan";
import { isSnapshot, type Piece, readerOf, type SectionBlocks, unionOf, within } from "../snapshots/piece";
import { holdBack } from "./hold-back";
import { leaningOn } from "./leaning";
import type { Aside } from "./recorder";

/** What a write found in the world, and what it will do about it. */
export interface Reading {
  readonly origin: Vector3;
  /** What the cells hold, if it is all plain. */
  readonly plain: BlockPiece[] | undefined;
  readonly neighbourhood: Neighbourhood;
  /** The pieces that are in the world already. */
  readonly same: readonly Piece[];
  /** What to write now, with a stand-in for each block that is put off. */
  readonly now: readonly Piece[];
  readonly later: readonly Aside[];
  /** The blocks outside the write that lean on it. */
  readonly leaning: readonly Dependent[];
}

/** A box of more cells than this is worth searching only at its sides. */
const LARGE_BOX = 1500;
/** With more containers and signs than this in a step, only those are read that are about to meet their like. */
const FEW_HOLDERS = 64;

/** The parts of some pieces that the world holds already. */
function alreadyThere(dimension: Dimension, origin: Vector3, pieces: readonly Piece[], plain?: BlockPiece[]): Piece[] {
  return pieces.flatMap(({ mask, source, wet }) => {
    if (isSnapshot(source)) return [];
    const alike = plain
      ? mask & unionOf(plain.filter((piece) => piece.source === source))
      : matching(dimension, origin, mask, { specs: [source] });
    const hasItsWater = (cell: Vector3): boolean => dimension.getBlock(cell)!.isWaterlogged === wet;
    const same =
      wet === undefined || source.plain ? alike : maskOfCells(origin, cellsOf(origin, alike).filter(hasItsWater));
    return same ? [{ mask: same, source }] : [];
  });
}

/** The first stage of a write. `toCome` tells whether the work has still to overwrite a cell. */
export function readFor(
  dimension: Dimension,
  { origin, pieces }: SectionBlocks,
  toCome: (cell: Vector3) => boolean,
): Reading {
  const all = unionOf(pieces);
  const plain = readPlain(dimension, origin, all);
  const same = alreadyThere(dimension, origin, pieces, plain);
  const { now, later } = holdBack(origin, same.length > 0 ? within(pieces, ~unionOf(same)) : pieces);
  const bounds = maskBounds(origin, all);
  const known = !plain ? "unknown" : sizeOf(bounds) > LARGE_BOX && isBoxMask(all) ? "all" : "of interest";
  const neighbourhood = new Neighbourhood(dimension, bounds, known);
  const isAlone = now.length === 0 || neighbourhood.isEmpty;
  const leaning = isAlone ? [] : leaningOn(neighbourhood, { origin, pieces: now }, toCome);
  return { origin, plain, neighbourhood, same, now, later, leaning };
}

/** The containers and signs under a write that it, or a later one, may replace by their like. */
export function holdersToCompare(dimension: Dimension, { origin, now, later }: Reading): Vector3[] {
  const cells = cellsOf(origin, matching(dimension, origin, unionOf(now), { types: blockIds().holders }));
  if (cells.length <= FEW_HOLDERS) return cells;
  const coming = [...later, ...now].map(({ mask, source }) => ({ mask, read: readerOf(source) }));
  const comingTo = (cell: Vector3): BlockSpec | undefined =>
    coming.find(({ mask }) => hasCell(origin, mask, cell))?.read(cell);
  return cells.filter((cell) => comingTo(cell)?.id === specAt(dimension, cell).id);
}
