import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { type BlockSpec, specOf } from "../../blocks/block-spec";
import { cellsOf, countMask, type Mask } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import { type Section, sectionKey } from "../../region/section";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { cellKey, inBatches, maskOfCells } from "../read/cells";
import { contentsOf, isHolder } from "../read/contents";
import { matching } from "../read/scan";
import { MS_PER_COMPARED_CELL, sameCells } from "../snapshots/compare";
import { isSnapshot, type Piece, readerOf, type SectionBlocks, type Source, unionOf, within } from "../snapshots/piece";
import { frameOf, structureOf } from "../snapshots/snapshot";

const CELLS_COMPARED_PER_STEP = 256;
/** What comparing one cell costs, in milliseconds on a server. */
const MS_PER_CELL = 0.016;
/** Past this many containers and signs, one is read only if another of its type is about to replace it. */
const MOST_READ_BLINDLY = 256;
/** How many containers and signs one step reads, and what reading one costs if it is full. */
const HOLDERS_PER_STEP = 4;
export const MS_PER_HOLDER = 2;
const MS_FOR_HOLDERS = HOLDERS_PER_STEP * MS_PER_HOLDER;

/** Cells that have been written, and their source where it is known. */
export interface Written {
  readonly mask: Mask;
  readonly source?: Source;
}

/** Cells that must be compared one by one. */
interface Comparison extends Written {
  readonly origin: Vector3;
  readonly before: Piece;
}

/** Knows which cells of a dimension differ from what they held when some work began, however often it wrote them. */
export class Changes {
  /** How many cells differ. */
  count = 0;
  private readonly before = new Map<string, { origin: Vector3; pieces: readonly Piece[] }>();
  private readonly contents = new Map<string, string | undefined>();
  private readonly differing = new RegionBuilder();
  /** Cells that hold the block that they held, whose data may yet differ unseen. */
  private readonly withData = new RegionBuilder();
  private comparisons: Comparison[] = [];
  /** What was written in cells that a tally only counted, and those cells without the ones that it doubted. */
  private readonly tallied = new Map<string, SectionBlocks & { counted: Mask }>();
  /** Counted cells that have been written again, so that their part of the count must be taken back. */
  private readonly recounts: (Section & { first: Source; second: Source })[] = [];

  constructor(private readonly dimension: Dimension) {}

  /** How many more containers and signs are worth reading in case their like replaces them. */
  get contentsToSpare(): number {
    return MOST_READ_BLINDLY - this.contents.size;
  }

  /** Notes what cells hold before they are written, and returns those that had not been noted yet. */
  noteBefore(origin: Vector3, pieces: readonly Piece[]): Mask {
    const key = sectionKey(origin);
    const known = this.before.get(key)?.pieces;
    const fresh = known ? within(pieces, ~unionOf(known)) : pieces;
    if (fresh.length > 0) this.before.set(key, { origin, pieces: known ? [...known, ...fresh] : fresh });
    return unionOf(fresh);
  }

  /** Notes the items or text of a block that the work may replace by its like. Without this it counts as changed. */
  noteContents(cell: Vector3): void {
    const key = cellKey(cell);
    if (!this.contents.has(key)) this.contents.set(key, contentsOf(this.dimension.getBlock(cell)!)?.digest);
  }

  /** {@link Changes.noteContents} for many cells, a few in each step, since a full chest takes long to read. */
  *readContents(stepper: Stepper, { origin, mask }: Section, cells: readonly Vector3[]): Job {
    for (let index = 0; index < cells.length; index++) {
      if (index % HOLDERS_PER_STEP === 0) yield* stepper.stepFor(MS_FOR_HOLDERS, origin, mask);
      this.noteContents(cells[index]);
    }
  }

  /** Notes cells that have just been written. Those in `unlike` are known to have held another block. */
  noteAfter(origin: Vector3, written: readonly Written[], unlike = 0n): void {
    if (this.comparisons.length > 0) this.dropComparisons(origin, unionOf(written));
    const before = this.before.get(sectionKey(origin))?.pieces ?? [];
    if (this.tallied.size > 0) this.reopen(origin, unionOf(written), before);
    for (const { mask, source } of written) {
      const block = source && !isSnapshot(source) ? source : undefined;
      const settled = mask & unlike;
      this.set(origin, settled, settled);
      if (settled === mask) continue;
      for (const old of within(before, mask & ~settled)) {
        if (isSnapshot(old.source) || !old.source.plain) {
          this.comparisons.push({ origin, mask: old.mask, source, before: old });
        } else if (block) {
          this.set(origin, old.mask, block === old.source ? 0n : old.mask);
        } else {
          this.set(origin, old.mask, old.mask & ~matching(this.dimension, origin, old.mask, { specs: [old.source] }));
        }
      }
    }
  }

  /** Notes what was written in some cells for the first time. The changes among the `counted` are in the count already. */
  noteTallied(origin: Vector3, pieces: readonly Piece[], counted: Mask): void {
    const old = this.tallied.get(sectionKey(origin));
    const all = { origin, pieces: [...(old?.pieces ?? []), ...pieces], counted: (old?.counted ?? 0n) | counted };
    if (pieces.length > 0) this.tallied.set(sectionKey(origin), all);
  }

  /** The cells of which it does not know which have changed, with what was written there. */
  uncompared(): Iterable<SectionBlocks> {
    return this.tallied.values();
  }

  /** Makes the comparisons that were too long for the step that wrote their cells. */
  *catchUp(stepper: Stepper): Job {
    for (let next; (next = this.recounts.pop());) {
      for (const mask of inBatches(next.mask, CELLS_COMPARED_PER_STEP)) {
        yield countMask(mask) * MS_PER_COMPARED_CELL;
        this.count -= countMask(mask ^ sameCells({ origin: next.origin, mask }, next.first, next.second));
      }
    }
    for (let next; (next = this.comparisons.pop());) {
      const { origin, mask } = next;
      const cells = cellsOf(origin, mask);
      for (let start = 0; start < cells.length; start += CELLS_COMPARED_PER_STEP) {
        const some = cells.slice(start, start + CELLS_COMPARED_PER_STEP);
        yield* stepper.stepFor(some.length * MS_PER_CELL, origin, mask);
        const holders: Vector3[] = [];
        const same = this.unchangedAmong(some, next, holders);
        for (const [index, cell] of holders.entries()) {
          if (index % HOLDERS_PER_STEP === 0) yield* stepper.stepFor(MS_FOR_HOLDERS, origin, mask);
          if (this.contents.get(cellKey(cell)) === contentsOf(this.dimension.getBlock(cell)!)?.digest) same.push(cell);
        }
        const compared = some.length === cells.length ? mask : maskOfCells(origin, some);
        this.set(origin, compared, compared & ~maskOfCells(origin, same));
      }
    }
  }

  /** What the cells that have been noted held at first. */
  originals(): Iterable<SectionBlocks> {
    return this.before.values();
  }

  /** The cells of a section that differ, or whose data may. */
  mayDiffer(origin: Vector3): Mask {
    const tallied = unionOf(this.tallied.get(sectionKey(origin))?.pieces ?? []);
    return tallied | this.differing.maskAt(origin) | this.withData.maskAt(origin);
  }

  /** The cells that were written and are certain to be as they were. */
  *unchanged(): Generator<Section, void, void> {
    for (const { origin, pieces } of this.before.values()) {
      yield { origin, mask: unionOf(pieces) & ~this.mayDiffer(origin) };
    }
  }

  /** Containers and signs go into `holders` instead, if all depends on their contents. */
  private unchangedAmong(cells: readonly Vector3[], { before, source }: Comparison, holders: Vector3[]): Vector3[] {
    const readOld = readerOf(before.source);
    const readNew = source && readerOf(source);
    const isTurned = !!source && isSnapshot(source) && !!source.turn;
    return cells.filter((cell) => {
      const old = readOld(cell);
      const next = readNew?.(cell);
      if (!old || (next && next.id !== old.id)) return false;
      if (next && old.plain && !isTurned) return next === old;
      if (!this.stillHolds(cell, old, before)) return false;
      if (!isHolder(old) || !isSnapshot(before.source)) return true;
      if (this.contents.has(cellKey(cell))) holders.push(cell);
      return false;
    });
  }

  private stillHolds(cell: Vector3, old: BlockSpec, { source, wet }: Piece): boolean {
    const block = this.dimension.getBlock(cell)!;
    if (specOf(block.permutation) !== old) return false;
    if (old.plain) return true;
    if (!isSnapshot(source)) return block.isWaterlogged === !!wet;
    if (block.isWaterlogged !== structureOf(source).getIsWaterlogged(frameOf(source).toLocal(cell))) return false;
    if (old.mayHoldData) this.withData.addCell(cell);
    return true;
  }

  /** Takes cells that are written again out of those that were tallied. */
  private reopen(origin: Vector3, mask: Mask, before: readonly Piece[]): void {
    const old = this.tallied.get(sectionKey(origin));
    if (!old || !(unionOf(old.pieces) & mask)) return;
    this.tallied.set(sectionKey(origin), { origin, pieces: within(old.pieces, ~mask), counted: old.counted & ~mask });
    for (const written of within(old.pieces, mask & old.counted)) {
      for (const { mask, source } of within(before, written.mask))
        this.recounts.push({ origin, mask, first: source, second: written.source });
    }
  }

  /** Sets which cells of a mask differ. */
  private set(origin: Vector3, mask: Mask, differing: Mask): void {
    if (!mask) return;
    const restored = differing === mask ? 0n : this.differing.maskAt(origin) & mask & ~differing;
    if (restored) this.differing.remove(origin, restored);
    this.count += countMask(this.differing.add(origin, differing)) - countMask(restored);
  }

  private dropComparisons(origin: Vector3, mask: Mask): void {
    this.comparisons = this.comparisons.flatMap((each) =>
      Vector3Utils.equals(each.origin, origin) ? within([each], ~mask) : [each],
    );
  }
}
