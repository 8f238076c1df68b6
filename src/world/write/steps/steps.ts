import { air } from "../../../blocks/block-spec";
import { enclosing, sizeOf } from "../../../geometry/bounding-box";
import { type Mask, maskBounds } from "../../../region/mask";
import type { Section } from "../../../region/section";
import type { Job } from "../../../runtime/job";
import { largestSnapshot, LONGEST_WRITE_MS, longestWrite } from "../../../runtime/pace";
import { extendStep } from "../../../runtime/scheduler";
import { boundsOfCells } from "../../read/cells";
import { Look } from "../../read/look";
import { cellsFrom, isSnapshot, type Piece, unionOf, within } from "../../snapshots/piece";
import type { Snapshot } from "../../snapshots/snapshot";
import { MS_PER_HOLDER } from "../changes";
import { withTrimmed } from "../paint/emptying";
import { readFor, type Reading } from "../reading";
import type { Writer } from "../writer";
import { clearWay } from "./clear-way";
import { cutOf, halved } from "./cuts";
import { estimateOf, type Price, priceOf, savedByTrimming, totalOf } from "./prices";

/** The scheduler is told what a step costs at worst, which is this many times its price. */
const WORST_TIMES = 1.4;
/** The most dependent blocks that one write reads. */
const MOST_READ = 300;
/** With this many blocks leaning on a dear write, they go out ahead of it. */
const MANY_LEANING = 6;
/** A write that costs this many times the longest is halved, however much that adds to the whole. */
const FAR_TOO_LONG = 1.12;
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

function cutAsRead(
  due: Due,
  { origin, look, pieces, now }: Reading,
  price: Price,
  longest: number,
): Mask[] | undefined {
  const captured = look.plain ? 0n : unionOf(now) & look.rest;
  const isTooLarge =
    captured && !cellsFrom(now, isSnapshot) && sizeOf(maskBounds(origin, captured)) > largestSnapshot();
  const parts = (isTooLarge ? halved(due, captured) : undefined) ?? cutOf(due, now, price, longest);
  return parts ?? (now === pieces ? undefined : cutOf(due, pieces, price, FAR_TOO_LONG * longest));
}

/** Does the work on a write that has been read, in the running step if its tick has room. */
function* workOn(writer: Writer, due: Due, reading: Reading, price: Price, work: PartWork): Job {
  const { stepper, changes, dimension } = writer;
  const { origin, mask, extra = 0 } = due;
  const holders = writer.holdersToRead(reading);
  const trimming = totalOf(price) > longestWrite() ? savedByTrimming(reading) : undefined;
  if (!trimming) {
    while (holders.length > 0 && extendStep(MS_PER_HOLDER)) changes.noteContents(holders.pop()!);
    const rest = WORST_TIMES * (price.placing + price.rest + extra);
    if (holders.length === 0 && extendStep(rest)) return yield* work(mask, reading);
  }
  function* inNextStep(): Job {
    yield* changes.readContents(stepper, due, holders);
    yield* stepper.stepFor(WORST_TIMES * (totalOf(price) - (trimming?.saved ?? 0) + extra), origin, mask);
    yield* work(mask, readFor(dimension, new Look(dimension, origin, reading.look.mask), reading.pieces, writer));
  }
  const piece = trimming?.piece;
  yield* piece ? withTrimmed(piece.source as Snapshot, { origin, mask: piece.mask }, inNextStep()) : inNextStep();
}

/** Does the work on some cells, or returns the parts to cut them into. */
function* tryWhole(writer: Writer, due: Due, work: PartWork, isWayClear = false): Job<Mask[] | void> {
  const { stepper, dimension } = writer;
  const { origin, mask, extra = 0 } = due;
  yield* stepper.stepFor(MS_FOR_PIECES + extra, origin, mask);
  const pieces = due.coming ? within(due.coming(), mask) : [{ mask, source: air() }];
  if (pieces.length === 0) return yield* work(mask);
  const estimate = estimateOf({ origin, pieces });
  const longest = longestWrite(!!cellsFrom(pieces, isSnapshot));
  const early = cutOf(due, pieces, estimate, longest);
  if (early) return early;
  yield* stepper.goOn(WORST_TIMES * (totalOf(estimate) + extra), origin, mask);
  const look = new Look(dimension, origin, unionOf(pieces));
  const reading = readFor(dimension, look, pieces, writer, halved(due) ? MOST_READ : Infinity);
  if (!reading) return halved(due, look.rest || mask) ?? halved(due);
  // A chain of leaning blocks may go on in a chunk that is not loaded, and would break there unseen.
  const { leaning, neighbourhood } = reading;
  const chain = leaning.length > 0 && enclosing(neighbourhood!.box, boundsOfCells(leaning.map(({ cell }) => cell)));
  if (chain && (yield* stepper.reach(origin, chain))) return yield* tryWhole(writer, due, work, isWayClear);
  const price = priceOf(writer, reading);
  if (totalOf(price) + extra > longest && leaning.length >= MANY_LEANING && !isWayClear) {
    yield* clearWay(writer, leaning);
    return yield* tryWhole(writer, due, work, true);
  }
  const isFarTooLong = (): boolean =>
    totalOf(price) - (savedByTrimming(reading)?.saved ?? 0) > FAR_TOO_LONG * LONGEST_WRITE_MS;
  const parts = cutAsRead(due, reading, price, longest) ?? (isFarTooLong() ? halved(due, look.mask) : undefined);
  return parts ?? (yield* workOn(writer, due, reading, price, work));
}

/** Begins a step on some cells and does `work` on them. Where their write would take too long, it takes several. */
export function* inSteps(writer: Writer, due: Due, work: PartWork): Job {
  const parts = yield* tryWhole(writer, due, work);
  for (const mask of parts ?? []) if (mask) yield* inSteps(writer, { ...due, mask }, work);
}
