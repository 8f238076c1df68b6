import type { Dimension, Vector3 } from "@minecraft/server";
import { air, standIn } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import {
  cellMask,
  cellsOf,
  countMask,
  hasCell,
  indexIn,
  type Mask,
  maskBounds,
  maskOfIndexes,
} from "../../region/mask";
import { Region, RegionBuilder } from "../../region/region";
import { rebase, splitOnGrid } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { type Dependent, Neighbourhood } from "../read/neighbourhood";
import { type BlockPiece, readPlain } from "../read/palette";
import { matching } from "../read/scan";
import { type Capture, captureCells } from "../snapshots/capture";
import { isSnapshot, type Piece, rebased, type SectionBlocks, unionOf, within } from "../snapshots/piece";
import { type SnapshotNamer, takeSnapshot } from "../snapshots/snapshot";
import { DeferredBlocks, looseEnds } from "./deferred";
import { aboutToFall, fallPaths, underFalling } from "./falling";
import { fillCells, setWater } from "./fill";
import { leaningOn, restated, staysFirm } from "./leaning";
import { type Ground, paint } from "./paint";

/** Whoever keeps what an writer takes out of the world. All masks are of the section at `origin`. */
export interface Recorder {
  /** Whether it wants to know exactly which cells change, and which others will change by falling. */
  readonly thorough: boolean;
  /** Whether a cell is part of the work, in this step or another. */
  covers(cell: Vector3): boolean;
  /** Runs several saves as one, so that a failure never leaves half of a pair saved without the other. */
  together<T>(saves: () => T): T;
  /** Blocks outside the stroke are about to lose their support. Saves those that may go, and says what they become. */
  release(origin: Vector3, mask: Mask, capture: Capture): Piece[];
  /** Cells that are not written will change as blocks fall through them. */
  expose?(origin: Vector3, mask: Mask, capture: Capture): void;
  /** Cells that are not written hold up blocks that are. */
  restOn?(origin: Vector3, mask: Mask, capture: Capture): void;
  /** Cells have their final blocks. */
  written?(origin: Vector3, mask: Mask): void;
}

/** Saves the part of a stroke in one section. `same` are its cells that already hold the right block. */
export type Save = (origin: Vector3, changed: Mask, same: Mask, capture: Capture) => void;

const COLUMNS_PER_STEP = 32;

/**
 * Swaps blocks of the world for others without breaking, dropping or losing any. Each stroke is saved and written
 * within one tick, so nobody can take an item from a chest that has been saved but not yet overwritten.
 */
export class Writer {
  readonly deferred: DeferredBlocks;
  private readonly dimension: Dimension;
  /** The cells of earlier strokes, whose blocks are no longer the old ones. */
  private readonly done = new RegionBuilder();

  constructor(
    private readonly stepper: Stepper,
    private readonly namer: () => SnapshotNamer,
    private readonly recorder: Recorder,
  ) {
    this.dimension = stepper.dimension;
    this.deferred = new DeferredBlocks(stepper.dimension);
  }

  /** Captures cells that no stroke is about to write. */
  readonly capture: Capture = (origin, mask) => captureCells(this.dimension, origin, mask, this.namer());

  /** Saves what is under a stroke and writes it. Strokes must come from the bottom of each column up. */
  apply({ origin, pieces, drain = 0n }: SectionBlocks, save: Save): void {
    const { dimension } = this;
    const all = unionOf(pieces) | drain;
    const old = readPlain(dimension, origin, all);
    const spare = this.alreadyRight(origin, pieces, old);
    const same = unionOf(spare);
    const changed = unionOf(pieces) & ~same;
    const bounds = maskBounds(origin, all);
    const solidBox = old && sizeOf(bounds) > 1500 && countMask(all) === sizeOf(bounds);
    const neighbourhood = new Neighbourhood(dimension, bounds, solidBox ? "all" : old ? "of interest" : "unknown");
    const attached = old ? [] : neighbourhood.within(origin, changed).filter(({ spec }) => spec.attachment);
    const toCome = (cell: Vector3): boolean => this.recorder.covers(cell) && !(this.done.maskAt(cell) & cellMask(cell));
    const halves = attached.flatMap((tie) => {
      const spec = restated(tie, { origin, pieces }, toCome);
      return spec ? [{ cell: tie.cell, spec }] : [];
    });
    const rewritten = halves.reduce((mask, { cell }) => mask & ~(1n << BigInt(indexIn(origin, cell))), changed);
    const wanted = within(pieces, rewritten);

    // Nothing leans on air, which spares the search for most of what is built.
    const inAir = old?.every(({ mask, source }) => source.kind === "air" || !(mask & changed)) ?? false;
    const firm = inAir || staysFirm(old, wanted);
    const leaning = firm ? [] : leaningOn(neighbourhood, { origin, pieces: wanted }, toCome, this.recorder.thorough);

    const namer = this.namer();
    const parts = splitOnGrid(origin, all);
    const captureOld: Capture = (at, mask) =>
      old
        ? within(rebased(old, origin, at), mask)
        : [{ mask, source: takeSnapshot(dimension, at, mask, neighbourhood, namer) }];
    const freed = this.recorder.together(() => {
      for (const part of parts) {
        const right = rebase(same, origin, part.origin);
        save(part.origin, part.mask & ~right, right, captureOld);
      }
      return this.release(leaning, neighbourhood, namer);
    });

    // Attachments all go in one call before what holds them does, so none is left to break and drop.
    const inside = attached.map(({ cell }) => cell).filter((cell) => hasCell(origin, rewritten, cell));
    fillCells(dimension, [...inside, ...freed.cells], air());
    for (const { cell, spec } of halves) dimension.setBlockPermutation(cell, spec.permutation);
    const laden = inAir ? 0n : underFalling(dimension, origin, wanted);
    const unheld = this.recorder.thorough ? aboutToFall(dimension, origin, wanted) : 0n;
    this.write(origin, wanted, laden | unheld, { old, spare, bare: !neighbourhood.foundAny });
    if (drain) setWater(dimension, origin, drain, false);
    for (const part of freed.strokes) this.write(part.origin, part.pieces, 0n, {});
    for (const part of parts) this.done.add(part.origin, part.mask);
    for (const part of parts) this.settle(part.origin, part.mask);
    for (const part of freed.strokes) this.settle(part.origin, unionOf(part.pieces));
  }

  /** Writes what had to wait for its neighbours. */
  *finish(): Job {
    const { capture, dimension, recorder, deferred, stepper } = this;
    const sections = yield* inLoadOrder(deferred.sections());
    for (const { origin } of sections) {
      for (let next; (next = deferred.piecesAt(origin)[0]);) {
        const { source } = next;
        const gives = recorder.expose && !isSnapshot(source) && (source.open || source.falls);
        const few = gives ? cellsOf(origin, next.mask).slice(0, COLUMNS_PER_STEP) : undefined;
        const [mask] = few
          ? [maskOfIndexes(few.map((cell) => indexIn(origin, cell)))]
          : stepper.slabs(origin, next.mask, 2);
        yield* stepper.step(origin, mask, few ? 8 : 2);
        // A stand-in that is gone was replaced by someone, whose block stays.
        const plugged = matching(dimension, origin, mask, { specs: [standIn()] }, true);
        deferred.remove(origin, mask & ~plugged);
        this.settle(origin, mask & ~plugged);
        if (!plugged) continue;
        if (gives) this.clearWay(fallPaths(dimension, cellsOf(origin, plugged), source.falls));
        const { written, supports } = deferred.mend(origin, { ...next, mask: plugged });
        for (const part of written.sections()) this.settle(part.origin, part.mask);
        for (const part of supports.sections()) recorder.restOn?.(part.origin, part.mask, capture);
      }
    }
  }

  /** Hands the recorder blocks that are about to break, and returns those that it lets go with what they become. */
  private release(
    leaning: Dependent[],
    neighbourhood: Neighbourhood,
    namer: SnapshotNamer,
  ): { cells: Vector3[]; strokes: SectionBlocks[] } {
    if (leaning.length === 0) return { cells: [], strokes: [] };
    const all = leaning.map(({ cell }) => cell);
    const capture: Capture = (at, mask) => captureCells(this.dimension, at, mask, namer, neighbourhood);
    const strokes = [...Region.of(all).sections()].map(({ origin, mask }) => ({
      origin,
      pieces: this.recorder.release(origin, mask, capture),
    }));
    const freed = (cell: Vector3): boolean =>
      strokes.some(({ origin, pieces }) => hasCell(origin, unionOf(pieces), cell));
    return { cells: all.filter(freed), strokes };
  }

  /** Saves the cells through which blocks are about to fall, and removes what leans on those blocks. */
  private clearWay(paths: Region): void {
    for (const { origin, mask } of paths.sections()) {
      const neighbourhood = new Neighbourhood(this.dimension, maskBounds(origin, mask), "of interest");
      const leaning = neighbourhood.leaningOn(origin, mask, ({ spec }) => spec.attachment);
      const { cells } = this.recorder.together(() => {
        this.recorder.expose?.(origin, mask, this.capture);
        return this.release(leaning, neighbourhood, this.namer());
      });
      fillCells(this.dimension, cells, air());
    }
  }

  private alreadyRight(origin: Vector3, pieces: readonly Piece[], old: BlockPiece[] | undefined): Piece[] {
    return pieces.flatMap(({ mask, source }) => {
      if (isSnapshot(source) || !(old || this.recorder.thorough)) return [];
      const same = old
        ? mask & unionOf(old.filter((piece) => piece.source === source))
        : matching(this.dimension, origin, mask, { specs: [source] });
      return same ? [{ mask: same, source }] : [];
    });
  }

  private write(origin: Vector3, pieces: readonly Piece[], held: Mask, ground: Ground): void {
    const late = pieces.reduce((mask, piece) => mask | looseEnds(origin, piece, held), held);
    if (!late) return paint(this.dimension, origin, pieces, ground);
    paint(this.dimension, origin, [...within(pieces, ~late), { mask: late, source: standIn() }], ground);
    this.deferred.add(origin, within(pieces, late));
  }

  private settle(origin: Vector3, mask: Mask): void {
    const done = this.recorder.written && mask & ~this.deferred.maskAt(origin);
    if (done) this.recorder.written?.(origin, done);
  }
}
