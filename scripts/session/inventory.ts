import { BlockTypes, type Container, type ItemStack, type Player } from "@minecraft/server";

export const HOTBAR_SLOTS = 9;

/** The blocks of the items that have another id, but for signs. Wheat and beetroot share a crop's id, and plant nothing. */
const PLACED = new Map<string, string | undefined>(
  Object.entries({
    ...{ water_bucket: "water", lava_bucket: "lava", powder_snow_bucket: "powder_snow", banner: "standing_banner" },
    ...{ redstone: "redstone_wire", repeater: "unpowered_repeater", comparator: "unpowered_comparator" },
    ...{ string: "trip_wire", oak_sign: "standing_sign", dark_oak_sign: "darkoak_standing_sign" },
    ...{ wheat_seeds: "wheat", beetroot_seeds: "beetroot", melon_seeds: "melon_stem", pumpkin_seeds: "pumpkin_stem" },
    ...{ torchflower_seeds: "torchflower_crop", pitcher_pod: "pitcher_crop", carrot: "carrots", potato: "potatoes" },
    ...{ sugar_cane: "reeds", cocoa_beans: "cocoa", sweet_berries: "sweet_berry_bush", glow_berries: "cave_vines" },
    ...{ wheat: undefined, beetroot: undefined },
  }).map(([item, block]) => [`minecraft:${item}`, block && `minecraft:${block}`]),
);

/** A player's inventory, whose first slots are the hotbar. */
export function inventoryOf(player: Player): Container {
  return player.getComponent("minecraft:inventory")!.container;
}

/** A copy of the item in a player's hand. */
export function heldItem(player: Player): ItemStack | undefined {
  return inventoryOf(player).getItem(player.selectedSlotIndex);
}

/** The id of the item in each of the first slots, by default in all. */
export function itemIds(player: Player, slots?: number): (string | undefined)[] {
  const inventory = inventoryOf(player);
  return Array.from({ length: slots ?? inventory.size }, (_, slot) => inventory.getItem(slot)?.typeId);
}

/** The id of the block that an item places, if it places one. */
export function blockOfItem(item: string | undefined): string | undefined {
  if (item === undefined || PLACED.has(item)) return item && PLACED.get(item);
  return (BlockTypes.get(item) ?? BlockTypes.get(item.replace(/_sign$/, "_standing_sign")))?.id;
}

/** The ids of the blocks in a player's hotbar, from left to right. */
export function hotbarBlocks(player: Player): string[] {
  return itemIds(player, HOTBAR_SLOTS).flatMap((item) => blockOfItem(item) ?? []);
}

/** The ids of the blocks in the rest of a player's inventory. */
export function storedBlocks(player: Player): string[] {
  return itemIds(player)
    .slice(HOTBAR_SLOTS)
    .flatMap((item) => blockOfItem(item) ?? []);
}
