import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { cellAt, cellMask, cellsOf, firstIndex, type Mask } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import { rebase, type Section, splitOnGrid } from "../../region/section";
import { warn } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { bySection, maskOfCells, raised } from "../read/cells";
import type { Dependent, Neighbourhood } from "../read/neighbourhood";
import { readEach } from "../read/palette";
import { snapshotCells } from "../snapshots/capture";
import { isSnapshot, type Piece, rebased, samePieces, type SectionBlocks, unionOf, within } from "../snapshots/piece";
import type { SnapshotNamer } from "../snapshots/snapshot";
import { AsideList } from "./attachments/aside-list";
import type { Changes, Written } from "./changes";
import { sandContacts } from "./sand/falling";
import { clearTogether, fillMask, setWater } from "./paint/fill";
import { isGameSound, requireSoundGame } from "../scratch/game-check";
import { groundOf } from "./ground";
import type { Look } from "./look";
import { setLeaningAside, watchDoubtful } from "./attachments/neighbours";
import { paint } from "./paint/paint";
import { holdersToCompare, readFor, type Reading, surelyChanged, type Work } from "./reading";
import { RecentWrites } from "./recent-writes";
import type { Aside, Overwriting, Recorder } from "./recorder";
import { holdsSand, sandHolders } from "./attachments/stand-ins";
import { brokenAmong } from "./attachments/watch";
import { WritePace } from "./write-pace";

/** Saves what a write is about to overwrite in one section. */
export type Save = (overwriting: Overwriting) => void;

/**
 * Swaps blocks of the world for others without breaking, dropping or losing any. A write has four stages, all within
 * one tick, so nobody can take an item from a chest that has been saved but not yet overwritten:
 *
 * 1. **Read** the cells, and the blocks around them that depend on them.
 * 2. **Record** both.
 * 3. **Change** the world. What cannot stand yet is set aside, for `finishWriting` to put in place at the end.
 * 4. **Check** what differs, and keep sand from falling before its turn.
 */
export class Writer implements Work {
  readonly dimension: Dimension;
  readonly dimensionId: string;
  /** Blocks that are out of the world until their neighbours are final. */
  readonly deferred = new AsideList();
  /** Blocks in the world that may yet break. */
  readonly watched = new AsideList();
  readonly recent = new RecentWrites();
  readonly pace = new WritePace();
  /** The cells of earlier writes, whose blocks are no longer the old ones. */
  private readonly done = new RegionBuilder();
  /** The cells that were last searched for containers and signs. */
  private searched?: Section;
  private isRecovering = false;
  private ahead?: { look: Look; pieces: readonly Piece[]; reading: Reading };

  constructor(
    readonly stepper: Stepper,
    readonly recorder: Recorder,
    readonly changes: Changes,
  ) {
    this.dimension = stepper.dimension;
    this.dimensionId = this.dimension.id;
  }

  /** Saves what is under some blocks, and writes them. Sections should come from the bottom of each column up. */
  write(blocks: SectionBlocks, save: Save, look?: Look): void {
    if (blocks.pieces.length === 0) return;
    if (!isGameSound()) requireSoundGame(this.dimension, cellAt(blocks.origin, firstIndex(unionOf(blocks.pieces))));
    this.pace.time(() =>
      this.recorder.step(() => {
        this.supersede(blocks.origin, unionOf(blocks.pieces));
        const reading = this.read(blocks, look);
        const fresh = this.record(reading, save);
        this.recorder.flush();
        try {
          this.change(reading);
          this.check(reading, fresh);
        } catch (error) {
          this.holdSandAfterFailure(reading);
          throw error;
        }
      }),
    );
  }

  /** The first stage of a write, which changes nothing. A step that has a `look` may do it ahead, at no more cost. */
  read(blocks: SectionBlocks, look?: Look): Reading {
    const { ahead } = this;
    if (look && ahead?.look === look && samePieces(ahead.pieces, blocks.pieces)) return ahead.reading;
    const reading = readFor(this.dimension, blocks, this, look);
    this.ahead = look && { look, pieces: blocks.pieces, reading };
    return reading;
  }

  /** Takes blocks out of the world until the end of the work. `origin` is on the grid. */
  takeOut(origin: Vector3, mask: Mask, standIn: BlockSpec): void {
    this.write({ origin, pieces: [{ mask, source: standIn }] }, ({ before }) => {
      this.defer(
        origin,
        before.map(({ mask, source }) => ({ mask, source, standIn, isNew: false })),
      );
    });
  }

  /** Floods or dries cells and leaves their blocks. `origin` is on the grid. */
  setWater(origin: Vector3, mask: Mask, wet: boolean): void {
    const { dimension, changes } = this;
    this.ahead = undefined;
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
    if (!this.watched.isEmpty) this.recent.add(origin, unionOf(written));
  }

  /** Sets aside blocks whose cells hold their stand-in, or are about to. */
  defer(origin: Vector3, blocks: readonly Aside[]): void {
    if (blocks.length === 0) return;
    this.deferred.add(origin, blocks);
    this.recorder.setAside(origin, blocks);
  }

  /** Gives up on deferred blocks. A stand-in that only kept sand up gives way to air. */
  strand(origin: Vector3, mask: Mask): void {
    const { deferred, recorder } = this;
    const blocks = deferred.take(origin, mask);
    recorder.stranded(
      origin,
      blocks.map((each) => (holdsSand(each.standIn) ? { ...each, standIn: air() } : each)),
    );
    const holding = blocks.filter(({ standIn }) => holdsSand(standIn));
    this.defer(
      origin,
      holding.map(({ mask, standIn }) => ({ mask, source: air(), standIn, isNew: true })),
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

  /** Puts a stand-in under each pile of sand that some fresh blocks leave without a floor. */
  holdSand(corner: Vector3, written: readonly Piece[], before?: Neighbourhood): void {
    const contacts = sandContacts(this.dimension, corner, written, before);
    if (!contacts) return;
    const { gaps, lowest } = contacts;
    const floor = this.recorder.restores ? 0n : lowest();
    for (const { origin, mask } of floor ? splitOnGrid(raised(corner, -1), floor) : [])
      this.recorder.restsOn(origin, mask);
    for (const { origin, mask: found } of gaps) {
      // Filling one gap may have led to the next already. After a failure, a stand-in that was noted may be missing.
      const noted = this.isRecovering
        ? []
        : this.deferred.inSection(origin).filter(({ standIn }) => holdsSand(standIn));
      const mask = found & ~unionOf(noted);
      for (const { mask: cells, source: standIn } of sandHolders(this.dimension, origin, mask)) {
        const deferred = this.deferred.take(origin, cells).map((blocks) => ({ ...blocks, standIn }));
        this.defer(origin, deferred);
        this.recorder.flush();
        fillMask(this.dimension, origin, unionOf(deferred), standIn);
        this.noteWritten(origin, within([{ mask: cells, source: standIn }], unionOf(deferred)));
        if (cells !== unionOf(deferred)) this.takeOut(origin, cells & ~unionOf(deferred), standIn);
      }
    }
  }

  /** Gives up the blocks that were set aside in cells which are about to be written. */
  supersede(corner: Vector3, cells: Mask): void {
    if (this.deferred.isEmpty && this.watched.isEmpty) return;
    for (const { origin, mask } of splitOnGrid(corner, cells)) {
      const blocks = [...this.deferred.take(origin, mask), ...this.unwatch(origin, mask)];
      if (blocks.length > 0) this.recorder.superseded(origin, blocks);
    }
  }

  /** The containers and signs among some cells whose contents must be noted before some pieces are written there. */
  holdersToRead(cells: Section, neighbourhood: Neighbourhood, coming: readonly Piece[]): Vector3[] {
    if (!this.recorder.restores && !coming.some(({ source }) => isSnapshot(source))) return [];
    this.searched = cells;
    return holdersToCompare(this.dimension, cells, neighbourhood, coming, this.changes.contentsToSpare);
  }

  isToCome(cell: Vector3): boolean {
    return !(this.done.maskAt(cell) & cellMask(cell)) && this.recorder.covers(cell);
  }

  asideAt(cell: Vector3): Mask {
    return this.deferred.maskAt(cell) | this.watched.maskAt(cell);
  }

  /** Returns, section by section, the cells that get their block now and that the work has not written before. */
  private record(reading: Reading, save: Save): Section[] {
    const { origin: corner, plain, neighbourhood, same, now, later } = reading;
    const namer = this.recorder.namer();
    const changed = unionOf(now);
    if (neighbourhood && !plain && !this.isSearched({ origin: corner, mask: changed })) {
      const holders = this.holdersToRead({ origin: corner, mask: changed }, neighbourhood, [...later, ...now]);
      for (const cell of holders) this.changes.noteContents(cell);
    }
    const sections = splitOnGrid(corner, changed | unionOf(same)).map(({ origin, mask }) => {
      const kept = rebased(same, corner, origin);
      const rest = kept.length > 0 ? mask & ~unionOf(kept) : mask;
      const old = this.capture(reading, { origin, mask: rest }, namer);
      const fresh = this.changes.noteBefore(origin, old);
      save({ origin, before: kept.length > 0 ? [...old, ...kept] : old, same: unionOf(kept) });
      const deferred = rebased(later, corner, origin);
      return { origin, mask: deferred.length > 0 ? fresh & ~unionOf(deferred) : fresh };
    });
    if (neighbourhood && !neighbourhood.isEmpty) {
      setLeaningAside(this, reading, namer);
      watchDoubtful(this, reading, namer);
    }
    return sections;
  }

  private capture(
    { origin: corner, plain, air: oldAir, neighbourhood }: Reading,
    { origin, mask }: Section,
    namer: SnapshotNamer,
  ): Piece[] {
    if (plain) return within(rebased(plain, corner, origin), mask);
    if (!mask) return [];
    const dependents = neighbourhood!.within(origin, mask);
    const known = { air: oldAir && rebase(oldAir, corner, origin), sand: neighbourhood!.sandIn(origin) };
    return snapshotCells(this.dimension, origin, mask, namer, dependents, known);
  }

  private change(reading: Reading): void {
    const { origin, neighbourhood, now } = reading;
    if (!neighbourhood) return;
    const ground = groundOf(this.dimension, reading, neighbourhood);
    if (!neighbourhood.isEmpty) this.takeOutDependents(reading, neighbourhood);
    paint(this.dimension, origin, now, ground);
  }

  /** Dependent blocks all go in one call, before what holds them does, so that none is left to break and drop. */
  private takeOutDependents({ origin, plain, now, leaning }: Reading, neighbourhood: Neighbourhood): void {
    const { dimension } = this;
    const inside = plain ? [] : neighbourhood.within(origin, unionOf(now));
    const going = [...inside, ...leaning].filter(({ spec }) => !spec.crushable).map(({ cell }) => cell);
    clearTogether(dimension, going);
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

  private check(reading: Reading, fresh: readonly Section[]): void {
    const { origin: corner, neighbourhood, same, now, later, supports, leaning } = reading;
    const all = unionOf(now) | unionOf(same);
    const changed = surelyChanged(this.dimension, reading);
    if (supports.length > 0) for (const { origin, mask } of bySection(supports)) this.recorder.restsOn(origin, mask);
    for (let index = 0; index < fresh.length; index++) {
      const { origin, mask } = fresh[index];
      const written = rebase(all, corner, origin);
      this.noteWritten(origin, rebased(now, corner, origin), mask & rebase(changed, corner, origin));
      this.done.add(origin, written);
      this.defer(origin, rebased(later, corner, origin));
      this.recorder.written(origin, written);
    }
    if (neighbourhood) this.holdSand(corner, now, neighbourhood);
    if (leaning.length > 0) this.holdSandOver(leaning);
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

  private isSearched({ origin, mask }: Section): boolean {
    const { searched } = this;
    return !!searched && Vector3Utils.equals(searched.origin, origin) && !(mask & ~searched.mask);
  }

  private standInsAt({ origin, mask }: Section): Piece[] {
    return within(this.deferred.inSection(origin), mask).map(({ mask, standIn }) => ({ mask, source: standIn! }));
  }
}
