import { type Block, type Dimension, type ItemStack, SignSide, system, type Vector3 } from "@minecraft/server";
import type { Cells, Reading } from "../protocol";

/** Long enough for a block without support to break, and for water to start flowing. */
export const SETTLING_TICKS = 12;

function short(id: string): string {
  return id.replace("minecraft:", "");
}

function describeItem(item: ItemStack): string {
  const enchantments = item.getComponent("minecraft:enchantable")?.getEnchantments() ?? [];
  const damage = item.getComponent("minecraft:durability")?.damage;
  return [
    `${item.amount} ${short(item.typeId)}`,
    ...[item.nameTag ?? [], item.getLore()].flat().map((text) => `'${text}'`),
    ...enchantments.map(({ type, level }) => `${short(type.id)} ${level}`),
    ...(damage ? [`damage ${damage}`] : []),
  ].join(" ");
}

function describeBlock(block: Block): string {
  const states = Object.entries(block.permutation.getAllStates()).map(([name, value]) => `${short(name)}=${value}`);
  // The game moves a source between these two ids by itself.
  const parts = [
    short(block.typeId).replace("flowing_water", "water") + (states.length > 0 ? `[${states.sort()}]` : ""),
  ];
  if (block.isWaterlogged) parts.push("waterlogged");
  const container = block.getComponent("minecraft:inventory")?.container;
  for (let slot = 0; container && slot < container.size; slot++) {
    const item = container.getItem(slot);
    if (item) parts.push(`slot ${slot}: ${describeItem(item)}`);
  }
  const sign = block.getComponent("minecraft:sign");
  if (sign) parts.push(`front '${sign.getText(SignSide.Front)}'`, `back '${sign.getText(SignSide.Back)}'`);
  if (sign?.isWaxed) parts.push("waxed");
  return parts.join(", ");
}

/** The block in a cell, which must be loaded. */
export function blockAt(dimension: Dimension, cell: Vector3): Block {
  const block = dimension.getBlock(cell);
  if (!block) throw new Error(`the block at ${cell.x} ${cell.y} ${cell.z} is not loaded`);
  return block;
}

/** Reads a box cell by cell once it has settled, without the searches that Strata relies on, and takes away the drops. */
export async function read(dimension: Dimension, from: Vector3, to: Vector3): Promise<Reading> {
  await system.waitTicks(SETTLING_TICKS);
  const cells: Cells = {};
  for (let y = from.y; y <= to.y; y++) {
    for (let x = from.x; x <= to.x; x++) {
      for (let z = from.z; z <= to.z; z++) {
        const block = blockAt(dimension, { x, y, z });
        if (!block.isAir) cells[`${x} ${y} ${z}`] = describeBlock(block);
      }
    }
    await system.waitTicks(1);
  }
  const drops: string[] = [];
  for (const drop of dimension.getEntities({ type: "minecraft:item" })) {
    const item = drop.getComponent("minecraft:item")?.itemStack;
    drops.push(item ? describeItem(item) : "an item");
    drop.remove();
  }
  return { cells, drops };
}
