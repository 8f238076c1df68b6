import type { Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec } from "../../blocks/block-spec";
import {
  cellAt,
  cellMask,
  cellsOf,
  cellTest,
  columnMask,
  countMask,
  firstIndex,
  type Mask,
  maskBounds,
} from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import { intoColumn, rebase, type Section, splitOnGrid } from "../../region/section";
import { warn } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { bySection, maskOfCells, raised } from "../read/cells";
import { blocksAmong, Look } from "../read/look";
import type { Dependent, Neighbourhood } from "../read/neighbourhood";
import { type BlockPiece, readEach } from "../read/palette";
import { isGameSound, requireSoundGame } from "../scratch/game-check";
import { captureSeen } from "../snapshots/capture";
import {
  cellsFrom,
  isAir,
  isSnapshot,
  type Piece,
  rebased,
  samePieces,
  type SectionBlocks,
  unionOf,
  within,
} from "../snapshots/piece";
import { AsideList } from "./attachments/aside-list";
import { setLeaningAside, watchDoubtful } from "./attachments/neighbours";
import { brokenAmong } from "./attachments/watch";
import type { Changes, Written } from "./changes";
import { clearTogether, fillMask, setWater } from "./paint/fill";
import { paint } from "./paint/paint";
import { groundOf, holdersToCompare, readFor, type Reading, type Work } from "./reading";
import type { Aside, Overwriting, Recorder } from "./recorder";
import { sandContacts } from "./sand/falling";
import { isPropped, propsFor } from "./sand/props";
import { Tally } from "./tally";

/** Saves what a write is about to overwrite in one section. */
export type Save = (overwriting: Overwriting) => void;

/** Fewer cells than this are compared one by one more cheaply than by a tally. */
const WORTH_A_TALLY = 24;

/** The part of a write that lies in one section of the grid. */
interface WrittenSection extends Section {
  readonly deferred: readonly Aside[];
  /** The cells that get only a stand-in, or that the work has written before. */
  readonly others: Mask;
}

/** A box that was written whole. */
export interface WholeColumn extends Section {
  /** Set if its changes were only counted: those cells, and how many blocks they hold. */
  readonly counted?: { readonly mask: Mask; blocks: number };
}

/**
 * Swaps blocks of the world for others without breaking, dropping or losing any.
 *
 * Its unit is a *column*: cells up to 16 by 16 across and 32 high, at any corner. Little that stands, hangs or falls
 * then crosses from one write into the next. A column that is a box is written *whole*: only its edge is read.
 *
 * A write has four stages, all within one tick, so nobody can take an item from a chest that has been saved but not yet
 * overwritten:
 *
 * 1. **Read** the cells, and the blocks that lean across their edge.
 * 2. **Record** both.
 * 3. **Change** the world.
 * 4. **Check** what differs, and keep sand from falling before its turn.
 *
 * A block is *set aside* if it leans on cells that are being written, or on cells that are still to come. It is saved,
 * its cell gets a *stand-in* such as air, and it is *deferred*. `finishWriting` puts it back once its neighbours are
 * final, or *strands* it if nothing holds it. One whose rules are unknown is then *watched*, in case it breaks.
 */
export class Writer implements Work {
  readonly dimension: Dimension;
  readonly dimensionId: string;
  /** Blocks that are out of the world until their neighbours are final. */
  readonly deferred = new AsideList();
  /** Blocks in the world that may yet break. */
  readonly watched = new AsideList();
  /** The boxes that an edit has written whole, or that its undo or redo has swapped as they were. */
  readonly wholeColumns: WholeColumn[] = [];
  /** The cells of earlier writes, whose blocks are no longer the old ones. */
  private readonly done = new RegionBuilder();
  /** The blocks that the last tally found most of. */
  private common: readonly BlockSpec[] = [];
  private isRecovering = false;

  constructor(
    readonly stepper: Stepper,
    readonly recorder: Recorder,
    readonly changes: Changes,
  ) {
    this.dimension = stepper.dimension;
    this.dimensionId = this.dimension.id;
  }

  /**
   * Saves what is under some blocks, and writes them. Columns should come from the bottom up. A `reading` of this step
   * spares reading again, and the containers and signs in it must have been noted.
   */
  write(blocks: SectionBlocks, save: Save, reading?: Reading): void {
    this.run(blocks, save, true, reading);
  }

  /** Unless it `isFinal`, the cells only get stand-ins, and are still due for whatever the work has for them. */
  private run({ origin, pieces }: SectionBlocks, save: Save, isFinal: boolean, reading?: Reading): void {
    if (pieces.length === 0) return;
    const mask = unionOf(pieces);
    if (!isGameSound()) requireSoundGame(this.dimension, cellAt(origin, firstIndex(mask)));
    this.recorder.batch(() => {
      this.supersede(origin, mask);
      if (!reading || !samePieces(reading.pieces, pieces)) {
        const look = reading?.look.mask === mask ? reading.look : new Look(this.dimension, origin, mask);
        reading = readFor(this.dimension, look, pieces, this);
        for (const cell of this.holdersToRead(reading)) this.changes.noteContents(cell);
      }
      reading.look.requireFresh();
      const sections = this.record(reading, save);
      const tally = this.beginTally(reading, sections);
      this.recorder.flush();
      reading.look.expire();
      try {
        this.change(reading);
        this.check(reading, sections, isFinal, tally);
      } catch (error) {
        this.holdSandAfterFailure(reading);
        throw error;
      }
    });
  }

  /** Writes over cells that the work has written before, and keeps the counts of their columns true. */
  rewrite(blocks: SectionBlocks, save: Save): void {
    const { origin, pieces } = blocks;
    const mask = unionOf(pieces);
    const reached = this.wholeColumns.flatMap(({ origin: corner, counted }) =>
      counted && rebase(counted.mask, corner, origin) & mask ? [{ origin: corner, mask: counted.mask, counted }] : [],
    );
    for (const column of reached) column.counted.blocks -= this.countBlocks(column);
    this.write(blocks, save);
    for (const column of reached) column.counted.blocks += this.countBlocks(column);
  }

  /** How many blocks other than air some cells will hold, once those that are set aside are back. */
  countBlocks(cells: Section): number {
    let count = blocksAmong(this.dimension, cells)?.getCapacity() ?? 0;
    for (const { origin, mask } of this.deferred.isEmpty ? [] : splitOnGrid(cells.origin, cells.mask)) {
      for (const blocks of within(this.deferred.inSection(origin), mask))
        count += countMask(blocks.mask) * (Number(isAir(blocks.standIn!)) - Number(isAir(blocks.source)));
    }
    return count;
  }

  /** Takes blocks out of the world until the end of the work. `origin` is on the grid. */
  takeOut(origin: Vector3, mask: Mask, standIn = air(), reason: Aside["reason"] = "unheld"): void {
    const save: Save = ({ before }) =>
      this.defer(
        origin,
        before.map(({ mask, source }) => ({ mask, source, standIn, reason, isNew: false })),
      );
    this.run({ origin, pieces: [{ mask, source: standIn }] }, save, false);
  }

  /** Floods or dries cells and leaves their blocks. `origin` is on the grid. */
  setWater(origin: Vector3, mask: Mask, wet: boolean): void {
    const { dimension, changes } = this;
    const cells = cellsOf(origin, mask).filter((cell) => dimension.getBlock(cell)!.isWaterlogged !== wet);
    const due = maskOfCells(origin, cells);
    if (!due) return;
    const before = readEach(dimension, origin, due, false)!.map((piece) => ({ ...piece, wet: !wet }));
    changes.noteBefore(origin, before);
    setWater(dimension, origin, due, wet);
    this.noteWritten(origin, [{ mask: due }]);
  }

  /** Notes cells that have just changed, as for {@link Changes.noteAfter}. */
  noteWritten(origin: Vector3, written: readonly Written[], unlike?: Mask): void {
    this.changes.noteAfter(origin, written, unlike);
    this.recorder.changed(origin, unionOf(written));
  }

  /** Sets aside blocks whose cells hold their stand-in, or are about to. */
  defer(origin: Vector3, blocks: readonly Aside[]): void {
    if (blocks.length === 0) return;
    this.deferred.add(origin, blocks);
    this.recorder.setAside(origin, blocks);
  }

  /** Gives up on deferred blocks. A prop gives way to air. */
  strand(origin: Vector3, mask: Mask): void {
    const { deferred, recorder } = this;
    const blocks = deferred.take(origin, mask);
    recorder.stranded(
      origin,
      blocks.map((each) => (isPropped(each) ? { ...each, standIn: air(), reason: "unheld" } : each)),
    );
    const holding = blocks.filter(isPropped);
    this.defer(
      origin,
      holding.map(({ mask, standIn }) => ({ mask, source: air(), standIn, reason: "sand", isNew: true })),
    );
  }

  /** Stops watching some cells, and returns the blocks that broke there. */
  unwatch(origin: Vector3, mask: Mask): Aside[] {
    const watched = this.watched.take(origin, mask);
    if (watched.length === 0) return [];
    const broken = brokenAmong(this.dimension, origin, watched);
    const gone = unionOf(broken);
    this.recorder.arrived(origin, within(watched, ~gone));
    this.changes.noteBefore(origin, broken);
    this.noteWritten(origin, gone ? [{ mask: gone }] : []);
    return broken;
  }

  /** Puts a prop under each pile of sand that some fresh blocks leave without a floor. */
  holdSand(corner: Vector3, written: readonly Piece[], before?: Neighbourhood): void {
    const contacts = sandContacts(this.dimension, corner, written, before);
    if (!contacts) return;
    const { gaps, lowest } = contacts;
    const floor = this.recorder.restores ? 0n : lowest();
    for (const { origin, mask } of floor ? splitOnGrid(raised(corner, -1), floor) : [])
      this.recorder.restsOn(origin, mask);
    for (const { origin, mask: found } of gaps) {
      // Filling one gap may have led to the next already. After a failure, a stand-in that was noted may be missing.
      const noted = this.isRecovering ? [] : this.deferred.inSection(origin).filter(isPropped);
      const mask = found & ~unionOf(noted);
      for (const { mask: cells, source: standIn } of propsFor(this.dimension, origin, mask)) {
        const rest = cells & ~this.deferred.maskAt(origin);
        this.prop(origin, cells, standIn);
        if (rest) this.takeOut(origin, rest, standIn, "sand");
      }
    }
  }

  /** Gives the deferred blocks among some cells a prop as their stand-in. */
  prop(origin: Vector3, mask: Mask, standIn: BlockSpec): void {
    const deferred = this.deferred.take(origin, mask).map((blocks): Aside => ({ ...blocks, standIn, reason: "sand" }));
    this.defer(origin, deferred);
    this.recorder.flush();
    fillMask(this.dimension, origin, unionOf(deferred), standIn);
    this.noteWritten(origin, within([{ mask, source: standIn }], unionOf(deferred)));
  }

  /** Gives up the blocks that were set aside in cells which are about to be written. */
  supersede(corner: Vector3, cells: Mask): void {
    if (!this.hasAside) return;
    for (const { origin, mask } of splitOnGrid(corner, cells)) {
      const blocks = [...this.deferred.take(origin, mask), ...this.unwatch(origin, mask)];
      if (blocks.length > 0) this.recorder.superseded(origin, blocks);
    }
  }

  /** The containers and signs whose contents must be noted before a write. Only an undo comes to a cell again and again. */
  holdersToRead(reading: Reading): Vector3[] {
    return holdersToCompare(this.dimension, reading, this.recorder.restores ? this.changes.contentsToSpare : 0);
  }

  get hasAside(): boolean {
    return !this.deferred.isEmpty || !this.watched.isEmpty;
  }

  isToCome(cell: Vector3): boolean {
    return !(this.done.maskAt(cell) & cellMask(cell)) && this.recorder.covers(cell);
  }

  asideAt(cell: Vector3): Mask {
    return this.deferred.maskAt(cell) | this.watched.maskAt(cell);
  }

  /** Returns the sections of the grid that the write reaches. */
  private record(reading: Reading, save: Save): WrittenSection[] {
    const { origin: corner, look, neighbourhood, same, now, later } = reading;
    const namer = this.recorder.namer();
    const captured = neighbourhood ? captureSeen(this.dimension, look, unionOf(now), namer, neighbourhood) : [];
    const sections = splitOnGrid(corner, look.mask).map(({ origin, mask }) => {
      const [old, kept] = [rebased(captured, corner, origin), rebased(same, corner, origin)];
      const fresh = this.changes.noteBefore(origin, old);
      save({ origin, before: kept.length > 0 ? [...old, ...kept] : old, same: unionOf(kept) });
      const deferred = rebased(later, corner, origin);
      return { origin, mask, deferred, others: (unionOf(old) ^ fresh) | unionOf(deferred) };
    });
    if (neighbourhood && !neighbourhood.isEmpty) {
      setLeaningAside(this, reading, namer);
      watchDoubtful(this, reading, namer);
    }
    return sections;
  }

  /** Begins a tally of the cells that get their final block, in place of their first, and may hold it already. */
  private beginTally({ origin, look, now, unread }: Reading, sections: readonly WrittenSection[]): Tally | undefined {
    const placed = cellsFrom(now, isSnapshot);
    let mask = placed | unread;
    for (const { origin: from, others } of mask ? sections : []) if (others) mask &= ~intoColumn(others, from, origin);
    if (countMask(mask) < WORTH_A_TALLY || (look.plain && !look.isWhole)) return undefined;
    const known = look.plain ?? (placed ? undefined : (within(now, mask) as BlockPiece[]));
    const specs = known ? known.map(({ source }) => source) : [air(), ...this.common];
    const tally = new Tally(this.dimension, { origin, mask }, [...new Set(specs)], !!known);
    if (!known) this.common = tally.common;
    return tally;
  }

  private change(reading: Reading): void {
    const { origin, neighbourhood, now } = reading;
    if (!neighbourhood) return;
    const ground = groundOf(reading);
    if (!neighbourhood.isEmpty) this.takeOutDependents(reading, neighbourhood);
    paint(this.dimension, origin, now, ground);
  }

  /** Dependent blocks all go in one call, before what holds them does, so that none is left to break and drop. */
  private takeOutDependents({ origin, now, leaning }: Reading, neighbourhood: Neighbourhood): void {
    const { dimension } = this;
    const outside = leaning.filter(({ spec }) => !spec.crushable).map(({ cell }) => cell);
    clearTogether(dimension, [...neighbourhood.cellsWhere(cellTest(origin, unionOf(now))), ...outside]);
    for (const section of bySection(leaning.map(({ cell }) => cell))) {
      const standIns = this.standInsAt(section);
      paint(
        dimension,
        section.origin,
        standIns.filter(({ source }) => source !== air()),
      );
      this.noteWritten(section.origin, standIns);
    }
  }

  private check(reading: Reading, sections: readonly WrittenSection[], isFinal: boolean, tally?: Tally): void {
    const { origin: corner, look, neighbourhood, now, unread, supports, leaning } = reading;
    const { changes, recorder } = this;
    const tallied = tally?.finish(look.isWhole);
    const settled = tallied ? tally!.cells.mask ^ tallied.doubtful : 0n;
    const counted = tallied && tallied.same === undefined ? within(now, tally!.cells.mask) : [];
    const same = tallied?.same ?? settled;
    const unlike = (cellsFrom(now, (source) => !isSnapshot(source)) & ~unread) | settled;
    const [written, toCompare] = [unionOf(now), same ? within(now, ~same) : now];
    if (counted.length > 0) changes.count += tallied!.changed;
    if (supports.length > 0) for (const { origin, mask } of bySection(supports)) recorder.restsOn(origin, mask);
    for (const { origin, mask, deferred, others } of sections) {
      changes.noteAfter(origin, rebased(toCompare, corner, origin), rebase(unlike, corner, origin) & ~others);
      if (counted.length > 0)
        changes.noteTallied(origin, rebased(counted, corner, origin), rebase(same, corner, origin));
      recorder.changed(origin, rebase(written, corner, origin));
      this.defer(origin, deferred);
      if (!isFinal) continue;
      this.done.add(origin, mask);
      recorder.written(origin, mask);
    }
    if (neighbourhood) this.holdSand(corner, now, neighbourhood);
    if (leaning.length > 0) this.holdSandOver(leaning);
    if (!look.isWhole || !isFinal || recorder.restores) return;
    const blocks = counted.length > 0 ? { mask: tally!.cells.mask, blocks: this.countBlocks(tally!.cells) } : undefined;
    this.wholeColumns.push({
      origin: corner,
      mask: columnMask(corner, maskBounds(corner, look.mask)),
      counted: blocks,
    });
  }

  /** Taking the work back may need many ticks, in which sand that was left hanging would fall unrecorded. */
  private holdSandAfterFailure({ origin, now, leaning }: Reading): void {
    // A write within this one that fails too is not tried again, or a game that keeps failing would never let it end.
    if (this.isRecovering) return;
    this.isRecovering = true;
    try {
      this.holdSand(origin, now);
      this.holdSandOver(leaning);
    } catch (error) {
      warn("Could not hold up the sand of a write that failed", error);
    } finally {
      this.isRecovering = false;
    }
  }

  private holdSandOver(taken: readonly Dependent[]): void {
    for (const section of bySection(taken.map(({ cell }) => cell)))
      this.holdSand(section.origin, this.standInsAt(section));
  }

  private standInsAt({ origin, mask }: Section): Piece[] {
    return within(this.deferred.inSection(origin), mask).map(({ mask, standIn }) => ({ mask, source: standIn! }));
  }
}
