import type { Vector3 } from "@minecraft/server";
import { air } from "../../../blocks/block-spec";
import { sizeOf } from "../../../geometry/bounding-box";
import { cellsOf, countMask, type Mask, maskBounds } from "../../../region/mask";
import type { Section } from "../../../region/section";
import type { Job } from "../../../runtime/job";
import { largestSnapshot, longestWrite } from "../../../runtime/pace";
import { extendStep } from "../../../runtime/scheduler";
import { specAt } from "../../read/block-at";
import { bySection, cellKey, inBatches, maskOfCells } from "../../read/cells";
import { isHolder } from "../../read/contents";
import { Look } from "../../read/look";
import type { Dependent } from "../../read/neighbourhood";
import { cellsFrom, isAir, isSnapshot, type Piece, unionOf, within } from "../../snapshots/piece";
import { standInFor } from "../attachments/stand-ins";
import { MS_PER_HOLDER } from "../changes";
import { readFor, type Reading } from "../reading";
import type { Writer } from "../writer";
import { cutOf, halved } from "./cuts";
import { costOfTakingOut, estimateOf, type Price, priceOf, totalOf } from "./prices";

/** The scheduler is told what a step costs at worst, which is this many times its price. */
const WORST_TIMES = 1.4;
/** The most dependent blocks that one write reads. */
const MOST_READ = 300;
const MANY_LEANING = 6;
const TAKEN_AT_ONCE = 20;
/** What it costs to work out the pieces of a write, in milliseconds on a server. */
const MS_FOR_PIECES = 1.5;

/** Cells of a column that are about to be written. */
export interface Due extends Section {
  /** Gives the pieces that are likely to be written there, the same each time. Without it they are air. */
  readonly coming?: () => readonly Piece[];
  /** What the work costs beside the write, in milliseconds on a server. */
  readonly extra?: number;
}

/** What to do with some cells. The `reading` is of this step. */
type PartWork = (mask: Mask, reading?: Reading) => Job;

function cutAsRead(due: Due, { origin, look, now }: Reading, price: Price): Mask[] | undefined {
  const captured = look.plain ? 0n : unionOf(now) & look.rest;
  const isTooLarge =
    captured && !cellsFrom(now, isSnapshot) && sizeOf(maskBounds(origin, captured)) > largestSnapshot();
  return (isTooLarge ? halved(due, captured) : undefined) ?? cutOf(due, now, price, longestWrite());
}

/** Sets aside the blocks that lean on a write in steps of their own, which costs less than cutting a snapshot. */
function* clearWay(writer: Writer, leaning: readonly Dependent[]): Job {
  const { dimension, changes, stepper } = writer;
  const specs = new Map(leaning.map(({ cell, spec }) => [cellKey(cell), spec]));
  const leavesAir = (cell: Vector3): boolean =>
    specAt(dimension, cell) === specs.get(cellKey(cell)) &&
    isAir(standInFor(specs.get(cellKey(cell))!, dimension.getBlock(cell)!.isWaterlogged));
  for (const { origin, mask: all } of bySection(leaning.map(({ cell }) => cell))) {
    for (const mask of inBatches(all, TAKEN_AT_ONCE)) {
      yield* stepper.stepFor(WORST_TIMES * costOfTakingOut(countMask(mask)), origin, mask);
      const cells = cellsOf(origin, mask & ~writer.asideAt(origin)).filter(leavesAir);
      for (const cell of cells) if (isHolder(specs.get(cellKey(cell))!)) changes.noteContents(cell);
      if (cells.length > 0) writer.takeOut(origin, maskOfCells(origin, cells), air());
      yield* changes.catchUp(stepper);
    }
  }
}

/** Returns the parts to cut the cells into, or else the reading of their write, made in the running step. */
function* prepare(writer: Writer, due: Due, isWayClear = false): Job<Mask[] | Reading | undefined> {
  const { stepper, changes, dimension } = writer;
  const { origin, mask, extra = 0 } = due;
  yield* stepper.stepFor(MS_FOR_PIECES + extra, origin, mask);
  const pieces = due.coming ? within(due.coming(), mask) : [{ mask, source: air() }];
  if (pieces.length === 0) return undefined;
  const estimate = estimateOf({ origin, pieces });
  const early = cutOf(due, pieces, estimate, longestWrite());
  if (early) return early;
  yield* stepper.goOn(WORST_TIMES * (Math.max(totalOf(estimate), writer.lastReadingMs) + extra), origin, mask);
  const look = new Look(dimension, origin, unionOf(pieces));
  const reading = readFor(dimension, look, pieces, writer, halved(due) ? MOST_READ : Infinity);
  if (!reading) return halved(due, look.rest || mask) ?? halved(due);
  const price = priceOf(writer, reading);
  writer.lastReadingMs = price.reading;
  if (totalOf(price) + extra > longestWrite() && reading.leaning.length >= MANY_LEANING && !isWayClear) {
    yield* clearWay(writer, reading.leaning);
    return yield* prepare(writer, due, true);
  }
  const parts = cutAsRead(due, reading, price);
  if (parts) return parts;
  const holders = writer.holdersToRead(reading);
  while (holders.length > 0 && extendStep(MS_PER_HOLDER)) changes.noteContents(holders.pop()!);
  if (holders.length === 0 && extendStep(WORST_TIMES * (price.placing + price.rest + extra))) return reading;
  yield* changes.readContents(stepper, due, holders);
  yield* stepper.stepFor(WORST_TIMES * (totalOf(price) + extra), origin, mask);
  return readFor(dimension, new Look(dimension, origin, look.mask), pieces, writer);
}

/** Begins a step on some cells and does `work` on them. Where their write would take too long, it takes several. */
export function* inSteps(writer: Writer, due: Due, work: PartWork): Job {
  const prepared = yield* prepare(writer, due);
  if (!Array.isArray(prepared)) return yield* work(due.mask, prepared);
  for (const mask of prepared) if (mask) yield* inSteps(writer, { ...due, mask }, work);
}
