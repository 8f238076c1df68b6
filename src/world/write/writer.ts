import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import { FACES } from "../../geometry/face";
import { cellMask, cellsOf, hasCell, isBoxMask, type Mask, maskBounds } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import { rebase, type Section, splitOnGrid } from "../../region/section";
import type { Stepper } from "../../runtime/stepper";
import { specAt } from "../read/block-at";
import { across, bySection, cellKey, maskOfCells } from "../read/cells";
import { isHolder } from "../read/contents";
import { type Dependent, Neighbourhood } from "../read/neighbourhood";
import { type BlockPiece, readEach, readPlain } from "../read/palette";
import { listMatching, matching } from "../read/scan";
import { snapshotCells } from "../snapshots/capture";
import { isSnapshot, type Piece, readerOf, rebased, type SectionBlocks, unionOf, within } from "../snapshots/piece";
import type { SnapshotNamer } from "../snapshots/snapshot";
import { AsideList } from "./aside-list";
import type { Changes } from "./changes";
import { sandContacts } from "./falling";
import { fillCells, fillMask, setWater } from "./fill";
import { holdBack } from "./hold-back";
import { leaningOn } from "./leaning";
import { paint } from "./paint";
import type { Aside, Overwriting, Recorder } from "./recorder";
import { sandHolders, standInFor } from "./stand-ins";
import { brokenAmong, chainsFrom, watchCells } from "./watch";

/** Saves what a write is about to overwrite in one section. */
export type Save = (overwriting: Overwriting) => void;

/** What a write found in the world, and what it will do about it. */
interface Reading {
  readonly origin: Vector3;
  /** What the cells hold, if it is all plain. */
  readonly plain: BlockPiece[] | undefined;
  readonly neighbourhood: Neighbourhood;
  /** The pieces that are in the world already. */
  readonly same: readonly Piece[];
  /** What to write now, with a stand-in for each block that is put off. */
  readonly now: readonly Piece[];
  readonly later: readonly Aside[];
  /** The blocks outside the write that lean on it. */
  readonly leaning: readonly Dependent[];
}

/** A box of more cells than this is worth searching only at its sides. */
const LARGE_BOX = 1500;

/**
 * Swaps blocks of the world for others without breaking, dropping or losing any. A write has four stages, all within
 * one tick, so nobody can take an item from a chest that has been saved but not yet overwritten:
 *
 * 1. **Read** the cells, and the blocks around them that depend on them.
 * 2. **Record** both.
 * 3. **Change** the world. What cannot stand yet is set aside, for `finishWriting` to put in place at the end.
 * 4. **Check** what differs, and keep sand from falling before its turn.
 */
export class Writer {
  readonly dimension: Dimension;
  /** Blocks that are out of the world until their neighbours are final. */
  readonly deferred = new AsideList();
  /** Blocks in the world that may yet break. */
  readonly watched = new AsideList();
  /** The cells of earlier writes, whose blocks are no longer the old ones. */
  private readonly done = new RegionBuilder();

  constructor(
    readonly stepper: Stepper,
    readonly recorder: Recorder,
    readonly changes: Changes,
  ) {
    this.dimension = stepper.dimension;
  }

  /** Saves what is under some blocks, and writes them. Sections should come from the bottom of each column up. */
  write(blocks: SectionBlocks, save: Save): void {
    if (blocks.pieces.length === 0) return;
    this.recorder.step(() => {
      this.supersede(blocks.origin, unionOf(blocks.pieces));
      const reading = this.read(blocks);
      const unlike = this.record(reading, save);
      this.recorder.flush();
      this.change(reading);
      this.check(reading, unlike);
    });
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
    const cells = cellsOf(origin, mask).filter((cell) => dimension.getBlock(cell)!.isWaterlogged !== wet);
    const due = maskOfCells(origin, cells);
    if (!due) return;
    const before = readEach(dimension, origin, due, false)!.map((piece) => ({ ...piece, wet: !wet }));
    changes.noteBefore(origin, before);
    setWater(dimension, origin, due, wet);
    changes.noteAfter(origin, [{ mask: due }]);
  }

  /** Sets aside blocks whose cells hold their stand-in, or are about to. */
  defer(origin: Vector3, blocks: readonly Aside[]): void {
    if (blocks.length === 0) return;
    this.deferred.add(origin, blocks);
    this.recorder.setAside(origin, blocks);
  }

  /** Stops watching some cells, and returns the blocks that broke there. */
  unwatch(origin: Vector3, mask: Mask): Aside[] {
    const watched = this.watched.take(origin, mask);
    if (watched.length === 0) return [];
    const broken = brokenAmong(this.dimension, origin, watched);
    const gone = unionOf(broken);
    this.recorder.arrived(origin, within(watched, ~gone));
    this.changes.noteBefore(origin, broken);
    this.changes.noteAfter(origin, gone ? [{ mask: gone }] : []);
    return broken;
  }

  /** Puts a stand-in under each pile of sand that some fresh blocks leave without a floor. */
  holdSand(corner: Vector3, written: readonly Piece[]): void {
    const { gaps, floor } = sandContacts(this.dimension, corner, written);
    for (const { origin, mask } of splitOnGrid(floor.origin, floor.mask)) this.recorder.restsOn(origin, mask);
    for (const { origin, mask } of gaps.flatMap((gap) => splitOnGrid(gap.origin, gap.mask))) {
      for (const { mask: cells, source: standIn } of sandHolders(this.dimension, origin, mask)) {
        const deferred = this.deferred.take(origin, cells).map((blocks) => ({ ...blocks, standIn }));
        this.defer(origin, deferred);
        this.recorder.flush();
        fillMask(this.dimension, origin, unionOf(deferred), standIn);
        this.changes.noteAfter(origin, within([{ mask: cells, source: standIn }], unionOf(deferred)));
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

  private read({ origin, pieces }: SectionBlocks): Reading {
    const { dimension } = this;
    const all = unionOf(pieces);
    const plain = readPlain(dimension, origin, all);
    const same = alreadyThere(dimension, origin, pieces, plain);
    const { now, later } = holdBack(origin, same.length > 0 ? within(pieces, ~unionOf(same)) : pieces);
    const bounds = maskBounds(origin, all);
    const isLargeBox = sizeOf(bounds) > LARGE_BOX && isBoxMask(all);
    const neighbourhood = new Neighbourhood(
      dimension,
      bounds,
      plain ? (isLargeBox ? "all" : "of interest") : "unknown",
    );
    const toCome = (cell: Vector3): boolean => this.recorder.covers(cell) && !(this.done.maskAt(cell) & cellMask(cell));
    const leaning =
      now.length === 0 || neighbourhood.isEmpty ? [] : leaningOn(neighbourhood, { origin, pieces: now }, toCome);
    return { origin, plain, neighbourhood, same, now, later, leaning };
  }

  /** Returns, section by section, the cells that are known to get a block that they never held during this work. */
  private record(reading: Reading, save: Save): Section[] {
    const { origin: corner, plain, neighbourhood, same, now, later } = reading;
    const namer = this.recorder.namer();
    const changed = unionOf(now);
    if (!plain) this.noteContents(corner, now, later);
    const unlike = splitOnGrid(corner, changed | unionOf(same)).map(({ origin, mask }) => {
      const kept = rebased(same, corner, origin);
      const rest = kept.length > 0 ? mask & ~unionOf(kept) : mask;
      const old = plain
        ? within(rebased(plain, corner, origin), rest)
        : rest
          ? snapshotCells(this.dimension, origin, rest, namer, neighbourhood.within(origin, rest))
          : [];
      const fresh = this.changes.noteBefore(origin, old);
      save({ origin, before: [...old, ...kept], same: unionOf(kept) });
      const deferred = rebased(later, corner, origin);
      return { origin, mask: deferred.length > 0 ? fresh & ~unionOf(deferred) : fresh };
    });
    if (changed && !neighbourhood.isEmpty) this.recordNeighbours(reading, namer);
    return unlike;
  }

  /** Notes the items and text of blocks that a snapshot may replace by their like. */
  private noteContents(origin: Vector3, ...lists: (readonly Piece[])[]): void {
    for (const { mask, source } of lists.flat()) {
      if (!isSnapshot(source)) continue;
      const read = readerOf(source);
      for (const cell of listMatching(this.dimension, maskBounds(origin, mask), { types: blockIds().holders })) {
        if (hasCell(origin, mask, cell) && read(cell)?.id === specAt(this.dimension, cell).id)
          this.changes.noteContents(cell);
      }
    }
  }

  /** Sets aside the blocks that lean on a write, and watches those around it whose rules are unknown. */
  private recordNeighbours({ origin: corner, neighbourhood, now, leaning }: Reading, namer: SnapshotNamer): void {
    const { dimension, changes } = this;
    const standIns = new Map(leaning.map(({ cell, spec }) => [cellKey(cell), standInOf(dimension, cell, spec)]));
    for (const { cell, spec } of leaning) if (isHolder(spec)) changes.noteContents(cell);
    for (const { origin, mask } of bySection(leaning.map(({ cell }) => cell))) {
      this.recorder.arrived(origin, this.watched.take(origin, mask));
      const pieces = snapshotCells(
        dimension,
        origin,
        mask,
        namer,
        leaning.filter(({ cell }) => hasCell(origin, mask, cell)),
      );
      changes.noteBefore(origin, pieces);
      for (const standIn of new Set(standIns.values())) {
        const cells = cellsOf(origin, mask).filter((cell) => standIns.get(cellKey(cell)) === standIn);
        this.defer(
          origin,
          within(pieces, maskOfCells(origin, cells)).map((piece) => ({ ...piece, standIn, isNew: false })),
        );
      }
    }
    const written = unionOf(now);
    const around = neighbourhood.within(corner, written, false).filter(({ spec }) => spec.unpredictable);
    const beside = leaning.flatMap(({ cell }) => FACES.flatMap((face) => neighbourhood.at(across(cell, face)) ?? []));
    const seeds = [...around, ...beside].filter(
      ({ cell, spec }) => spec.unpredictable && !this.watched.at(cell) && !this.deferred.at(cell),
    );
    const skipped = (origin: Vector3): Mask =>
      rebase(written, corner, origin) | this.watched.maskAt(origin) | this.deferred.maskAt(origin);
    for (const section of seeds.length > 0
      ? chainsFrom(
          dimension,
          seeds.map(({ cell }) => cell),
          skipped,
        )
      : []) {
      const blocks = [watchCells(dimension, section, namer)];
      this.watched.add(section.origin, blocks);
      this.recorder.setAside(section.origin, blocks);
    }
  }

  private change({ origin, plain, neighbourhood, same, now, leaning }: Reading): void {
    if (now.length === 0) return;
    const { dimension } = this;
    // Dependent blocks all go in one call, before what holds them does, so that none is left to break and drop.
    const inside = plain ? [] : neighbourhood.within(origin, unionOf(now));
    const going = [...inside, ...leaning].filter(({ spec }) => !spec.crushable).map(({ cell }) => cell);
    fillCells(dimension, going, air());
    for (const section of bySection(leaning.map(({ cell }) => cell))) {
      const standIns = this.standInsAt(section);
      paint(
        dimension,
        section.origin,
        standIns.filter(({ source }) => source !== air()),
      );
      this.changes.noteAfter(section.origin, standIns);
    }
    paint(dimension, origin, now, { old: plain, spare: same, bare: neighbourhood.isEmpty });
  }

  private check({ origin: corner, same, now, later, leaning }: Reading, unlike: readonly Section[]): void {
    const all = unionOf(now) | unionOf(same);
    for (const { origin, mask } of unlike) {
      this.changes.noteAfter(origin, rebased(now, corner, origin), mask);
      this.done.add(origin, rebase(all, corner, origin));
      this.defer(origin, rebased(later, corner, origin));
      this.recorder.written(origin, rebase(all, corner, origin));
    }
    if (now.length > 0) this.holdSand(corner, now);
    for (const section of bySection(leaning.map(({ cell }) => cell)))
      this.holdSand(section.origin, this.standInsAt(section));
  }

  private standInsAt({ origin, mask }: Section): Piece[] {
    return within(this.deferred.inSection(origin), mask).map(({ mask, standIn }) => ({ mask, source: standIn! }));
  }
}

function standInOf(dimension: Dimension, cell: Vector3, spec: BlockSpec): BlockSpec {
  return standInFor(spec, dimension.getBlock(cell)!.isWaterlogged);
}

/** The parts of some pieces that the world holds already. */
function alreadyThere(dimension: Dimension, origin: Vector3, pieces: readonly Piece[], plain?: BlockPiece[]): Piece[] {
  return pieces.flatMap(({ mask, source }) => {
    if (isSnapshot(source)) return [];
    const same = plain
      ? mask & unionOf(plain.filter((piece) => piece.source === source))
      : matching(dimension, origin, mask, { specs: [source] });
    return same ? [{ mask: same, source }] : [];
  });
}
