import { air } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import { countMask, type Mask, maskBounds } from "../../region/mask";
import { halvesOf, type Section } from "../../region/section";
import type { Job } from "../../runtime/job";
import { longestWholeStep, WRITE_MS_PER_CELL } from "../../runtime/pace";
import { extendStep } from "../../runtime/scheduler";
import type { Piece } from "../snapshots/piece";
import { HOLDERS_PER_STEP } from "./changes";
import { Look } from "./look";
import { costsOf, type PieceCost } from "./piece-costs";
import type { Writer } from "./writer";

/** A box of no more cells than this is never halved. */
const SMALL_BOX = 128;
/** A step has room for this many more milliseconds than it has asked for. */
const LIGHT_MS = 4;
/** A placement that costs more milliseconds than this is dear. */
const DEAR_MS = 3;
/** At worst, a write costs this many times what is expected of it. */
const WORST = 1.6;

/** Cells of a section that are about to be written. */
export interface Due extends Section {
  /** As for `Stepper.step`. */
  readonly weight: number;
  /** Pieces that may be written there. Only snapshots matter. */
  readonly coming: readonly Piece[];
}

/** How to cut a write in two, if it would take too long and that helps. */
function partsOf({ origin, mask }: Due, costs: readonly PieceCost[], milliseconds: number): Mask[] | undefined {
  const longest = longestWholeStep();
  if (milliseconds <= longest) return undefined;
  // Halving makes a dear placement dearer still, so one of those gets a step of its own instead.
  const dear = costs.filter(({ placing }) => placing > DEAR_MS);
  const rest = dear.reduce((left, { placing }) => left - placing, milliseconds);
  if (rest > longest && sizeOf(maskBounds(origin, mask)) > SMALL_BOX) return halvesOf(mask);
  if (dear.length < 2) return undefined;
  const smallest = dear.reduce((a, b) => (countMask(b.mask) < countMask(a.mask) ? b : a));
  return [mask ^ smallest.mask, smallest.mask];
}

/**
 * Begins a step on some cells and does `work` on them. Where dependent blocks, containers or snapshots would make that
 * too long, it takes several.
 */
export function* inLightSteps(writer: Writer, due: Due, work: (mask: Mask, look?: Look) => Job): Job {
  const { stepper, changes, pace } = writer;
  const { origin, mask, weight, coming } = due;
  yield* stepper.step(origin, mask, weight);
  if (countMask(mask) <= HOLDERS_PER_STEP) return yield* work(mask);
  const look = new Look(stepper.dimension, origin, mask, coming);
  const neighbourhood = look.around(mask & ~(look.search.known(air()) ?? 0n) || mask);
  const costs = costsOf(origin, coming, mask);
  const usual = costs.reduce((sum, { placing, judging }) => sum + placing + judging, neighbourhood.milliseconds);
  const milliseconds = pace.allowFor(usual);
  const parts = partsOf(due, costs, milliseconds);
  for (const part of parts ?? []) yield* inLightSteps(writer, { ...due, mask: part }, work);
  if (parts) return;
  const holders = look.plain ? [] : writer.holdersToRead(due, neighbourhood, coming);
  const writing = sizeOf(maskBounds(origin, mask)) * weight * WRITE_MS_PER_CELL;
  const goesOn = holders.length <= HOLDERS_PER_STEP && (milliseconds <= LIGHT_MS || extendStep(WORST * milliseconds));
  if (goesOn) {
    for (const cell of holders) changes.noteContents(cell);
  } else {
    yield* changes.readContents(stepper, due, holders);
    yield* stepper.stepFor(WORST * milliseconds + writing, origin, mask);
  }
  if (usual > LIGHT_MS) pace.expect(usual + writing / 2);
  yield* work(mask, goesOn ? look : undefined);
}
