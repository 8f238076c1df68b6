import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import { type BoundingBox, enclosing } from "../geometry/bounding-box";
import { specNear } from "../world/read/block-at";
import { cellKey, raised } from "../world/read/cells";
import { fallThrough } from "../world/write/sand/falling";

const TALLEST_PILE = 64;

/** How many blocks are falling down a column, and between which heights. */
interface Shaft {
  count: number;
  bottom: number;
  top: number;
}

/** A pile over a crater, the cell under it, and the lowest cell that it will reach. */
interface CraterFall {
  readonly pile: Vector3[];
  readonly gap: Vector3;
  readonly bottom: Vector3;
}

/** How a gesture watches cells for its falls. */
export interface FallWatcher {
  /** Reads a cell, to be compared when all has landed. `spec` is its block, if that has just been read. */
  watchFalling(cell: Vector3, spec?: BlockSpec): void;
  watchLeaningOn(cells: readonly Vector3[]): void;
}

/** The falls that are under way. */
const underWay = new Set<Falls>();

/** Whether any gesture has let blocks fall that may not have landed. */
export function isAnythingFalling(): boolean {
  return underWay.size > 0;
}

/** The sand and the like that one gesture lets fall: the cells that it leaves, and those in which it may land. */
export class Falls {
  /** The box through which the blocks fall, if any do. */
  box?: BoundingBox;
  private readonly shafts = new Map<string, Shaft>();
  /** The cells of a crater whose piles are watched already, and those in which blocks may land. */
  private readonly gaps = new Set<string>();
  private readonly landings = new Set<string>();

  constructor(
    private readonly dimension: Dimension,
    private readonly dimensionId: string,
    private readonly watcher: FallWatcher,
  ) {}

  get isInTheAir(): boolean {
    if (!this.box) return false;
    const { min, max } = this.box;
    const volume = Vector3Utils.add(Vector3Utils.subtract(max, min), { x: 1, y: 1, z: 1 });
    return this.dimension.getEntities({ type: "minecraft:falling_block", location: min, volume }).length > 0;
  }

  /** Follows what falls, or lands elsewhere, now that a cell has got a block. Tells whether that block falls itself. */
  follow(cell: Vector3, spec: BlockSpec): boolean {
    const { dimension } = this;
    if (underWay.size > 0) for (const other of underWay) other.redirect(this.columnOf(cell), cell, spec);
    if (this.gaps.size > 0 && this.gaps.has(cellKey(cell))) return false;
    const fallsItself = spec.falls && !!specNear(dimension, raised(cell, -1))?.replaceable;
    if (!fallsItself && !(spec.replaceable && specNear(dimension, raised(cell, 1))?.falls)) return false;
    const { shaft, blocks } = fallThrough(dimension, fallsItself ? raised(cell, -1) : cell);
    const length = Math.min(blocks.length, TALLEST_PILE);
    const pile = Array.from({ length }, (_, index) => raised(shaft.max, index + 1));
    this.addPile(pile, shaft.min);
    for (const each of pile) this.watcher.watchFalling(each);
    this.watcher.watchLeaningOn(pile);
    this.watchLanding(shaft.min, shaft.max.y);
    return fallsItself;
  }

  /**
   * Foresees what will fall through a crater, since that may have left or landed before the crater is compared. `roof`
   * is those of its cells that lie under no other. Returns the piles that stand on them.
   */
  foresee(crater: readonly Vector3[], roof: readonly Vector3[], isInCrater: (cell: Vector3) => boolean): Vector3[][] {
    for (const gap of underWay.size > 0 ? crater : []) {
      for (const { top } of this.shaftsOver(gap)) {
        this.landings.add(cellKey(gap));
        this.include({ min: gap, max: { ...gap, y: Math.max(top, gap.y) + 1 } });
      }
    }
    const falls = roof.flatMap((gap) => this.fallInto(gap, isInCrater) ?? []);
    // A ragged crater may have several piles in one column, and all are counted before any landing is watched.
    for (const { gap, bottom } of falls) this.watchLanding(bottom, gap.y, isInCrater);
    return falls.map(({ pile }) => pile);
  }

  /** Whether blocks may land in a cell of a crater, which must then be watched on after it has been compared. */
  mayLandIn(cell: Vector3): boolean {
    return this.landings.size > 0 && this.landings.has(cellKey(cell));
  }

  end(): void {
    this.box = undefined;
    underWay.delete(this);
  }

  private columnOf({ x, z }: Vector3): string {
    return `${this.dimensionId} ${x} ${z}`;
  }

  /** Those of every gesture, in the column of a cell. */
  private shaftsOver(cell: Vector3): Shaft[] {
    const [column, shafts] = [this.columnOf(cell), [] as Shaft[]];
    for (const other of underWay) if (other.shafts.has(column)) shafts.push(other.shafts.get(column)!);
    return shafts;
  }

  private include(box: BoundingBox): void {
    this.box = enclosing(this.box, box);
    underWay.add(this);
  }

  /** Watches the pile that stands on a cell of a crater, if there is one. */
  private fallInto(gap: Vector3, isInCrater: (cell: Vector3) => boolean): CraterFall | undefined {
    const { dimension } = this;
    const pile: Vector3[] = [];
    for (let cell = raised(gap, 1); pile.length < TALLEST_PILE && !isInCrater(cell); cell = raised(cell, 1)) {
      const spec = specNear(dimension, cell);
      if (!spec?.falls) break;
      pile.push(cell);
      this.watcher.watchFalling(cell, spec);
    }
    if (pile.length === 0) return undefined;
    const isOpen = (cell: Vector3): boolean => isInCrater(cell) || !!specNear(dimension, cell)?.replaceable;
    let bottom = gap;
    for (let lower; isOpen((lower = raised(bottom, -1)));) bottom = lower;
    this.gaps.add(cellKey(gap));
    this.addPile(pile, bottom);
    return { gap, bottom, pile };
  }

  /** Counts blocks that will fall as far as a cell. */
  private addPile(pile: readonly Vector3[], bottom: Vector3): void {
    const shaft = this.shafts.get(this.columnOf(bottom)) ?? { count: 0, bottom: Infinity, top: -Infinity };
    this.shafts.set(this.columnOf(bottom), shaft);
    shaft.count += pile.length;
    shaft.bottom = Math.min(shaft.bottom, bottom.y);
    shaft.top = Math.max(shaft.top, pile[0].y - 1);
    this.include({ min: bottom, max: pile.at(-1)! });
  }

  /** Watches the cells, up to a height, in which all that is falling down a column will land. */
  private watchLanding(bottom: Vector3, top: number, isInCrater?: (cell: Vector3) => boolean): void {
    const coming = this.shaftsOver(bottom).reduce((sum, { count }) => sum + count, 0);
    for (let cell = bottom; cell.y <= top && cell.y < bottom.y + coming; cell = raised(cell, 1)) {
      if (isInCrater?.(cell)) this.landings.add(cellKey(cell));
      else this.watcher.watchFalling(cell);
    }
    // A block falls through a sign or a torch on a wall, and scripts cannot ask which attachments would stop it.
    const specAt = (cell: Vector3): BlockSpec | undefined => specNear(this.dimension, cell);
    let lower = raised(bottom, -1);
    while (specAt(lower)?.attachment && !specAt(lower)!.replaceable) lower = raised(lower, -1);
    if (lower.y === bottom.y - 1 || !specAt(lower)?.replaceable) return;
    while (specAt(raised(lower, -1))?.replaceable) lower = raised(lower, -1);
    this.include({ min: lower, max: lower });
    this.watchLanding(lower, top, isInCrater);
  }

  /** Follows its blocks to another floor, if a cell that has changed lies in their way. */
  private redirect(column: string, cell: Vector3, { replaceable }: BlockSpec): void {
    const shaft = this.shafts.get(column);
    if (!shaft || (replaceable ? cell.y !== shaft.bottom - 1 : cell.y < shaft.bottom || cell.y > shaft.top)) return;
    const bottom = replaceable ? fallThrough(this.dimension, cell).shaft.min : raised(cell, 1);
    shaft.bottom = Math.min(shaft.bottom, bottom.y);
    this.include({ min: bottom, max: bottom });
    this.watchLanding(bottom, shaft.top);
  }
}
