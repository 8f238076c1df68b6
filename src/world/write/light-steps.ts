import { air } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import { countMask, type Mask, maskBounds } from "../../region/mask";
import { halvesOf, type Section } from "../../region/section";
import type { Job } from "../../runtime/job";
import { longestStep, WRITE_MS_PER_CELL } from "../../runtime/pace";
import type { Stepper } from "../../runtime/stepper";
import { MS_PER_DEPENDENT } from "../read/neighbourhood";
import { isSnapshot, type Piece } from "../snapshots/piece";
import { Look } from "./look";

/** A box of no more cells than this is never cut. */
const SMALL_BOX = 128;

/** A step has room for this many more milliseconds than it has asked for. */
const LIGHT_MS = 4;
/** What a write spends on each dependent block that it brings, in milliseconds on a server. */
const MS_PER_TIE = 0.04;

/** Cells of a section that are about to be written. */
export interface Due extends Section {
  /** As for {@link Stepper.step}. */
  readonly weight: number;
  /** Pieces that may be written there. Only snapshots matter. */
  readonly coming: readonly Piece[];
}

/** About how many dependent blocks some pieces bring to some cells. */
function tiesIn(pieces: readonly Piece[], cells: Mask): number {
  let ties = 0;
  for (const { mask, source } of pieces) {
    if (!isSnapshot(source) || source.ties.length === 0) continue;
    ties += source.ties.length * (mask & ~cells ? countMask(mask & cells) / countMask(mask) : 1);
  }
  return ties;
}

/**
 * Begins a step on some cells and does `work` on them. Where so many blocks depend on their neighbours that reading
 * them would take too long, it does so for each half in turn.
 */
export function* inLightSteps(stepper: Stepper, due: Due, work: (mask: Mask, look?: Look) => Job): Job {
  const { origin, mask, weight, coming } = due;
  yield* stepper.step(origin, mask, weight);
  const bounds = maskBounds(origin, mask);
  if (sizeOf(bounds) <= SMALL_BOX || countMask(mask) <= SMALL_BOX / 4) return yield* work(mask);
  const look = new Look(stepper.dimension, origin, mask, coming);
  const { count } = look.around(mask & ~(look.search.known(air()) ?? 0n) || mask);
  const milliseconds = count * MS_PER_DEPENDENT + tiesIn(coming, mask) * MS_PER_TIE;
  if (milliseconds > longestStep()) {
    for (const half of halvesOf(mask)) yield* inLightSteps(stepper, { ...due, mask: half }, work);
    return;
  }
  if (milliseconds <= LIGHT_MS) return yield* work(mask, look);
  yield* stepper.stepFor(milliseconds + sizeOf(bounds) * weight * WRITE_MS_PER_CELL, origin, mask);
  yield* work(mask);
}
