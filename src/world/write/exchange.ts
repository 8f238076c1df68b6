import type { Dimension, Vector3 } from "@minecraft/server";
import { air, plug } from "../../blocks/block-spec";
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
import { rebase, splitCube } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import type { Site } from "../../runtime/site";
import { readPlain, type Swatch } from "../read/palette";
import { matching } from "../read/scan";
import { Survey, type Tie } from "../read/survey";
import { type Capture, captureCells } from "../snapshots/capture";
import { isSnapshot, type Piece, rebased, type Stroke, unionOf, within } from "../snapshots/piece";
import { type Shelf, takeSnapshot } from "../snapshots/snapshot";
import { aboutToFall, fallPaths, underFalling } from "./falling";
import { fillCells, setWater } from "./fill";
import { leaningOn, restated, staysFirm } from "./leaning";
import { type Ground, paint } from "./paint";
import { looseEnds, Seams } from "./seams";

/** Whoever keeps what an exchange takes out of the world. All masks are of the section at `origin`. */
export interface Keeper {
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
export class Exchange {
  readonly seams: Seams;
  private readonly dimension: Dimension;
  /** The cells of earlier strokes, whose blocks are no longer the old ones. */
  private readonly done = new RegionBuilder();

  constructor(
    private readonly site: Site,
    private readonly shelf: () => Shelf,
    private readonly keeper: Keeper,
  ) {
    this.dimension = site.dimension;
    this.seams = new Seams(site.dimension);
  }

  /** Captures cells that no stroke is about to write. */
  readonly capture: Capture = (origin, mask) => captureCells(this.dimension, origin, mask, this.shelf());

  /** Saves what is under a stroke and writes it. Strokes must come from the bottom of each column up. */
  apply({ origin, pieces, drain = 0n }: Stroke, save: Save): void {
    const { dimension } = this;
    const all = unionOf(pieces) | drain;
    const old = readPlain(dimension, origin, all);
    const spare = this.alreadyRight(origin, pieces, old);
    const same = unionOf(spare);
    const changed = unionOf(pieces) & ~same;
    const bounds = maskBounds(origin, all);
    const solidBox = old && sizeOf(bounds) > 1500 && countMask(all) === sizeOf(bounds);
    const survey = new Survey(dimension, bounds, solidBox ? "all" : old ? "of interest" : "unknown");
    const attached = old ? [] : survey.within(origin, changed).filter(({ spec }) => spec.attachment);
    const toCome = (cell: Vector3): boolean => this.keeper.covers(cell) && !(this.done.maskAt(cell) & cellMask(cell));
    const halves = attached.flatMap((tie) => {
      const spec = restated(tie, { origin, pieces }, toCome);
      return spec ? [{ cell: tie.cell, spec }] : [];
    });
    const rewritten = halves.reduce((mask, { cell }) => mask & ~(1n << BigInt(indexIn(origin, cell))), changed);
    const wanted = within(pieces, rewritten);

    // Nothing leans on air, which spares the search for most of what is built.
    const inAir = old?.every(({ mask, source }) => source.kind === "air" || !(mask & changed)) ?? false;
    const firm = inAir || staysFirm(old, wanted);
    const leaning = firm ? [] : leaningOn(survey, { origin, pieces: wanted }, toCome, this.keeper.thorough);

    const shelf = this.shelf();
    const parts = splitCube(origin, all);
    const captureOld: Capture = (at, mask) =>
      old
        ? within(rebased(old, origin, at), mask)
        : [{ mask, source: takeSnapshot(dimension, at, mask, survey, shelf) }];
    const freed = this.keeper.together(() => {
      for (const part of parts) {
        const right = rebase(same, origin, part.origin);
        save(part.origin, part.mask & ~right, right, captureOld);
      }
      return this.release(leaning, survey, shelf);
    });

    // Attachments all go in one call before what holds them does, so none is left to break and drop.
    const inside = attached.map(({ cell }) => cell).filter((cell) => hasCell(origin, rewritten, cell));
    fillCells(dimension, [...inside, ...freed.cells], air());
    for (const { cell, spec } of halves) dimension.setBlockPermutation(cell, spec.permutation);
    const laden = inAir ? 0n : underFalling(dimension, origin, wanted);
    const unheld = this.keeper.thorough ? aboutToFall(dimension, origin, wanted) : 0n;
    this.write(origin, wanted, laden | unheld, { old, spare, bare: !survey.foundAny });
    if (drain) setWater(dimension, origin, drain, false);
    for (const part of freed.strokes) this.write(part.origin, part.pieces, 0n, {});
    for (const part of parts) this.done.add(part.origin, part.mask);
    for (const part of parts) this.settle(part.origin, part.mask);
    for (const part of freed.strokes) this.settle(part.origin, unionOf(part.pieces));
  }

  /** Writes what had to wait for its neighbours. */
  *finish(): Job {
    const { capture, dimension, keeper, seams, site } = this;
    const sections = yield* inLoadOrder(seams.sections());
    for (const { origin } of sections) {
      for (let next; (next = seams.piecesAt(origin)[0]);) {
        const { source } = next;
        const gives = keeper.expose && !isSnapshot(source) && (source.open || source.falls);
        const few = gives ? cellsOf(origin, next.mask).slice(0, COLUMNS_PER_STEP) : undefined;
        const [mask] = few
          ? [maskOfIndexes(few.map((cell) => indexIn(origin, cell)))]
          : site.slabs(origin, next.mask, 2);
        yield* site.step(origin, mask, few ? 8 : 2);
        // A plug that is gone was replaced by someone, whose block stays.
        const plugged = matching(dimension, origin, mask, { specs: [plug()] }, true);
        seams.remove(origin, mask & ~plugged);
        this.settle(origin, mask & ~plugged);
        if (!plugged) continue;
        if (gives) this.clearWay(fallPaths(dimension, cellsOf(origin, plugged), source.falls));
        const { written, supports } = seams.mend(origin, { ...next, mask: plugged });
        for (const part of written.sections()) this.settle(part.origin, part.mask);
        for (const part of supports.sections()) keeper.restOn?.(part.origin, part.mask, capture);
      }
    }
  }

  /** Hands the keeper blocks that are about to break, and returns those that it lets go with what they become. */
  private release(leaning: Tie[], survey: Survey, shelf: Shelf): { cells: Vector3[]; strokes: Stroke[] } {
    if (leaning.length === 0) return { cells: [], strokes: [] };
    const all = leaning.map(({ cell }) => cell);
    const capture: Capture = (at, mask) => captureCells(this.dimension, at, mask, shelf, survey);
    const strokes = [...Region.of(all).sections()].map(({ origin, mask }) => ({
      origin,
      pieces: this.keeper.release(origin, mask, capture),
    }));
    const freed = (cell: Vector3): boolean =>
      strokes.some(({ origin, pieces }) => hasCell(origin, unionOf(pieces), cell));
    return { cells: all.filter(freed), strokes };
  }

  /** Saves the cells through which blocks are about to fall, and removes what leans on those blocks. */
  private clearWay(paths: Region): void {
    for (const { origin, mask } of paths.sections()) {
      const survey = new Survey(this.dimension, maskBounds(origin, mask), "of interest");
      const leaning = survey.leaningOn(origin, mask, ({ spec }) => spec.attachment);
      const { cells } = this.keeper.together(() => {
        this.keeper.expose?.(origin, mask, this.capture);
        return this.release(leaning, survey, this.shelf());
      });
      fillCells(this.dimension, cells, air());
    }
  }

  private alreadyRight(origin: Vector3, pieces: readonly Piece[], old: Swatch[] | undefined): Piece[] {
    return pieces.flatMap(({ mask, source }) => {
      if (isSnapshot(source) || !(old || this.keeper.thorough)) return [];
      const same = old
        ? mask & unionOf(old.filter((swatch) => swatch.source === source))
        : matching(this.dimension, origin, mask, { specs: [source] });
      return same ? [{ mask: same, source }] : [];
    });
  }

  private write(origin: Vector3, pieces: readonly Piece[], held: Mask, ground: Ground): void {
    const late = pieces.reduce((mask, piece) => mask | looseEnds(origin, piece, held), held);
    if (!late) return paint(this.dimension, origin, pieces, ground);
    paint(this.dimension, origin, [...within(pieces, ~late), { mask: late, source: plug() }], ground);
    this.seams.add(origin, within(pieces, late));
  }

  private settle(origin: Vector3, mask: Mask): void {
    const done = this.keeper.written && mask & ~this.seams.maskAt(origin);
    if (done) this.keeper.written?.(origin, done);
  }
}
