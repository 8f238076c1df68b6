import {
  BlockVolume,
  type BlockVolumeBase,
  type Dimension,
  type ListBlockVolume,
  type Vector3,
} from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { cellsOf, columnMask, countMask, type Mask, maskBounds } from "../../region/mask";
import type { Section } from "../../region/section";
import { specAt } from "../read/block-at";
import { oneVolumeOf } from "../read/cell-lists";
import { maskOfList } from "../read/list-masks";
import { isBoxLike } from "../read/look";
import { filterOf, search } from "../read/query";

/*
 * Counts the cells that a write changes without reading them. Before the write, the game lists the cells of each common
 * block. Afterwards each list is searched for the same block, and the size of the answer costs one call. Only a cell
 * that goes from one rare block to another has to be compared by itself.
 */

/** Common blocks are looked for until no more cells than this are left, or there are this many kinds. */
const FEW_CELLS = 100;
const MOST_COMMON = 32;
/** A block with fewer cells than this is not looked for in the next write. */
const LEAST_COMMON = 12;

/** What a write did to the cells of a tally. */
export interface Tallied {
  /** The cells that may or may not have changed, and must be compared one by one. */
  readonly doubtful: Mask;
  /** How many of the others have changed. */
  readonly changed: number;
  /** Those that have not, unless they were only counted. */
  readonly same?: Mask;
}

/** The blocks of some cells, from just before a write to just after it. */
export class Tally {
  /** The blocks that are worth looking for next time. */
  readonly common: BlockSpec[] = [];
  private readonly lists = new Map<BlockSpec, ListBlockVolume>();
  /** Every block that was looked for. No rare cell held one. */
  private readonly tried = new Set<BlockSpec>();
  private readonly rare?: ListBlockVolume;

  /** `specs` are likely to be there, and at least one. If they are `all` that can stay as they are, no others are looked for. */
  constructor(
    private readonly dimension: Dimension,
    readonly cells: Section,
    specs: readonly BlockSpec[],
    all: boolean,
  ) {
    const { origin, mask } = cells;
    const { min, max } = maskBounds(origin, mask);
    const isBox = isBoxLike(origin, mask);
    let volume: BlockVolumeBase | undefined = isBox ? new BlockVolume(min, max) : oneVolumeOf(origin, mask);
    // Taking the holes of a box out of each list would cost more than all the searches.
    const holes = isBox ? cellsOf(origin, columnMask(origin, { min, max }) ^ mask) : [];
    this.list(volume, specs[0], holes);
    if (holes.length > 0 && (specs.length > 1 || !all)) volume = this.find(volume, [specs[0]], false, holes)?.list;
    for (const spec of specs.slice(1)) if (volume) this.list(volume, spec);
    if (all || !volume) return;
    let rare = this.find(volume, [...specs], false);
    while (rare && rare.count > FEW_CELLS && this.lists.size < MOST_COMMON) {
      const spec = specAt(dimension, rare.list.getBlockLocationIterator().next().value!);
      this.list(rare.list, spec);
      rare = this.find(rare.list, [spec], false);
    }
    this.rare = rare?.list;
  }

  /** Call it when the cells have been written. With `onlyCount` it does not read where the unchanged ones are. */
  finish(onlyCount: boolean): Tallied {
    const { origin, mask } = this.cells;
    const read = (found: Found | undefined): Mask =>
      found ? maskOfList(this.dimension, origin, found.list, found.count) & mask : 0n;
    let doubtful = this.rare ? read(this.find(this.rare, [...this.tried], false)) : 0n;
    const unchanged: Found[] = [];
    for (const [spec, list] of this.lists) {
      const found = this.find(list, [spec], true);
      if (found && spec.plain) unchanged.push(found);
      else doubtful |= read(found);
    }
    const count = unchanged.reduce((sum, found) => sum + found.count, 0);
    const changed = countMask(mask ^ doubtful) - count;
    if (count === 0 || changed === 0) return { doubtful, changed, same: count === 0 ? 0n : mask ^ doubtful };
    return { doubtful, changed, same: onlyCount ? undefined : unchanged.reduce((all, found) => all | read(found), 0n) };
  }

  /** Keeps the list of a block's cells. */
  private list(volume: BlockVolumeBase, spec: BlockSpec, holes?: Vector3[]): void {
    const found = this.find(volume, [spec], true, holes);
    this.tried.add(spec);
    if (found) this.lists.set(spec, found.list);
    if (found && found.count >= LEAST_COMMON) this.common.push(spec);
  }

  private find(volume: BlockVolumeBase, specs: BlockSpec[], include: boolean, holes?: Vector3[]): Found | undefined {
    const list = search(this.dimension, volume, filterOf({ specs }, include));
    if (holes?.length) list.remove(holes);
    const count = list.getCapacity();
    return count > 0 ? { list, count } : undefined;
  }
}

interface Found {
  readonly list: ListBlockVolume;
  readonly count: number;
}
