import { type Dimension, ItemStack, ItemTypes, type Vector3 } from "@minecraft/server";
import { printOf, typeOfPrint, withAmount } from "../../hands/holdings";
import { discardStructures } from "../../runtime/scratch";
import { isPlainPrint, loadStacks, storeStacks } from "../vault";
import type { Transfers } from "./ledger";

/** The stacks that one side of a ledger holds, while they are being moved. */
export class Pool {
  private readonly stacks = new Map<string, ItemStack[]>();

  add(item: ItemStack): void {
    const print = printOf(item);
    if (!isPlainPrint(print) && !this.stacks.get(print)?.push(item)) this.stacks.set(print, [item]);
  }

  /** Takes out up to one stack. One that was never saved with its data is made from its type. */
  next(print: string, most: number): ItemStack | undefined {
    const item = this.stacks.get(print)?.shift();
    if (item && item.amount > most) this.stacks.get(print)!.unshift(withAmount(item, item.amount - most));
    const stack = item ?? (ItemTypes.get(typeOfPrint(print)) && new ItemStack(typeOfPrint(print)));
    return stack && withAmount(stack, Math.min(most, item?.amount ?? stack.maxAmount));
  }

  /** Reads the stacks that a side has saved. `near` must be loaded. */
  load({ vault }: Transfers, dimension: Dimension, near: Vector3): void {
    for (const item of loadStacks(dimension, near, vault) ?? []) this.add(item);
  }

  /** Saves its stacks as a side's. If the chunk has no room for that, they are dropped there. */
  store(side: Transfers, dimension: Dimension, near: Vector3, newId: () => string): void {
    const items = [...this.stacks.values()].flat();
    const [old, vault] = [side.vault, storeStacks(dimension, near, items, newId)];
    side.vault = vault ?? [];
    discardStructures(...old);
    if (vault) return;
    for (const item of items) dimension.spawnItem(item, near);
    for (const line of side.lines) if (!isPlainPrint(line.print)) line.held = 0;
  }
}
