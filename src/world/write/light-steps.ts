import type { Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import { boxMask, countMask, firstIndex, type Mask, maskBounds } from "../../region/mask";
import { halvesOf, type Section } from "../../region/section";
import type { Job } from "../../runtime/job";
import { longestWholeStep, slowdown, WRITE_MS_PER_CELL } from "../../runtime/pace";
import { extendStep } from "../../runtime/scheduler";
import { type Piece, within } from "../snapshots/piece";
import { HOLDERS_PER_STEP } from "./changes";
import { Look } from "./look";
import { costAfter, costOfNaming, costsOf, type PieceCost } from "./write-costs";
import type { Writer } from "./writer";

/** A box of no more cells than this is never halved. */
const SMALL_BOX = 128;
/** A step has room for this many more milliseconds than it has asked for. */
const LIGHT_MS = 4;
/** A placement that costs more milliseconds than this is dear. */
const DEAR_MS = 5;
/** A cut is worth making if each part has this share of the cells. */
const FAIR_SHARE = 0.1;
/** At worst, a write costs this many times what is expected of it. */
const WORST = 1.6;

/** Cells of a section that are about to be written. */
export interface Due extends Section {
  /** As for `Stepper.step`. */
  readonly weight: number;
  /** Gives the pieces that are likely to be written there, the same each time. Without it they are air. */
  readonly coming?: () => readonly Piece[];
}

/** Parts cells into those in the box of the dearest snapshot and the others, if each has a fair share. Lowest first. */
function cutBetween(origin: Vector3, mask: Mask, costs: readonly PieceCost[]): Mask[] | undefined {
  if (costs.length < 2) return undefined;
  const { box } = costs.reduce((a, b) => (b.placing > a.placing ? b : a));
  const inside = mask & boxMask(origin, box);
  const outside = mask ^ inside;
  if (Math.min(countMask(inside), countMask(outside)) < countMask(mask) * FAIR_SHARE) return undefined;
  return firstIndex(inside) < firstIndex(outside) ? [inside, outside] : [outside, inside];
}

/** How to cut a write in two, if it would take too long and that helps. */
function partsOf({ origin, mask }: Due, costs: readonly PieceCost[], milliseconds: number): Mask[] | undefined {
  const longest = longestWholeStep();
  if (milliseconds <= longest) return undefined;
  // Halving makes a placement dearer, so the cut goes along the side of a snapshot if it can.
  const between = cutBetween(origin, mask, costs);
  if (between) return between;
  const dear = costs.filter(({ placing }) => placing > DEAR_MS);
  const rest = dear.reduce((left, { placing }) => left - placing, milliseconds);
  if (rest > longest && sizeOf(maskBounds(origin, mask)) > SMALL_BOX) return halvesOf(mask);
  if (dear.length < 2) return undefined;
  const smallest = dear.reduce((a, b) => (countMask(b.mask) < countMask(a.mask) ? b : a));
  return [mask ^ smallest.mask, smallest.mask];
}

/** What to do with some cells. The `look` at them is of this step. */
type Work = (mask: Mask, look?: Look) => Job;

function* inParts(writer: Writer, due: Due, parts: readonly Mask[], work: Work): Job {
  for (const mask of parts) yield* inLightSteps(writer, { ...due, mask }, work);
}

/**
 * Begins a step on some cells and does `work` on them. Where dependent blocks, containers or snapshots would make that
 * too long, it takes several.
 */
export function* inLightSteps(writer: Writer, due: Due, work: Work): Job {
  const { stepper, changes, pace } = writer;
  const { origin, mask, weight } = due;
  yield* stepper.step(origin, mask, weight);
  if (countMask(mask) <= HOLDERS_PER_STEP) return yield* work(mask);
  const coming = due.coming?.() ?? [{ mask, source: air() }];
  let look = new Look(stepper.dimension, origin, mask, coming);
  const neighbourhood = look.around(mask & ~(look.search.known(air()) ?? 0n) || mask);
  const costs = costsOf(origin, coming, mask);
  const inWorld = neighbourhood.costOfWriting(due) + costOfNaming(origin, coming, mask);
  const usual = costs.reduce((sum, { placing, judging }) => sum + placing + judging, inWorld);
  const milliseconds = pace.allowFor(usual);
  const parts = partsOf(due, costs, milliseconds);
  if (parts) return yield* inParts(writer, due, parts, work);
  const holders = look.plain ? [] : writer.holdersToRead(due, neighbourhood, coming);
  const writing = sizeOf(maskBounds(origin, mask)) * WRITE_MS_PER_CELL;
  if (holders.length <= HOLDERS_PER_STEP && (milliseconds <= LIGHT_MS || extendStep(WORST * milliseconds))) {
    for (let index = 0; index < holders.length; index++) changes.noteContents(holders[index]);
  } else {
    yield* changes.readContents(stepper, due, holders);
    yield* stepper.stepFor(WORST * milliseconds + writing, origin, mask);
    look = new Look(stepper.dimension, origin, mask, coming);
  }
  const isSimple = neighbourhood.count === 0 && costs.every(({ judging }) => judging === 0);
  yield* isSimple ? work(mask, look) : afterReading(writer, due, coming, look, work);
}

/**
 * Does `work` if this tick has room for it. Dependent blocks can cost several times the usual, and only the reading of a
 * write shows that. It changes nothing, so the write can still be cut or put off.
 */
function* afterReading(writer: Writer, due: Due, coming: readonly Piece[], look: Look, work: Work): Job {
  const { stepper, pace } = writer;
  const { origin, mask } = due;
  const start = Date.now();
  const pieces = within(coming, mask);
  if (pieces.length === 0) return yield* work(mask, look);
  const reading = writer.read({ origin, pieces }, look);
  const usual = costAfter(reading) + (sizeOf(maskBounds(origin, mask)) * WRITE_MS_PER_CELL) / 2;
  const left = pace.allowFor(usual);
  if (extendStep(WORST * left)) {
    if (usual > LIGHT_MS) pace.expect(usual);
    return yield* work(mask, look);
  }
  const whole = (Date.now() - start) / slowdown() + left;
  const parts = partsOf(due, costsOf(origin, coming, mask), whole);
  if (parts) return yield* inParts(writer, due, parts, work);
  yield* stepper.stepFor(WORST * whole, origin, mask);
  yield* work(mask);
}
