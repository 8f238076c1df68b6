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

/** Breaks what has lost its support, and lets sand and its like fall. */
export class Physics {
  /** Blocks about to fall, with the ticks that each still waits. */
  private readonly falling = new Map<string, { at: Vec; wait: number }>();
  /** Blocks that lacked something when they were last checked. */
  private readonly breaking = new Map<string, Vec>();

  constructor(
    private readonly store: BlockStore,
    private readonly quirks: Quirks,
    private readonly drop: (at: Vec, item: Item) => void,
  ) {}

  get isIdle(): boolean {
    return this.falling.size === 0 && this.breaking.size === 0;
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

  tick(): void {
    this.breakDue();
    const due = [...this.falling.values()].filter((entry) => --entry.wait <= 0);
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
    while (!this.quirks.breaksLater && this.breaking.size > 0) this.breakDue();
  }

  /** Breaks the waiting blocks that still lack something. What depended on them waits for the next round. */
  private breakDue(): void {
    if (this.breaking.size === 0) return;
    const due = [...this.breaking.values()].filter((at) => !this.isStable(at));
    this.breaking.clear();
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

  /** A block lands in the tick in which it starts to move. It drops as an item where a torch or a slab is in its way. */
  private fall(from: Vec): void {
    const block = this.blockAt(from);
    const below = (at: Vec): Permutation => this.blockAt(plus(at, FACES.down));
    if (!block.falls || !below(from).isReplaceable) return;
    let to = from;
    while (to.y >= this.store.minY && letsThrough(below(to))) to = plus(to, FACES.down);
    this.replace(from, AIR);
    if (to.y < this.store.minY) return;
    if (this.blockAt(to).isReplaceable && !isLow(below(to))) this.replace(to, cellOf(block));
    else this.dropItem(to, block);
  }

  private dropItem(at: Vec, block: Permutation): void {
    const typeId = itemOf(block);
    if (typeId !== undefined) this.drop(at, { typeId, amount: 1 });
  }

  private blockAt(at: Vec): Permutation {
    return permutationOf(this.store.at(at));
  }
}

function letsThrough({ shape, name, isReplaceable }: Permutation): boolean {
  return isReplaceable || (shape === "none" && name !== "scaffolding");
}

/** Whether what lands on this block comes to rest inside its cell. */
function isLow({ shape, support, partner, states }: Permutation): boolean {
  const isAttachment = (support !== undefined && !support.turnsToDirt) || partner !== undefined;
  return shape === "part" && (isAttachment || states["minecraft:vertical_half"] === "bottom");
}
