import type { Dimension, Vector3 } from "@minecraft/server";
import { standIn } from "../../blocks/block-spec";
import { cellMask } from "../../region/mask";
import { Region, RegionBuilder } from "../../region/region";
import { type Section, sectionOrigin } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { extendStep } from "../../runtime/scheduler";
import { bySection, raised } from "../read/cells";
import { isAir, isSnapshot, merged, type Source, unionOf, within } from "../snapshots/piece";
import { Observer } from "./attachments/observer";
import { putBack } from "./attachments/put-back";
import { type Candidate, Standing } from "./attachments/standing";
import type { Aside } from "./recorder";
import { isPropped, lightProp } from "./sand/props";
import { SandDropper } from "./sand/sand-dropper";
import { type DeferredStep, inDeferredSteps, roomFor } from "./steps/deferred-steps";
import type { Writer } from "./writer";

/** Which blocks a round over the deferred ones writes. Blocks of unknown rules go in after all others. */
const ROUNDS = [
  { unpredictable: false, patience: "waits" },
  { unpredictable: true, patience: "waits" },
  { unpredictable: true, patience: "tries" },
  { unpredictable: true, patience: "sifted" },
  { unpredictable: true, patience: "trusted" },
] as const;
type Round = (typeof ROUNDS)[number];

/** Someone may take away the sand that blocks were waiting for, but not again and again. Work that never ends would hold its area. */
const MOST_IDLE_ROUNDS = 8;

/** Blocks that have been written, and may yet turn back into their stand-in. */
function asWatched({ standIn, ...blocks }: Aside): Aside {
  return { ...blocks, reason: "watched", leaves: standIn!.open || isPropped(blocks) ? undefined : standIn };
}

/** The end of a writer's work: it puts in place what was set aside, lets sand fall, and sees what broke. */
class Finisher {
  readonly sand: SandDropper;
  private readonly dimension: Dimension;
  /** The cells that have been written since watched blocks were last looked at. */
  private readonly fresh = new RegionBuilder();
  /** The cells whose deferred block has turned out to have unknown rules. */
  private readonly unpredictable = new RegionBuilder();
  /** The cells whose deferred block cannot be written before the sand over it has fallen. */
  private underSand = new RegionBuilder();

  constructor(
    private readonly writer: Writer,
    private readonly mayWait: boolean,
  ) {
    this.dimension = writer.dimension;
    this.sand = new SandDropper(writer);
  }

  *run(): Job {
    const { deferred, watched, changes, stepper } = this.writer;
    yield* changes.catchUp(stepper);
    for (let idleRounds = 0; !deferred.isEmpty || !watched.isEmpty;) {
      yield* this.placeDeferred();
      if (deferred.isEmpty) yield* new Observer(this.writer, this.mayWait).observe(this.fresh.build());
      else if (!(yield* this.sand.drop()) && ++idleRounds > MOST_IDLE_ROUNDS)
        throw new Error("Some blocks keep waiting for sand that is not there.");
      yield* changes.catchUp(stepper);
    }
  }

  /** Writes or strands every deferred block but those in the way of sand. Chains may run either way, so rounds turn. */
  private *placeDeferred(): Job {
    const { deferred } = this.writer;
    this.underSand = new RegionBuilder();
    for (let index = 0, upwards = true; index < ROUNDS.length && !deferred.isEmpty; upwards = !upwards) {
      const sections = yield* inLoadOrder(deferred.sections());
      let progressed = false;
      for (const { origin } of upwards ? sections : sections.reverse()) {
        if (yield* this.placeInSection(origin, ROUNDS[index], upwards)) progressed = true;
      }
      index = progressed ? 0 : index + 1;
    }
  }

  private *placeInSection(origin: Vector3, round: Round, upwards: boolean): Job<boolean> {
    const { deferred, stepper, recorder, changes } = this.writer;
    const open = within(deferred.inSection(origin), ~this.underSand.maskAt(origin));
    if (open.length === 0) return false;
    const due = round.unpredictable
      ? open
      : within(open, ~this.unpredictable.maskAt(origin)).filter(
          ({ source }) => isSnapshot(source) || !source.unpredictable,
        );
    let progressed = false;
    for (const step of inDeferredSteps(origin, due, upwards)) {
      while (step.batches.length > 0) {
        yield* stepper.stepFor(roomFor(step), origin, step.mask);
        if (recorder.batch(() => this.placeBatches(origin, step, round))) progressed = true;
        yield* changes.catchUp(stepper);
      }
    }
    return progressed;
  }

  /** Takes batches off a step for as long as the tick has room, since one that holds data can cost ten times the usual. */
  private placeBatches(origin: Vector3, step: DeferredStep, round: Round): boolean {
    const { batches, mask } = step;
    let progressed = this.giveUpOccupied({ origin, mask });
    this.writer.recorder.flush();
    do {
      const { source, cells: own } = batches.shift()!;
      if (this.place(source, own, round)) progressed = true;
    } while (batches.length > 0 && extendStep(roomFor(step)));
    return progressed;
  }

  private place(source: Source, cells: readonly Vector3[], round: Round): boolean {
    const judge = new Standing(this.dimension, this.writer.deferred, round.patience);
    const candidates = cells.flatMap((cell) => judge.candidateAt(cell) ?? []);
    for (const { cell, spec } of candidates) if (spec.crushable) this.lightenProp(raised(cell, 1));
    const forLater = round.unpredictable ? [] : candidates.filter(({ spec }) => spec.unpredictable);
    for (const { cell } of forLater) this.unpredictable.addCell(cell);
    if (forLater.length === candidates.length) return false;
    const isDue = (each: Candidate): boolean => {
      if (!round.unpredictable && each.spec.unpredictable) return false;
      const waits = judge.waitsForSand(each);
      if (waits) this.underSand.addCell(each.cell);
      return !waits;
    };
    const { standing, doubtful, stranded } = judge.decide(candidates.filter(isDue));
    for (const { origin, mask } of bySection(stranded.map(({ cell }) => cell))) this.writer.strand(origin, mask);
    if (stranded.length > 0) this.writer.recorder.flush();
    if (standing.length > 0) this.put(source, standing, Region.ofSections(bySection(doubtful.map(({ cell }) => cell))));
    return standing.length + stranded.length > 0;
  }

  /** A crop waits for its farmland, which cannot come back under a prop of stone. */
  private lightenProp(cell: Vector3): void {
    const crop = this.writer.deferred.at(cell);
    if (crop?.standIn === standIn() && !isAir(crop.source))
      this.writer.prop(sectionOrigin(cell), cellMask(cell), lightProp());
  }

  /** Strands the blocks whose stand-in someone has replaced, and tells whether there were any. */
  private giveUpOccupied({ origin, mask }: Section): boolean {
    const { deferred, recorder } = this.writer;
    let occupied = 0n;
    for (const blocks of merged(within(deferred.inSection(origin), mask), (a, b) => a.standIn === b.standIn))
      occupied |= blocks.mask & ~recorder.vacantFor(origin, blocks);
    if (occupied) recorder.crowdedOut(origin, deferred.take(origin, occupied));
    return occupied !== 0n;
  }

  private put(source: Source, standing: readonly Candidate[], doubtful: Region): void {
    const { writer, dimension } = this;
    const { deferred, watched, recorder } = writer;
    putBack(dimension, source, standing);
    const sections = bySection(standing.map(({ cell }) => cell));
    const placed = sections.map(({ origin, mask }) => ({ origin, blocks: deferred.take(origin, mask) }));
    for (const { origin, blocks } of placed) {
      const unsure = within(blocks, doubtful.maskAt(origin)).map(asWatched);
      recorder.arrived(origin, within(blocks, ~unionOf(unsure)));
      if (unsure.length > 0) recorder.setAside(origin, unsure);
      watched.add(origin, unsure);
      this.fresh.add(origin, unionOf(blocks));
      writer.noteWritten(
        origin,
        blocks.map(({ mask }) => ({ mask })),
      );
    }
    const needed = standing.flatMap(({ blocks, supports, spec }) => (blocks.isNew && !spec.crushable ? supports : []));
    for (const { origin, mask } of bySection(needed)) recorder.restsOn(origin, mask);
    for (const { origin, blocks } of placed) writer.holdSand(origin, blocks);
  }
}

/**
 * Ends a writer's work, and returns how many blocks fell. Unless it `mayWait`, it does not stay for blocks that the
 * game breaks on a later tick.
 */
export function* finishWriting(writer: Writer, mayWait = true): Job<number> {
  const finisher = new Finisher(writer, mayWait);
  yield* finisher.run();
  return finisher.sand.fell;
}
