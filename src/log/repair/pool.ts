import { type Dimension, ItemStack, ItemTypes, type Vector3 } from "@minecraft/server";
import { addTo, printOf, typeOfPrint, withAmount } from "../../hands/holdings";
import { isPlainPrint, loadStacks, storeStacks } from "../vault";
import type { Transfer, Transfers } from "./ledger";

/** The pools that are in use, and those that could not be saved. The undo of a failed repair needs their stacks. */
const pools = new WeakMap<Transfers, Pool>();

/** The stacks that one side of a ledger holds, while they are being moved. */
export class Pool {
  private readonly stacks = new Map<string, ItemStack[]>();
  /** The stacks that have been added since it was last saved. */
  private fresh: ItemStack[] = [];
  private hasChanged = false;

  private constructor(
    private readonly side: Transfers,
    private readonly dimension: Dimension,
    private readonly newId: () => string,
  ) {}

  /** The pool of a side, with the stacks that it has saved. `near` must be loaded, if it has any. */
  static of(side: Transfers, dimension: Dimension, near: Vector3, newId: () => string): Pool {
    if (pools.has(side)) return pools.get(side)!;
    const pool = new Pool(side, dimension, newId);
    const held = new Map<string, number>();
    for (const line of side.lines) addTo(held, line.print, line.held);
    // After an interruption the oldest stacks may have been given out already.
    for (const item of (loadStacks(dimension, near, side.vault) ?? []).toReversed()) {
      const print = printOf(item);
      const amount = Math.min(item.amount, held.get(print) ?? 0);
      addTo(held, print, -amount);
      if (amount > 0) pool.stacks.set(print, [withAmount(item, amount), ...(pool.stacks.get(print) ?? [])]);
    }
    pools.set(side, pool);
    return pool;
  }

  add(item: ItemStack): void {
    const print = printOf(item);
    if (isPlainPrint(print)) return;
    if (!this.stacks.get(print)?.push(item)) this.stacks.set(print, [item]);
    this.fresh.push(item);
    this.hasChanged = true;
  }

  /**
   * Up to one stack, which stays until it is removed. One that was never saved with its data is made from its type. Items
   * that had one slot are one stack, even an overfull one.
   */
  next({ print, slot }: Transfer, most: number): ItemStack | undefined {
    const item = this.stacks.get(print)?.[0];
    const stack = item ?? (ItemTypes.get(typeOfPrint(print)) && new ItemStack(typeOfPrint(print)));
    return stack && withAmount(stack, Math.min(most, item?.amount ?? (slot === undefined ? stack.maxAmount : most)));
  }

  /** Removes some items of the stack that {@link Pool.next} gave. */
  remove(print: string, amount: number): void {
    const item = this.stacks.get(print)?.shift();
    if (item && item.amount > amount) this.stacks.get(print)!.unshift(withAmount(item, item.amount - amount));
    this.hasChanged ||= !!item;
  }

  /** Saves the stacks that have been added, beside the older ones. `near` must be loaded. */
  saveFresh(near: Vector3): void {
    this.side.vault.push(...(storeStacks(this.dimension, near, this.fresh, this.newId) ?? []));
    this.fresh = [];
  }

  /** Saves just its stacks, and returns the structures that this replaces. If the chunk has no room, they are dropped. */
  close(near: Vector3): string[] {
    const { side, dimension, hasChanged } = this;
    const [old, items] = [side.vault, [...this.stacks.values()].flat()];
    const vault = hasChanged ? storeStacks(dimension, near, items, this.newId) : old;
    side.vault = vault ?? [];
    pools.delete(side);
    for (const item of vault ? [] : items) dimension.spawnItem(item, near);
    for (const line of vault ? [] : side.lines) if (!isPlainPrint(line.print)) line.held = 0;
    return hasChanged ? old : [];
  }
}
