import { type ItemStack, world } from "@minecraft/server";
import { TOOLS } from "./items";

const TOOL_IDS = new Set<string>(Object.values(TOOLS));

/** Whether an item is one of Strata's tools. */
export function isTool(item: ItemStack | undefined): item is ItemStack {
  return item !== undefined && TOOL_IDS.has(item.typeId);
}

/** Whether hitting with an item does something. */
export function canHit(item: ItemStack | undefined): item is ItemStack {
  return item?.typeId === TOOLS.wand || item?.typeId === TOOLS.navigator || item?.typeId === TOOLS.brush;
}

/** Keeps a click with a tool from opening or breaking the block. */
export function cancelToolClicks(): void {
  world.beforeEvents.playerInteractWithBlock.subscribe((event) => {
    if (isTool(event.itemStack)) event.cancel = true;
  });
  world.beforeEvents.playerBreakBlock.subscribe((event) => {
    if (canHit(event.itemStack)) event.cancel = true;
  });
}
