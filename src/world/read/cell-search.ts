import {
  BlockVolume,
  type BlockVolumeBase,
  type Dimension,
  type ListBlockVolume,
  type Vector3,
} from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { type BoundingBox, sizeOf } from "../../geometry/bounding-box";
import { columnMask, countMask, type Mask, maskBounds } from "../../region/mask";
import { keptVolumes, oneVolumeOf, suitsList } from "./cell-lists";
import { costOfReading, type Listed, maskOfList } from "./list-masks";
import { type BlockQuery, filterOf, search } from "./query";

/** An entry of a list costs as much as this many cells of a box. */
const LIST_ENTRY_IN_BOX_CELLS = 16;

/** Some cells. The game has them as a `volume` once it has been asked, and the script as a `mask` once it has read that. */
interface Cells {
  readonly count: number;
  volume?: BlockVolumeBase;
  mask?: Mask;
}

/** Cells parted by a query. */
interface Split {
  readonly query: BlockQuery;
  readonly whole: Cells;
  /** The blocks that are left out of the whole. */
  readonly excluded: readonly BlockSpec[];
  readonly hits: Cells;
  readonly misses: Cells;
}

/**
 * Searches some cells of a section, while nothing changes them. Reading an answer costs far more for each cell than
 * the search, so it reads the misses where they are fewer than the hits, and reads nothing twice. Each block that it has
 * found narrows the search for the next.
 */
export class CellSearch {
  /** The cells that it looks at: those asked for, and unless they are sparse the rest of their bounds. */
  readonly seen: Mask;
  private readonly all: Cells;
  /** The box of the cells that it looks at, if they are all of it. */
  private readonly box?: BoundingBox;
  /** The cells that hold none of the blocks in `excluded`. */
  private rest: Cells;
  private excluded: BlockSpec[] = [];
  private splits?: Map<BlockSpec, Split>;

  /** Set `mayBeNoisy` if the cells between those of the mask may well match, and would have to be sifted out. */
  constructor(
    private readonly dimension: Dimension,
    readonly origin: Vector3,
    mask: Mask,
    mayBeNoisy = true,
  ) {
    const bounds = maskBounds(origin, mask);
    const size = sizeOf(bounds);
    const count = countMask(mask);
    const asList =
      count < size &&
      (count * LIST_ENTRY_IN_BOX_CELLS < size ||
        (mayBeNoisy && (keptVolumes(origin, mask)?.length === 1 || (count * 3 < size && suitsList(mask)))));
    this.seen = asList || count === size ? mask : columnMask(origin, bounds);
    const volume = asList ? oneVolumeOf(origin, mask) : new BlockVolume(bounds.min, bounds.max);
    this.box = asList ? undefined : bounds;
    this.rest = this.all = { count: asList ? count : size, volume, mask: this.seen };
  }

  /** The cells that match a query. */
  matching(query: BlockQuery, expectMost: boolean): Mask {
    return this.read(this.split(this.all, query, expectMost), Infinity)!;
  }

  /** The same, with the game's list of them if there are any. */
  listing(query: BlockQuery): { mask: Mask; list?: ListBlockVolume } {
    const split = this.split(this.all, query, false);
    return { mask: this.read(split, Infinity)!, list: split.hits.volume as ListBlockVolume | undefined };
  }

  /** The cells that hold a block, or `undefined` if more than `limit` cells would have to be read. */
  holding(spec: BlockSpec, limit = Infinity): Mask | undefined {
    return this.read(this.splitBy(spec, false), limit);
  }

  /** The same for a block that is likely to fill most. */
  holdingMostly(spec: BlockSpec, limit: number): Mask | undefined {
    return this.read(this.splitBy(spec, true), limit);
  }

  private splitBy(spec: BlockSpec, expectMost: boolean): Split {
    let split = (this.splits ??= new Map<BlockSpec, Split>()).get(spec);
    if (split) return split;
    split = this.split(this.rest, { specs: [spec] }, expectMost);
    this.splits.set(spec, split);
    if (expectMost) [this.excluded, this.rest] = [[...this.excluded, spec], split.misses];
    return split;
  }

  private split(whole: Cells, query: BlockQuery, expectMost: boolean): Split {
    const volume = whole.count > 0 ? this.ask(whole, query, !expectMost) : undefined;
    const asked: Cells = { count: volume ? volume.getCapacity() : 0, volume };
    const others: Cells = { count: whole.count - asked.count };
    const excluded = whole === this.all ? [] : this.excluded;
    return { query, whole, excluded, hits: expectMost ? others : asked, misses: expectMost ? asked : others };
  }

  private ask({ volume }: Cells, query: BlockQuery, include: boolean): BlockVolumeBase {
    return search(this.dimension, volume!, filterOf(query, include));
  }

  /** The mask of a split's hits, by the side that is cheaper to read. */
  private read(split: Split, limit: number): Mask | undefined {
    const { query, whole, hits, misses } = split;
    if (hits.mask !== undefined) return hits.mask;
    const asked = hits.volume ? hits : misses;
    if (asked === hits || whole.mask !== undefined) asked.mask ??= this.maskIfBox(asked);
    const fewest = whole.mask === undefined ? hits.count : Math.min(hits.count, misses.count);
    const costOf = ({ mask, count, volume }: Cells): number =>
      mask !== undefined || count === 0 ? 0 : costOfReading(count, this.box && fewest) + (volume ? 0 : whole.count);
    const side = whole.mask !== undefined && costOf(misses) < costOf(hits) ? misses : hits;
    if (side.mask === undefined && side.count > 0) {
      if (fewest > limit) return undefined;
      side.volume ??= this.ask(whole, query, side === hits);
      side.mask =
        (side === asked ? undefined : this.maskIfBox(side)) ??
        maskOfList(this.dimension, this.origin, side.volume, side.count, this.listed(split, side));
    }
    side.mask ??= 0n;
    if (whole.mask !== undefined) (side === hits ? misses : hits).mask = whole.mask ^ side.mask;
    return hits.mask;
  }

  private listed({ query, excluded, hits }: Split, side: Cells): Listed | undefined {
    const { box } = this;
    if (!box || side === hits) return box && { box, query, include: true };
    return { box, query: "specs" in query ? { specs: [...excluded, ...query.specs] } : query, include: false };
  }

  private maskIfBox({ count, volume }: Cells): Mask | undefined {
    if (count <= 8 || !volume) return undefined;
    const box = { min: volume.getMin(), max: volume.getMax() };
    return sizeOf(box) === count ? columnMask(this.origin, box) : undefined;
  }
}
