import type { Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { FACES } from "../../geometry/face";
import { flood } from "../../region/flood";
import { cellsOf, countMask, type Mask } from "../../region/mask";
import { Region, RegionBuilder } from "../../region/region";
import { boxSections, type Section } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import { type Job, NEXT_TICK } from "../../runtime/job";
import { specNear } from "../read/block-at";
import { across, bySection, maskOfCells, raised } from "../read/cells";
import { isSnapshot, type Source, unionOf, within } from "../snapshots/piece";
import { afterFalls, type Fall, fallThrough, pileOf } from "./falling";
import { putBack } from "./put-back";
import type { Aside } from "./recorder";
import { holdsSand, vacantCells } from "./stand-ins";
import { type Candidate, Standing } from "./standing";
import { brokenAmong } from "./watch";
import type { Writer } from "./writer";

const CELLS_PER_STEP = 128;
/** What judging and writing one deferred block costs, in milliseconds on a server. */
const MS_PER_CELL = 0.06;
const COLUMNS_PER_STEP = 32;
/** The game breaks a block some ticks after it loses its support, and a chain of them one after another. */
const QUIET_TICKS = 2;

/**
 * Which blocks a round over the deferred ones writes. Blocks of unknown rules go in after all others, and a round that
 * is not patient lets none wait for a neighbour.
 */
const ROUNDS = [
  { unpredictable: false, patient: true },
  { unpredictable: true, patient: true },
  { unpredictable: true, patient: false },
] as const;

type Round = (typeof ROUNDS)[number];

/** The end of a writer's work: it puts in place what was set aside, lets sand fall, and sees what broke. */
class Finisher {
  /** How many blocks fell. */
  fell = 0;
  private readonly dimension: Dimension;
  /** Where fallen blocks lie, so that one which falls again is counted once. */
  private readonly landed = new RegionBuilder();
  /** The cells that have been written since watched blocks were last looked at. */
  private readonly fresh = new RegionBuilder();

  constructor(
    private readonly writer: Writer,
    private readonly mayWait: boolean,
  ) {
    this.dimension = writer.dimension;
  }

  *run(): Job {
    const { deferred, watched, changes, stepper } = this.writer;
    yield* changes.catchUp(stepper);
    while (!deferred.isEmpty || !watched.isEmpty) {
      yield* this.placeDeferred();
      if (deferred.isEmpty) yield* this.observe();
      else yield* this.dropSand();
      yield* changes.catchUp(stepper);
    }
  }

  /** Writes or strands every deferred block but those in the way of sand. Chains may run either way, so rounds turn. */
  private *placeDeferred(): Job {
    const { deferred } = this.writer;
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
    let progressed = false;
    for (const { mask, source } of deferred.inSection(origin)) {
      if (!round.unpredictable && !isSnapshot(source) && source.unpredictable) continue;
      const cells = upwards ? cellsOf(origin, mask) : cellsOf(origin, mask).reverse();
      for (let start = 0; start < cells.length; start += CELLS_PER_STEP) {
        const some = cells.slice(start, start + CELLS_PER_STEP);
        const part = maskOfCells(origin, some);
        yield* stepper.stepFor(some.length * MS_PER_CELL + (isSnapshot(source) ? 4 : 0), origin, part);
        if (recorder.step(() => this.place({ origin, mask: part }, source, some, round))) progressed = true;
        yield* changes.catchUp(stepper);
      }
    }
    return progressed;
  }

  private place(section: Section, source: Source, cells: readonly Vector3[], round: Round): boolean {
    const gaveUp = this.giveUpOccupied(section);
    const judge = new Standing(this.dimension, this.writer.deferred, round.patient);
    const isDue = (each: Candidate): boolean =>
      (round.unpredictable || !each.spec.unpredictable) && !this.isGap(each.cell, each.spec, each.blocks);
    const candidates = cells.flatMap((cell) => judge.candidateAt(cell) ?? []).filter(isDue);
    const { standing, doubtful, stranded } = judge.decide(candidates);
    for (const { origin, mask } of bySection(stranded.map(({ cell }) => cell))) this.strand(origin, mask);
    if (standing.length > 0) this.put(source, standing, Region.ofSections(bySection(doubtful.map(({ cell }) => cell))));
    return gaveUp || standing.length + stranded.length > 0;
  }

  /** Strands the blocks whose stand-in someone has replaced, and tells whether there were any. */
  private giveUpOccupied({ origin, mask }: Section): boolean {
    const { deferred, recorder } = this.writer;
    let occupied = 0n;
    for (const blocks of within(deferred.inSection(origin), mask))
      occupied |= blocks.mask & ~vacantCells(this.dimension, origin, blocks.mask, blocks.standIn);
    if (occupied) recorder.crowdedOut(origin, deferred.take(origin, occupied));
    return occupied !== 0n;
  }

  /** Whether sand will fall through a deferred block. */
  private isGap(cell: Vector3, spec: BlockSpec, { standIn }: Aside): boolean {
    return spec.replaceable && holdsSand(standIn) && !!specNear(this.dimension, raised(cell, 1))?.falls;
  }

  /** Gives up on deferred blocks. A stand-in that only kept sand up gives way to air. */
  private strand(origin: Vector3, mask: Mask): void {
    const { deferred, recorder } = this.writer;
    const blocks = deferred.take(origin, mask);
    recorder.stranded(
      origin,
      blocks.map((each) => (holdsSand(each.standIn) ? { ...each, standIn: air() } : each)),
    );
    const holding = blocks.filter(({ standIn }) => holdsSand(standIn));
    this.writer.defer(
      origin,
      holding.map(({ mask, standIn }) => ({ mask, source: air(), standIn, isNew: true })),
    );
  }

  private put(source: Source, standing: readonly Candidate[], doubtful: Region): void {
    const { writer, dimension } = this;
    const { deferred, watched, recorder, changes } = writer;
    recorder.flush();
    putBack(dimension, source, standing);
    const sections = bySection(standing.map(({ cell }) => cell));
    const placed = sections.map(({ origin, mask }) => ({ origin, blocks: deferred.take(origin, mask) }));
    for (const { origin, blocks } of placed) {
      const unsure = within(blocks, doubtful.maskAt(origin)).map((each) => ({ ...each, standIn: undefined }));
      recorder.arrived(origin, within(blocks, ~unionOf(unsure)));
      if (unsure.length > 0) recorder.setAside(origin, unsure);
      watched.add(origin, unsure);
      this.fresh.add(origin, unionOf(blocks));
      changes.noteAfter(
        origin,
        blocks.map(({ mask }) => ({ mask })),
      );
    }
    const needed = standing.flatMap(({ blocks, supports, spec }) => (blocks.isNew && !spec.crushable ? supports : []));
    for (const { origin, mask } of bySection(needed)) recorder.restsOn(origin, mask);
    for (const { origin, blocks } of placed) writer.holdSand(origin, blocks);
  }

  /** Moves each pile that rests on a stand-in to where it would land, which is surer than waiting for it. */
  private *dropSand(): Job {
    const { deferred, stepper, recorder, changes } = this.writer;
    const sections = yield* inLoadOrder(deferred.sections());
    for (const { origin } of sections) {
      const all = deferred.maskAt(origin);
      // Piles above each other fall in turn, the lowest first.
      const columns = new Map(
        cellsOf(origin, all)
          .reverse()
          .map((cell) => [`${cell.x} ${cell.z}`, cell]),
      );
      const gaps = [...columns.values()];
      for (let start = 0; start < gaps.length; start += COLUMNS_PER_STEP) {
        const some = gaps.slice(start, start + COLUMNS_PER_STEP);
        const mask = maskOfCells(origin, some);
        yield* stepper.stepFor(some.length * 0.2, origin, mask);
        const falls = recorder.step(() => this.fallsThrough(some));
        for (const blocks of afterFalls(falls)) {
          yield* stepper.step(blocks.origin, unionOf(blocks.pieces));
          this.writer.write(blocks, (overwriting) => recorder.saveFall(overwriting));
          yield* changes.catchUp(stepper);
        }
        for (const fall of falls) this.countFall(fall);
      }
    }
  }

  private countFall(fall: Fall): void {
    const { min } = fall.shaft;
    for (const { origin, mask } of boxSections(pileOf(fall))) {
      this.fell += countMask(mask & ~this.landed.maskAt(origin));
      this.landed.remove(origin, mask);
    }
    for (const { origin, mask } of boxSections({ min, max: raised(min, fall.blocks.length - 1) }))
      this.landed.add(origin, mask);
  }

  /** The piles over some gaps that may fall. The others are stranded. */
  private fallsThrough(gaps: readonly Vector3[]): Fall[] {
    const { writer, dimension } = this;
    const held = gaps.filter((cell) => holdsSand(writer.deferred.at(cell)?.standIn));
    const falls = held.map((cell) => fallThrough(dimension, cell)).filter(({ blocks }) => blocks.length > 0);
    return falls.filter((fall) => {
      if (writer.recorder.mayFall(fall)) return true;
      for (const { origin, mask } of [...boxSections(pileOf(fall))].reverse()) {
        writer.takeOut(origin, mask, air());
        this.strand(origin, mask);
      }
      return false;
    });
  }

  /** Waits until no watched block has broken for a while. Those that did are stranded, or get another try. */
  private *observe(): Job {
    const { watched, recorder } = this.writer;
    const sections = yield* inLoadOrder(watched.sections());
    const fresh = this.fresh.build();
    const lost = new RegionBuilder();
    for (let quiet = 0; this.mayWait && quiet < QUIET_TICKS; quiet++) {
      yield NEXT_TICK;
      if (yield* this.lookAtWatched(sections, lost, false)) quiet = -1;
    }
    yield* this.lookAtWatched(sections, lost, true);
    const broken = lost.build();
    const hopeful = yield* this.worthRetrying(broken, fresh.subtract(broken));
    for (const { origin, mask } of broken.sections()) {
      yield;
      recorder.step(() => this.strand(origin, mask & ~hopeful.maskAt(origin)));
    }
  }

  /** Defers the watched blocks that have broken, and tells whether there were any. The `last` look ends the watch. */
  private *lookAtWatched(sections: readonly { origin: Vector3 }[], lost: RegionBuilder, last: boolean): Job<boolean> {
    const { watched, stepper, recorder } = this.writer;
    let found = false;
    for (const { origin } of sections) {
      const all = watched.maskAt(origin);
      if (!all) continue;
      yield* stepper.step(origin, all, 0.1);
      const mask = last ? all : unionOf(brokenAmong(this.dimension, origin, watched.inSection(origin)));
      if (mask && lost.add(origin, unionOf(recorder.step(() => this.noteBroken(origin, mask))))) found = true;
    }
    return found;
  }

  /** Stops watching some cells, and defers the blocks that broke there. */
  private noteBroken(origin: Vector3, mask: Mask): Aside[] {
    const { writer } = this;
    const broken = writer.unwatch(origin, mask);
    writer.defer(origin, broken);
    writer.holdSand(
      origin,
      broken.map(({ mask, standIn }) => ({ mask, source: standIn! })),
    );
    return broken;
  }

  /** The broken blocks that may only have come before their support: those joined to a block that came and stayed. */
  private *worthRetrying(broken: Region, survivors: Region): Job<Region> {
    const seeds = [...broken.sections()].map(({ origin, mask }) => ({
      origin,
      mask: mask & FACES.reduce((near, face) => near | survivors.maskFrom(across(origin, face)), 0n),
    }));
    return yield* flood(seeds, function* (origin): Job<Mask> {
      yield;
      return broken.maskAt(origin);
    });
  }
}

/**
 * Ends a writer's work, and returns how many blocks fell. Unless it `mayWait`, it does not stay for blocks that the
 * game breaks on a later tick.
 */
export function* finishWriting(writer: Writer, mayWait = true): Job<number> {
  const finisher = new Finisher(writer, mayWait);
  yield* finisher.run();
  return finisher.fell;
}
