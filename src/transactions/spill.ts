import { Vector3Utils } from "@minecraft/math";
import type { Block, Dimension, Entity, ItemStack, Vector3 } from "@minecraft/server";
import { withAmount } from "../hands/holdings";
import { cellMask } from "../region/mask";
import { sectionOrigin } from "../region/section";
import type { Job } from "../runtime/job";
import { Stepper, withStepper } from "../runtime/stepper";

/** How far from the middle of its container an item can be in the tick in which it spills. */
const REACH = 1.5;

function itemOf(entity: Entity): ItemStack {
  return entity.getComponent("minecraft:item")!.itemStack;
}

function kindOf({ typeId, nameTag }: ItemStack): string {
  return `${typeId} ${nameTag ?? ""}`;
}

/** How many a block holds of each kind of item, or `undefined` if scripts cannot read that, as with an item frame. */
function countItems(block: Block): Map<string, number> | undefined {
  const container = block.getComponent("minecraft:inventory")?.container;
  if (!container) return undefined;
  const counts = new Map<string, number>();
  for (let slot = 0, left = container.size - container.emptySlotsCount; left > 0; slot++) {
    const item = container.getItem(slot);
    if (!item) continue;
    counts.set(kindOf(item), (counts.get(kindOf(item)) ?? 0) + item.amount);
    left--;
  }
  return counts;
}

/** The items of a captured container, which `setType` drops. The capture has them too, so they must leave the ground. */
export class Spill {
  private readonly dimension: Dimension;
  private readonly cell: Vector3;
  private readonly middle: Vector3;
  /** What the capture has, and has not been taken from the ground. */
  private readonly due?: Map<string, number>;
  private readonly taken: ItemStack[] = [];
  /** The ids of the items that have been seen near it. */
  private readonly seen = new Set<string>();

  constructor(block: Block) {
    this.dimension = block.dimension;
    this.cell = block.location;
    this.middle = Vector3Utils.add(this.cell, { x: 0.5, y: 0.5, z: 0.5 });
    this.due = countItems(block);
    this.newItems();
  }

  get hasTaken(): boolean {
    return this.taken.length > 0;
  }

  /** How many fewer items a block holds than the capture does. */
  missingFrom(block: Block): number {
    const total = (counts?: Map<string, number>): number => [...(counts?.values() ?? [])].reduce((a, b) => a + b, 0);
    return total(this.due) - total(countItems(block));
  }

  /** Whether an item that the capture may have has appeared since the last look. */
  appeared(): boolean {
    return this.newItems().some((entity) => this.dueOf(entity) > 0);
  }

  /** Takes from the ground as much of the new items as the capture has. */
  collect(): void {
    for (const entity of this.newItems()) {
      const [item, due] = [itemOf(entity), this.dueOf(entity)];
      const amount = Math.min(due, item.amount);
      if (amount === 0) continue;
      if (amount < item.amount) this.dimension.spawnItem(withAmount(item, item.amount - amount), entity.location);
      entity.remove();
      this.due?.set(kindOf(item), due - amount);
      this.taken.push(withAmount(item, amount));
    }
  }

  /** Drops again what has been taken. */
  giveBack(): Job {
    const { dimension, cell, middle, taken } = this;
    return withStepper(new Stepper(dimension, { min: cell, max: cell }, 0), function* (stepper): Job {
      yield* stepper.stepFor(0.1 * taken.length, sectionOrigin(cell), cellMask(cell));
      for (const item of taken) dimension.spawnItem(item, middle);
    });
  }

  private newItems(): Entity[] {
    const near = this.dimension.getEntities({ type: "minecraft:item", location: this.middle, maxDistance: REACH });
    const found = near.filter(({ id }) => !this.seen.has(id));
    for (const { id } of found) this.seen.add(id);
    return found;
  }

  /** How many of an item's kind the capture has. Where that is not known, it has whatever appears in its own cell. */
  private dueOf(entity: Entity): number {
    if (this.due) return this.due.get(kindOf(itemOf(entity))) ?? 0;
    return Vector3Utils.equals(Vector3Utils.floor(entity.location), this.cell) ? Infinity : 0;
  }
}
