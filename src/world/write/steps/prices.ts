import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, sizeOf } from "../../../geometry/bounding-box";
import { boxMask, countMask, FULL_MASK, type Mask, maskBounds } from "../../../region/mask";
import { type Section, splitOnGrid } from "../../../region/section";
import { WRITE_MS_PER_CELL } from "../../../runtime/pace";
import { keptVolumes, namingCost } from "../../read/cell-lists";
import { cellsFrom, isAir, isSnapshot, type Piece, unionOf } from "../../snapshots/piece";
import { costOfPlacing } from "../paint/placement";
import type { Reading, Work } from "../reading";

// What a write spends on each snapshot, and on each dependent block in one, in milliseconds on a server.
const MS_PER_SNAPSHOT = 0.4;
const MS_PER_TIE = 0.03;
// Once it has read the world: on each dependent block that is nearby, taken out or put off, and on each section that it
// watches.
const MS_PER_NEARBY = 0.05;
const MS_PER_TAKEN = 0.12;
const MS_PER_PUT_OFF = 0.02;
const MS_PER_WATCH = 1.2;

/** Giving up a block that was set aside. Many come in few pieces, so the cost has a limit. */
const MS_PER_SUPERSEDED = 0.1;
const MOST_MS_FOR_SUPERSEDING = 14;

/** This many cells are quick to name, however they lie. */
const FEW_CELLS = 256;

/** Some cells of a snapshot, and what writing them costs. */
export interface PieceCost {
  readonly mask: Mask;
  /** The cells that the whole snapshot covers. */
  readonly box: BoundingBox;
  /** For placing them and leaving out its other cells. Fewer cells make this no cheaper. */
  readonly placing: number;
  /** For judging the dependent blocks among them. */
  readonly judging: number;
}

/** The snapshots among some pieces, as far as they go into some cells. */
export function costsOf(origin: Vector3, pieces: readonly Piece[], cells: Mask, knownAir?: Mask): PieceCost[] {
  if (!pieces.some(({ source }) => isSnapshot(source))) return [];
  // Until the world has been read, it counts as air.
  const spareAir = boxMask(origin, maskBounds(origin, cells)) & (knownAir ?? FULL_MASK);
  const costs: PieceCost[] = [];
  for (const { mask: all, source } of pieces) {
    const mask = all & cells;
    if (!mask || !isSnapshot(source)) continue;
    const placing = MS_PER_SNAPSHOT + costOfPlacing(source, { origin, mask }, spareAir);
    const share = mask === all ? 1 : countMask(mask) / countMask(all);
    costs.push({ mask, box: source.box, placing, judging: source.ties.length * MS_PER_TIE * share });
  }
  return costs;
}

/** What it costs to capture some cells and write others over them, if no block needs care. */
export function costOfCells({ origin, mask }: Section): number {
  return sizeOf(maskBounds(origin, mask)) * WRITE_MS_PER_CELL;
}

/** {@link costsOf} for a write that has been read, which shows where the world's air is. */
export function costsAsRead({ origin, air, now }: Reading): PieceCost[] {
  const written = unionOf(now);
  return written ? costsOf(origin, now, written, cellsFrom(now, isAir) | ((air ?? 0n) & ~written)) : [];
}

/** What is left of a write's cost once it has been read, beyond that of so many plain cells. */
export function costAfter(reading: Reading, costs: readonly PieceCost[]): number {
  const { origin, neighbourhood, now, later, leaning, doubtful } = reading;
  if (!neighbourhood) return 0;
  const written = unionOf(now);
  return (
    costs.reduce((sum, { placing }) => sum + placing, 0) +
    costOfNaming(origin, now, written) +
    Math.min(neighbourhood.count, countMask(written)) * MS_PER_NEARBY +
    leaning.length * MS_PER_TAKEN +
    countMask(unionOf(later)) * MS_PER_PUT_OFF +
    doubtful.length * MS_PER_WATCH
  );
}

/** What it costs to name scattered cells to the game, for the fills among some pieces. */
export function costOfNaming(origin: Vector3, pieces: readonly Piece[], cells: Mask): number {
  let microseconds = 0;
  for (let index = 0; index < pieces.length; index++) {
    const mask = isSnapshot(pieces[index].source) ? 0n : pieces[index].mask & cells;
    if (countMask(mask) > FEW_CELLS && !keptVolumes(origin, mask)) microseconds += namingCost(mask);
  }
  return microseconds / 1000;
}

/** What it costs to give up the blocks that earlier writes have set aside in some cells. */
export function costOfSuperseding(work: Work, { origin, mask }: Section): number {
  let count = 0;
  for (const part of splitOnGrid(origin, mask)) count += countMask(part.mask & work.asideAt(part.origin));
  return Math.min(count * MS_PER_SUPERSEDED, MOST_MS_FOR_SUPERSEDING);
}
