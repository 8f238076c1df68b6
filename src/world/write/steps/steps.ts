import { air } from "../../../blocks/block-spec";
import { enclosing, sizeOf } from "../../../geometry/bounding-box";
import { type Mask, maskBounds } from "../../../region/mask";
import type { Section } from "../../../region/section";
import type { Job } from "../../../runtime/job";
import { largestSnapshot, LONGEST_WRITE_MS, longestWrite } from "../../../runtime/pace";
import { extendStep, roomInTick } from "../../../runtime/scheduler";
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
/** What reading costs at worst for one of them, and for a piece, in milliseconds on a server. */
const MS_PER_READ = { dependent: 0.14, piece: 0.4 };
/** A read may go this far past the scheduler's share of a tick, and still ends within it. */
const SPARE_MS = 7;
/** A write whose estimate is this share of the longest is read a tick ahead, as it will mostly be cut or prepared. */
const DEAR_SHARE = 0.65;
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
  /** What the work on some of the cells costs beside their write, in milliseconds on a server. */
  readonly extraFor?: (mask: Mask) => number;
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
  const { origin, mask } = due;
  const holders = writer.holdersToRead(reading);
  const trimming = totalOf(price) > longestWrite() ? savedByTrimming(reading) : undefined;
  if (!trimming) {
    while (holders.length > 0 && extendStep(MS_PER_HOLDER)) changes.noteContents(holders.pop()!);
    const rest = WORST_TIMES * (price.placing + price.rest);
    if (holders.length === 0 && extendStep(rest)) return yield* work(mask, reading);
  }
  function* inNextStep(): Job {
    yield* changes.readContents(stepper, due, holders);
    yield* stepper.stepFor(WORST_TIMES * (totalOf(price) - (trimming?.saved ?? 0)), origin, mask);
    yield* work(mask, readFor(dimension, new Look(dimension, origin, reading.look.mask), reading.pieces, writer));
  }
  const piece = trimming?.piece;
  yield* piece ? withTrimmed(piece.source as Snapshot, { origin, mask: piece.mask }, inNextStep()) : inNextStep();
}

/** Reads for a write, unless that is too much for one step. Only the world tells whether it needs a new one. */
function* readInTime(writer: Writer, due: Due, pieces: readonly Piece[]): Job<{ look: Look; reading?: Reading }> {
  const { stepper, dimension } = writer;
  const most = halved(due) ? MOST_READ : Infinity;
  const room = roomInTick() + SPARE_MS - pieces.length * MS_PER_READ.piece;
  const fitting = Math.min(most, room / MS_PER_READ.dependent);
  const read = (limit: number): { look: Look; reading?: Reading } => {
    const look = new Look(dimension, due.origin, unionOf(pieces));
    return { look, reading: readFor(dimension, look, pieces, writer, limit) };
  };
  const first = read(fitting);
  if (first.reading || fitting === most) return first;
  yield* stepper.stepFor(MOST_READ * MS_PER_READ.dependent, due.origin, due.mask);
  return read(most);
}

/** Does the work on some cells, or returns the parts to cut them into. */
function* tryWhole(writer: Writer, due: Due, work: PartWork, isWayClear = false): Job<Mask[] | void> {
  const { stepper } = writer;
  const { origin, mask } = due;
  yield* stepper.stepFor(MS_FOR_PIECES, origin, mask);
  const pieces = due.coming ? within(due.coming(), mask) : [{ mask, source: air() }];
  if (pieces.length === 0) return yield* work(mask);
  const estimate = estimateOf({ origin, pieces });
  const longest = longestWrite(!!cellsFrom(pieces, isSnapshot));
  const early = cutOf(due, pieces, estimate, longest);
  if (early) return early;
  const extra = due.extraFor?.(mask) ?? 0;
  const whole = totalOf(estimate) + extra;
  yield* stepper.goOn(WORST_TIMES * (whole > DEAR_SHARE * longest ? estimate.reading : whole), origin, mask);
  const { look, reading } = yield* readInTime(writer, due, pieces);
  if (!reading) return halved(due, look.rest || mask) ?? halved(due);
  // A chain of leaning blocks may go on in a chunk that is not loaded, and would break there unseen.
  const { leaning, neighbourhood } = reading;
  const chain = leaning.length > 0 && enclosing(neighbourhood!.box, boundsOfCells(leaning.map(({ cell }) => cell)));
  if (chain && (yield* stepper.reach(origin, chain))) return yield* tryWhole(writer, due, work, isWayClear);
  const own = priceOf(writer, reading);
  const price = { ...own, rest: own.rest + extra };
  if (totalOf(price) > longest && leaning.length >= MANY_LEANING && !isWayClear) {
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
