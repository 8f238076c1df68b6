import type { Vector3 } from "@minecraft/server";
import { sizeOf } from "../../../geometry/bounding-box";
import { countMask, maskBounds } from "../../../region/mask";
import { type Section, sectionCount, splitOnGrid } from "../../../region/section";
import { keptVolumes, namingCost } from "../../read/cell-lists";
import { suitsWhole } from "../../read/look";
import { cellsFrom, isAir, isSnapshot, type Piece, type SectionBlocks, unionOf } from "../../snapshots/piece";
import { costOfEmptying, costOfPlacing } from "../paint/placer";
import type { Reading, Work } from "../reading";

// What a write costs, in milliseconds on a server. Each figure is script and engine together. They are fitted to the
// tick guards, and a dense write may take half as long again as its price.
const MS_PER_WRITE = 1.1;
const MS_PER_SECTION = 0.6;
/** A column that is off the grid every way reaches more sections than this, and each goes through all its pieces. */
const FEW_SECTIONS = 8;
const MS_PER_FURTHER_SECTION = 0.45;
const MS_PER_CAPTURED_CELL = 0.0008;
const MS_PER_FILLED_CELL = 0.0005;
const MS_PER_SNAPSHOT = 0.8;
/** Finding the unchanged cells of a snapshot that is not written whole. */
const MS_PER_TALLIED_CELL = 0.003;
// For a block of a snapshot that has a tie, and for a cell that is read because the snapshot is cut beside it.
const MS_PER_TIE = 0.05;
const MS_PER_CUT_CELL = 0.005;
// For a dependent block that is nearby, taken out or put off, and for a section that is watched.
const MS_PER_NEARBY = { whole: 0.035, read: 0.06 };
const MS_PER_TAKEN = 0.45;
const MS_PER_PUT_OFF = 0.22;
const MS_PER_WATCH = 0.8;
/** Taking a cell that a whole box leaves out off the lists of its searches. */
const MS_PER_HOLE = 0.015;
const MOST_MS_FOR_HOLES = 5;
/** Giving up a block that was set aside. Many come in few pieces, so the cost has a limit. */
const MS_PER_SUPERSEDED = 0.1;
const MOST_MS_FOR_SUPERSEDING = 14;
const WORTH_TRIMMING_MS = 4;
/** This many cells are quick to name, however they lie. */
const FEW_CELLS = 256;

/** What a write costs, in milliseconds on a server. */
export interface Price {
  /** Reading the world and the snapshots, which changes nothing. */
  readonly reading: number;
  /** Placing the snapshots and leaving out their other cells. Fewer cells make this no cheaper. */
  readonly placing: number;
  readonly rest: number;
}

export function totalOf({ reading, placing, rest }: Price): number {
  return reading + placing + rest;
}

/** What it costs to place a piece, if it is of a snapshot. */
export function costOfPiece(origin: Vector3, { mask, source }: Piece): number {
  return isSnapshot(source) ? MS_PER_SNAPSHOT + costOfPlacing(source, { origin, mask }) : 0;
}

function priceOfPieces({ origin, pieces }: SectionBlocks, isWhole: boolean): Price {
  let [reading, placing, rest] = [0, 0, 0];
  const namings: number[] = [];
  for (const piece of pieces) {
    const { mask, source } = piece;
    const count = countMask(mask);
    placing += costOfPiece(origin, piece);
    if (isSnapshot(source)) {
      const [size, ties] = [sizeOf(source.box), source.ties.length];
      reading += ties * MS_PER_TIE * Math.min(1, (2 * count) / size);
      if (source.hasOnlyOuterTies) reading += Math.min(count, 4 * (size - count)) * MS_PER_CUT_CELL;
      if (!isWhole) rest += count * MS_PER_TALLIED_CELL;
    } else {
      rest += count * MS_PER_FILLED_CELL;
      if (count > FEW_CELLS && !keptVolumes(origin, mask)) namings.push(namingCost(mask) / 1000);
    }
  }
  // The largest fill of a box is painted over the others' cells, and need not be named.
  for (const naming of namings.sort((a, b) => b - a).slice(isWhole && namings.length > 1 ? 1 : 0)) rest += naming;
  return { reading, placing, rest };
}

/** What it costs at worst to set some blocks of one section aside, each of which may take another along. */
export function costOfTakingOut(count: number): number {
  return 6 * MS_PER_WRITE + 3 * count * MS_PER_TAKEN;
}

function costOfRecords({ origin, mask }: Section): number {
  const sections = sectionCount(maskBounds(origin, mask));
  return MS_PER_WRITE + sections * MS_PER_SECTION + Math.max(sections - FEW_SECTIONS, 0) * MS_PER_FURTHER_SECTION;
}

/** The price of a write as far as it can be told before the world is read. Air is taken to meet mostly air. */
export function estimateOf({ origin, pieces }: SectionBlocks): Price {
  const mask = unionOf(pieces);
  const { reading, placing, rest } = priceOfPieces(
    { origin, pieces: pieces.filter(({ source }) => !isAir(source)) },
    suitsWhole(origin, mask),
  );
  const capturing = (sizeOf(maskBounds(origin, mask)) * MS_PER_CAPTURED_CELL) / 2;
  return { reading: reading + MS_PER_WRITE, placing, rest: rest + capturing + costOfRecords({ origin, mask }) };
}

/** The price of a write that has been read. */
export function priceOf(work: Work, { origin, look, neighbourhood, now, later, leaning, doubtful }: Reading): Price {
  const written = unionOf(now);
  const { reading, placing, rest } = priceOfPieces({ origin, pieces: now }, look.isWhole);
  const nearby = (neighbourhood?.count ?? 0) * MS_PER_NEARBY[look.isWhole ? "whole" : "read"];
  const holes = look.isWhole ? sizeOf(maskBounds(origin, look.mask)) - countMask(look.mask) : 0;
  let superseded = 0;
  for (const part of work.hasAside ? splitOnGrid(origin, look.mask) : [])
    superseded += countMask(part.mask & work.asideAt(part.origin));
  const taken = leaning.length * MS_PER_TAKEN;
  const more =
    (look.plain || !(written & look.rest)
      ? 0
      : sizeOf(maskBounds(origin, written & look.rest)) * MS_PER_CAPTURED_CELL) +
    taken +
    Math.min(holes * MS_PER_HOLE, MOST_MS_FOR_HOLES) +
    countMask(cellsFrom(later, isSnapshot)) * MS_PER_PUT_OFF +
    doubtful.length * MS_PER_WATCH +
    Math.min(superseded * MS_PER_SUPERSEDED, MOST_MS_FOR_SUPERSEDING);
  return {
    reading: reading + MS_PER_WRITE + nearby + taken / 2,
    placing,
    rest: rest + nearby + more + costOfRecords(look),
  };
}

/** The piece whose placement would gain most if its other cells were emptied beforehand, and how many milliseconds. */
export function savedByTrimming({ origin, pieces }: Reading): { piece: Piece; saved: number } | undefined {
  let best: { piece: Piece; saved: number } | undefined;
  for (const piece of pieces) {
    const { mask, source } = piece;
    const saved = isSnapshot(source) ? costOfPlacing(source, { origin, mask }) - costOfEmptying(source, 0) : 0;
    if (saved > (best?.saved ?? WORTH_TRIMMING_MS)) best = { piece, saved };
  }
  return best;
}
