import { ScenarioError } from "../errors";
import { type Server } from "../server";
import { HOTBAR_SLOTS, INVENTORY_SLOTS, type PlayerState } from "../world/entities";
import { addItem, type Item, listItems, withSlot } from "../world/items";

/** What a player carries. */
export class Inventory {
  constructor(
    private readonly server: Server,
    private readonly player: PlayerState,
  ) {}

  get held(): Item | undefined {
    return this.player.inventory[this.player.selectedSlot];
  }

  /** Selects the item if the player has it, and otherwise gives it. Air selects an empty hand. */
  hold(typeId: string): void {
    const { player } = this;
    if (!this.server.itemKind(typeId)) throw new ScenarioError(`Unknown item ${typeId}`);
    const empty = [player.selectedSlot, ...Array(INVENTORY_SLOTS).keys()].find((slot) => !player.inventory[slot]);
    const owned = listItems(player.inventory).find((item) => item.typeId === typeId)?.slot;
    const slot = (this.held?.typeId === typeId ? player.selectedSlot : owned) ?? empty;
    if (slot === undefined) throw new ScenarioError(`${player.name}'s inventory is full`);
    const item = player.inventory[slot] ?? (typeId === "minecraft:air" ? undefined : { typeId, amount: 1 });
    if (slot < HOTBAR_SLOTS) player.selectedSlot = slot;
    else player.inventory = withSlot(player.inventory, slot, this.held);
    player.inventory = withSlot(player.inventory, player.selectedSlot, item);
  }

  give(item: Item): void {
    if (this.add(item) > 0) throw new ScenarioError(`${this.player.name}'s inventory is full`);
  }

  /** Adds a stack to the inventory, and returns the amount that did not fit. */
  add(item: Item): number {
    const [slots, left] = addItem(this.player.inventory, INVENTORY_SLOTS, item, this.server.maxAmount(item.typeId));
    this.player.inventory = slots;
    return left;
  }

  useUp(typeId: string): void {
    const { player } = this;
    const stack = listItems(player.inventory).find((item) => item.typeId === typeId);
    if (!stack) throw new ScenarioError(`${player.name} is in survival mode and has no ${typeId}: use @give`);
    const { slot, amount, ...item } = stack;
    player.inventory = withSlot(player.inventory, slot, amount > 1 ? { ...item, amount: amount - 1 } : undefined);
  }
}
