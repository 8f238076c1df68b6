import { ItemStack, type Player } from "@minecraft/server";
import { HOTBAR_SLOTS, inventoryOf, itemIds } from "../session/inventory";

/** The ids of the tools, in the order in which they are handed out. */
export const TOOLS = {
  wand: "strata:wand",
  menu: "strata:menu",
  brush: "strata:brush",
  undo: "strata:undo",
  redo: "strata:redo",
  navigator: "strata:navigator",
  inspector: "strata:inspector",
} as const;

/** Gives a player the tools that they lack, leaving an empty hand empty if it can. Returns how many did not fit. */
export function giveTools(player: Player, tools: readonly string[] = Object.values(TOOLS)): number {
  const [items, hand] = [itemIds(player), player.selectedSlotIndex];
  const free = [...[...items.keys()].filter((slot) => slot !== hand), hand].filter((slot) => !items[slot]);
  const missing = tools.filter((tool) => !items.includes(tool));
  for (const [index, tool] of missing.slice(0, free.length).entries()) {
    inventoryOf(player).setItem(free[index], new ItemStack(tool));
  }
  return Math.max(missing.length - free.length, 0);
}

/** Puts a tool in a player's hand: the one held, else the first they have, else a new one. False if there is no room. */
export function takeInHand(player: Player, tool: string): boolean {
  const [inventory, items, hand] = [inventoryOf(player), itemIds(player), player.selectedSlotIndex];
  if (items[hand] === tool) return true;
  const slot = items.indexOf(items.includes(tool) ? tool : undefined);
  if (slot < 0) return false;
  if (!items[slot]) inventory.setItem(slot, new ItemStack(tool));
  if (slot < HOTBAR_SLOTS) player.selectedSlotIndex = slot;
  else inventory.swapItems(slot, hand, inventory);
  return true;
}
