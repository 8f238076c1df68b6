import { type Quirks } from "../quirks";
import { itemOf } from "./block-items";
import { type Box, FACES, grown, keyOf, NEIGHBOURS, opposite, plus, type Vec } from "./box";
import { type Item } from "./items";
import { AIR, type Cell, cellOf, DIRT, hasWater, type Permutation, permutationOf, remainsOf } from "./palette";
import { type BlockStore } from "./store";

/** What a write call did to a cell. */
export const Touch = { none: 0, written: 1, changed: 2 } as const;

/** One write call, as physics needs to know it. */
export interface Write {
  /** The cells that may have been written. */
  cells: Box | Vec[];
  touch(at: Vec): number;
  /** Whether a written block is spared the check of its support or partner at this cell. */
  trusts?(support: Vec): boolean;
}

/** What physics still has to do, as a save holds it. */
export interface Pending {
  falling: Vec[];
  /** Missing from older saves. */
  breaking?: Vec[];
}

const FALL_DELAY_TICKS = 2;

/** What physics needs of the world around it. */
export interface Surroundings {
  /** A block has broken, and this is its item. */
  drop(at: Vec, item: Item): void;
  /** A block has left its cell, to fall as an entity. */
  launch(from: Vec, block: Permutation): void;
  /** A test of whether a cell is in a chunk that is loaded but does not tick, valid for this tick. */
  frozenTest(): (at: Vec) => boolean;
}

/** Breaks what has lost its support, and lets sand and its like fall. */
export class Physics {
  /** Blocks about to fall, with the ticks that each still waits. */
  private readonly falling = new Map<string, { at: Vec; wait: number }>();
  /** Blocks that lacked something when they were last checked. */
  private readonly breaking = new Map<string, Vec>();

  constructor(
    private readonly store: BlockStore,
    private readonly quirks: Quirks,
    private readonly world: Surroundings,
  ) {}

  get isIdle(): boolean {
    if (this.falling.size === 0 && this.breaking.size === 0) return true;
    const { falling, breaking = [] } = this.pending;
    return [...falling, ...breaking].every(this.world.frozenTest());
  }

  get pending(): Pending {
    return { falling: [...this.falling.values()].map(({ at }) => at), breaking: [...this.breaking.values()] };
  }

  set pending({ falling, breaking = [] }: Pending) {
    this.falling.clear();
    this.breaking.clear();
    for (const at of falling) this.startFalling(at);
    for (const at of breaking) this.breaking.set(keyOf(at), at);
  }

  /** Finds what a write has left unsupported or in the air. */
  settle(write: Write): void {
    this.check(write);
    this.finishIfImmediate();
  }

  /** The same for one cell in the middle of a fill. Half a door or bed that is then alone breaks at once. */
  settleCell(at: Vec, touch: number): void {
    if (this.fragileNear([at]).next().done) return;
    const isHere = ({ x, y, z }: Vec): boolean => x === at.x && y === at.y && z === at.z;
    this.check({ cells: [at], touch: (cell) => (isHere(cell) ? touch : Touch.none) });
    const isLoneHalf = (cell: Vec): boolean =>
      this.breaking.has(keyOf(cell)) && /(door|bed)$/.test(this.blockAt(cell).name) && !this.otherHalf(cell);
    this.breakAll([at, ...NEIGHBOURS.map((offset) => plus(at, offset))].filter(isLoneHalf));
    this.finishIfImmediate();
  }

  /** Ends the fall of a block in a cell. It drops as an item where a torch or a slab is in its way. */
  land(at: Vec, block: Permutation): void {
    if (this.blockAt(at).isReplaceable && !isLow(this.blockAt(plus(at, FACES.down)))) this.replace(at, cellOf(block));
    else this.dropItem(at, block);
    this.finishIfImmediate();
  }

  /** Whether something that falls passes through a cell. */
  letsThrough(at: Vec): boolean {
    const { shape, name, isReplaceable } = this.blockAt(at);
    return isReplaceable || (shape === "none" && name !== "scaffolding");
  }

  tick(): void {
    if (this.falling.size === 0 && this.breaking.size === 0) return;
    const isFrozen = this.world.frozenTest();
    this.breakAll([...this.breaking.values()].filter((at) => !isFrozen(at)));
    const due = [...this.falling.values()].filter((entry) => !isFrozen(entry.at) && --entry.wait <= 0);
    for (const { at } of due.sort((a, b) => a.at.y - b.at.y)) {
      this.falling.delete(keyOf(at));
      this.fall(at);
    }
    this.finishIfImmediate();
  }

  /** Whether the block here has its support and its other half. */
  isStable(at: Vec, support = this.blockAt(at).support): boolean {
    const { partner } = this.blockAt(at);
    const around = {
      block: (offset: Vec) => this.blockAt(plus(at, offset)),
      hasWater: (offset: Vec) => hasWater(this.store.at(plus(at, offset))),
    };
    return (!support || support.holds(around)) && (!partner || this.otherHalf(at) !== undefined);
  }

  /** Where the other half of this block is, if it has one and that is in place. */
  otherHalf(at: Vec): Vec | undefined {
    const { id, partner } = this.blockAt(at);
    if (!partner) return undefined;
    const there = plus(at, partner.offset);
    const other = this.blockAt(there);
    const pointsBack = other.partner && keyOf(other.partner.offset) === keyOf(opposite(partner.offset));
    return other.id === id && pointsBack ? there : undefined;
  }

  private check(write: Write): void {
    for (const at of this.fragileNear(write.cells)) {
      const { falls, support, partner } = this.blockAt(at);
      const isWritten = write.touch(at) !== Touch.none;
      if (falls && (isWritten || write.touch(plus(at, FACES.down)) !== Touch.none)) this.startFalling(at);
      if (isWritten && this.breaking.size > 0) this.breaking.delete(keyOf(at));
      const isDisturbed = (offset: Vec): boolean =>
        isWritten ? !write.trusts?.(plus(at, offset)) : write.touch(plus(at, offset)) === Touch.changed;
      const isChecked = support?.offsets.some(isDisturbed) || (partner && isDisturbed(partner.offset));
      const need = (isWritten && support?.whenWritten) || support;
      if (isChecked && !this.isStable(at, need)) this.breaking.set(keyOf(at), at);
    }
  }

  private finishIfImmediate(): void {
    while (!this.quirks.breaksLater && this.breaking.size > 0) this.breakAll([...this.breaking.values()]);
  }

  /** Breaks those of some waiting blocks that still lack something. What depended on them waits for the next round. */
  private breakAll(waiting: Vec[]): void {
    if (waiting.length === 0) return;
    const due = waiting.filter((at) => !this.isStable(at));
    for (const at of waiting) this.breaking.delete(keyOf(at));
    const changed = new Map(due.flatMap((at) => this.giveWay(at)).map((at) => [keyOf(at), at]));
    this.checkAround(changed);
  }

  /** Breaks a block with its other half, or turns it to dirt. Returns the cells that changed. */
  private giveWay(at: Vec): Vec[] {
    const block = this.blockAt(at);
    if (!block.support && !block.partner) return [];
    const other = this.otherHalf(at);
    const halves = other ? [at, other] : [at];
    if (!block.support?.turnsToDirt) this.dropItem(at, block);
    for (const half of halves) this.store.put(half, block.support?.turnsToDirt ? DIRT : remainsOf(this.store.at(half)));
    return halves;
  }

  private replace(at: Vec, cell: Cell): void {
    this.store.put(at, cell);
    this.checkAround(new Map([[keyOf(at), at]]));
  }

  private checkAround(changed: Map<string, Vec>): void {
    this.check({ cells: [...changed.values()], touch: (at) => (changed.has(keyOf(at)) ? Touch.changed : Touch.none) });
  }

  private *fragileNear(cells: Box | Vec[]): Generator<Vec> {
    if (!Array.isArray(cells)) return yield* this.store.fragileCells(grown(cells));
    for (const at of cells) {
      if (this.blockAt(at).isFragile) yield at;
      for (const { x, y, z } of NEIGHBOURS) {
        if (permutationOf(this.store.get(at.x + x, at.y + y, at.z + z)).isFragile) yield plus(at, { x, y, z });
      }
    }
  }

  private startFalling(at: Vec): void {
    if (!this.falling.has(keyOf(at))) this.falling.set(keyOf(at), { at, wait: FALL_DELAY_TICKS });
  }

  private fall(from: Vec): void {
    const block = this.blockAt(from);
    if (!block.falls || !this.blockAt(plus(from, FACES.down)).isReplaceable) return;
    this.replace(from, AIR);
    this.world.launch(from, block);
  }

  private dropItem(at: Vec, block: Permutation): void {
    const typeId = itemOf(block);
    if (typeId !== undefined) this.world.drop(at, { typeId, amount: 1 });
  }

  private blockAt(at: Vec): Permutation {
    return permutationOf(this.store.at(at));
  }
}

/** Whether what lands on this block comes to rest inside its cell. */
function isLow({ shape, support, partner, states }: Permutation): boolean {
  const isAttachment = (support !== undefined && !support.turnsToDirt) || partner !== undefined;
  return shape === "part" && (isAttachment || states["minecraft:vertical_half"] === "bottom");
}
