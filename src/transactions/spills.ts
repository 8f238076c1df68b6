import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Entity, ItemStack, Vector3 } from "@minecraft/server";
import { blockIds } from "../blocks/block-kinds";
import { cellMask, cellsOf, type Mask } from "../region/mask";
import { sectionKey } from "../region/section";
import type { Job } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { matching } from "../world/read/scan";

/** How far from its container an item is looked for. */
const REACH = 4;

/** A container as it was when it was tracked. */
interface Held {
  readonly cell: Vector3;
  readonly typeId: string;
  /** How many there were of each kind of item. */
  readonly items: Map<string, number>;
  /** The ids of the items that lay near it already. */
  readonly lying: ReadonlySet<string>;
}

function kindOf({ typeId, nameTag }: ItemStack): string {
  return `${typeId} ${nameTag ?? ""}`;
}

function itemsNear(dimension: Dimension, cell: Vector3): Entity[] {
  const location = Vector3Utils.add(cell, { x: 0.5, y: 0.5, z: 0.5 });
  return dimension.getEntities({ type: "minecraft:item", location, maxDistance: REACH });
}

/**
 * Takes back what tracked containers spill. `setType` over a container drops its items, which the history holds too,
 * so an undo would double them.
 */
export class Spills {
  private readonly bySection = new Map<string, Held[]>();

  /** Notes what the containers among some cells hold. */
  *note(stepper: Stepper, origin: Vector3, mask: Mask): Job {
    const { dimension } = stepper;
    const held = this.bySection.get(sectionKey(origin)) ?? [];
    for (const cell of cellsOf(origin, matching(dimension, origin, mask, { types: blockIds().holders }))) {
      yield* stepper.stepFor(0.3, origin, cellMask(cell));
      const block = dimension.getBlock(cell)!;
      const container = block.getComponent("minecraft:inventory")?.container;
      if (!container || container.emptySlotsCount === container.size) continue;
      const items = new Map<string, number>();
      for (let slot = 0, { size } = container; slot < size; slot++) {
        const item = container.getItem(slot);
        if (item) items.set(kindOf(item), (items.get(kindOf(item)) ?? 0) + item.amount);
      }
      held.push({ cell, typeId: block.typeId, items, lying: new Set(itemsNear(dimension, cell).map(({ id }) => id)) });
      this.bySection.set(sectionKey(origin), held);
    }
  }

  /** Removes from the ground the items of those containers in a section that have been replaced. */
  *collect(stepper: Stepper, origin: Vector3): Job {
    const { dimension } = stepper;
    for (const { cell, typeId, items, lying } of this.bySection.get(sectionKey(origin)) ?? []) {
      yield* stepper.stepFor(0.1, origin, cellMask(cell));
      if (dimension.getBlock(cell)!.typeId === typeId) continue;
      for (const entity of itemsNear(dimension, cell).filter(({ id }) => !lying.has(id))) {
        const item = entity.getComponent("minecraft:item")!.itemStack;
        const left = (items.get(kindOf(item)) ?? 0) - item.amount;
        if (left < 0) continue;
        items.set(kindOf(item), left);
        entity.remove();
      }
    }
  }
}
