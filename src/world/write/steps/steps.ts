import { air } from "../../../blocks/block-spec";
import { countMask, type Mask } from "../../../region/mask";
import type { Section } from "../../../region/section";
import type { Job } from "../../../runtime/job";
import { extendStep } from "../../../runtime/scheduler";
import { cellsFrom, isAir, type Piece, within } from "../../snapshots/piece";
import { HOLDERS_PER_STEP, MS_PER_HOLDER } from "../changes";
import { cutBetween, partsOf } from "./cuts";
import { Look } from "../look";
import { costAfter, costOfCells, costOfNaming, costOfSuperseding, costsAsRead, costsOf } from "./prices";
import { LIGHT_MS } from "../write-pace";
import type { Writer } from "../writer";

/**
 * Until it has been read, a write with dependent blocks may cost as little as this share of its estimate. Its parts
 * would cost more than the whole, so it is cut unread only if even that is too long.
 */
const LEAST_SHARE = 0.7;

/** Cells of a section that are about to be written. */
export interface Due extends Section {
  /** As for `Stepper.step`. */
  readonly weight: number;
  /** Gives the pieces that are likely to be written there, the same each time. Without it they are air. */
  readonly coming?: () => readonly Piece[];
}

/** What a write is expected to cost, as far as that does not depend on reading the world. */
interface Estimate {
  readonly coming: readonly Piece[];
  /** In milliseconds on a server. */
  readonly superseding: number;
}

/** What to do with some cells. The `look` at them is of this step. */
type PartWork = (mask: Mask, look?: Look) => Job;

function* inParts(writer: Writer, due: Due, parts: readonly Mask[], work: PartWork): Job {
  for (const mask of parts) yield* inLightSteps(writer, { ...due, mask }, work);
}

/**
 * Begins a step on some cells and does `work` on them. Where dependent blocks, containers or snapshots would make that
 * too long, it takes several.
 */
export function* inLightSteps(writer: Writer, due: Due, work: PartWork): Job {
  const { stepper, changes, pace } = writer;
  const { origin, mask, weight } = due;
  yield* stepper.step(origin, mask, weight);
  const coming = due.coming?.() ?? [{ mask, source: air() }];
  const costs = costsOf(origin, coming, mask);
  const superseding = costOfSuperseding(writer, due);
  const unseen = costs.reduce((sum, { placing, judging }) => sum + placing + judging, superseding);
  if (countMask(mask) <= HOLDERS_PER_STEP) {
    // Even one cell may need a large snapshot emptied.
    const room = pace.roomToWrite(pace.allowFor(unseen));
    if (!extendStep(room)) yield* stepper.stepFor(room, origin, mask);
    return yield* work(mask);
  }
  // Looking at cells that will be cut whatever they hold would be wasted.
  const bySnapshot = cutBetween(due, costs, pace.allowFor(unseen));
  if (bySnapshot) return yield* inParts(writer, due, bySnapshot, work);
  let look = new Look(stepper.dimension, origin, mask, coming);
  const neighbourhood = look.around(mask & ~(cellsFrom(coming, isAir) & (look.search.known(air()) ?? 0n)) || mask);
  const milliseconds = pace.allowFor(unseen + neighbourhood.costOfWriting(due) + costOfNaming(origin, coming, mask));
  const isSimple = neighbourhood.count === 0 && costs.every(({ judging }) => judging === 0);
  const parts = partsOf(due, costs, isSimple ? milliseconds : milliseconds * LEAST_SHARE, pace);
  if (parts) return yield* inParts(writer, due, parts, work);
  const holders = look.plain ? [] : writer.holdersToRead(due, neighbourhood, coming);
  const room = Math.max(pace.roomToRead(milliseconds, neighbourhood.count > 0, isSimple), costOfCells(due) / 2);
  let read = 0;
  while (read < holders.length && extendStep(MS_PER_HOLDER)) changes.noteContents(holders[read++]);
  if (read < holders.length || !extendStep(room)) {
    yield* changes.readContents(stepper, due, holders.slice(read));
    yield* stepper.stepFor(room + costOfCells(due) / 2, origin, mask);
    look = new Look(stepper.dimension, origin, mask, coming);
  }
  yield* isSimple ? work(mask, look) : afterReading(writer, due, { coming, superseding }, look, work);
}

/**
 * Does `work` if this tick has room for it. Dependent blocks can cost several times the usual, and only the reading of a
 * write shows that. It changes nothing, so the write can still be cut or put off.
 */
function* afterReading(writer: Writer, due: Due, estimate: Estimate, look: Look, work: PartWork): Job {
  const { coming, superseding } = estimate;
  const { stepper, pace } = writer;
  const { origin, mask } = due;
  const start = Date.now();
  const pieces = within(coming, mask);
  if (pieces.length === 0) return yield* work(mask, look);
  const reading = writer.read({ origin, pieces }, look);
  const spent = pace.noteReading(start);
  const costs = costsAsRead(reading);
  const usual = costAfter(reading, costs) + superseding + costOfCells(due) / 2;
  const left = pace.allowFor(usual);
  if (extendStep(pace.roomToWrite(left))) {
    if (usual > LIGHT_MS) pace.expect(usual);
    return yield* work(mask, look);
  }
  const whole = spent + left;
  const parts = partsOf(due, costs, whole, pace);
  if (parts) return yield* inParts(writer, due, parts, work);
  yield* stepper.stepFor(pace.roomToWrite(whole), origin, mask);
  yield* work(mask);
}
