import { Vector3Utils } from "@minecraft/math";
import { type Container, type Dimension, type Entity, type ItemStack, type Player, world } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { CHEST_SLOTS, containerOf, printOf, type Stack, stacksIn, withAmount } from "../../hands/holdings";
import type { Transfer } from "./ledger";
import type { Pool } from "./pool";

// Taking items out of the three kinds of place, and putting them in. The place must be loaded.

/** How far from where they spilled items are looked for. */
const SPILL_REACH = 6;

/** The player with an id, if they are in the world. */
export function playerWith(id: string): Player | undefined {
  return world.getAllPlayers().find((player) => player.id === id);
}

function containerFor(dimension: Dimension, { cell, player }: Transfer): Container | undefined {
  if (player !== undefined) return playerWith(player)?.getComponent("minecraft:inventory")?.container;
  const block = dimension.getBlock(cell);
  return block && containerOf(block);
}

/** The dropped items in and around a box. */
export function itemsNear(dimension: Dimension, box: BoundingBox): Entity[] {
  const { min, max } = BoundingBoxUtils.dilate(box, { x: SPILL_REACH, y: SPILL_REACH, z: SPILL_REACH });
  return dimension.getEntities({ type: "minecraft:item", location: min, volume: Vector3Utils.subtract(max, min) });
}

/** The stack that a dropped item is, unless it has gone. One that is overfull is left alone, as a script cannot always split it. */
export function stackOfItem(entity: Entity): ItemStack | undefined {
  const item = entity.isValid ? entity.getComponent("minecraft:item")?.itemStack : undefined;
  return item && item.amount <= item.maxAmount ? item : undefined;
}

/** Takes some of a dropped item's stack into a pool. */
export function pickUp(entity: Entity, item: ItemStack, amount: number, pool: Pool): void {
  const { dimension, location } = entity;
  const [taken, rest] = [withAmount(item, amount), amount < item.amount && withAmount(item, item.amount - amount)];
  entity.remove();
  pool.add(taken);
  if (rest) dimension.spawnItem(rest, location);
}

/** Sets a slot. If the game cuts an overfull stack down, the rest goes wherever it fits. Returns what does not. */
function setSlot(container: Container, slot: number, item: ItemStack | undefined): ItemStack | undefined {
  container.setItem(slot, item);
  if (!item || item.amount <= item.maxAmount) return undefined;
  const cut = item.amount - container.getItem(slot)!.amount;
  return cut > 0 ? container.addItem(withAmount(item, cut)) : undefined;
}

/** Drops a stack at a transfer's player, or else in its cell. */
function dropAt(dimension: Dimension, line: Transfer, item: ItemStack): void {
  const player = line.player !== undefined ? playerWith(line.player) : undefined;
  const location = player?.location ?? Vector3Utils.add(line.cell, { x: 0.5, y: 0.5, z: 0.5 });
  (player?.dimension ?? dimension).spawnItem(item, location);
}

/** Takes as many of a transfer's items as are there, and the repair does not hold, into a pool. */
export function takeFrom(dimension: Dimension, line: Transfer, pool: Pool): void {
  const wanted = (item: ItemStack): number =>
    printOf(item) === line.print ? Math.min(item.amount, line.amount - line.held) : 0;
  for (const entity of line.ground ? itemsNear(dimension, { min: line.cell, max: line.cell }) : []) {
    const item = line.held < line.amount ? stackOfItem(entity) : undefined;
    const amount = item ? wanted(item) : 0;
    if (amount > 0) pickUp(entity, item!, amount, pool);
    line.held += amount;
  }
  const container = line.ground ? undefined : containerFor(dimension, line);
  const ownSlotFirst = (a: Stack, b: Stack): number => Number(b.slot === line.slot) - Number(a.slot === line.slot);
  for (const { slot, item } of container ? stacksIn(container).sort(ownSlotFirst) : []) {
    const amount = line.held < line.amount ? wanted(item) : 0;
    if (amount === 0) continue;
    const rest = amount < item.amount ? withAmount(item, item.amount - amount) : undefined;
    if (rest && rest.amount + amount < item.amount) continue;
    const spare = setSlot(container!, slot, rest);
    pool.add(withAmount(item, amount));
    line.held += amount;
    if (spare) dropAt(dimension, line, spare);
  }
}

/** Puts a stack into a slot if that is free or has room for it, or else wherever it fits. Returns what does not. */
function putIn(container: Container, item: ItemStack, wanted: number | undefined): ItemStack | undefined {
  const slot = wanted !== undefined && container.size === CHEST_SLOTS ? wanted % CHEST_SLOTS : wanted;
  if (slot === undefined || slot >= container.size) return container.addItem(item);
  const there = container.getItem(slot);
  if (there && !(there.isStackableWith(item) && there.amount + item.amount <= there.maxAmount))
    return container.addItem(item);
  return setSlot(container, slot, withAmount(item, item.amount + (there?.amount ?? 0)));
}

/** Gives up to a number of the items that a transfer holds. What a container has no room for stays held. */
export function giveTo(dimension: Dimension, line: Transfer, most: number, pool: Pool): void {
  const container = line.ground ? undefined : containerFor(dimension, line);
  const mayDrop = line.ground || line.player !== undefined;
  for (let left = Math.min(most, line.held); left > 0 && (container || mayDrop);) {
    const item = pool.next(line, left);
    if (!item) return;
    const rest = container ? putIn(container, item, line.slot) : item;
    if (rest && mayDrop) dropAt(dimension, line, rest);
    const given = item.amount - (rest && !mayDrop ? rest.amount : 0);
    pool.remove(line.print, given);
    line.held -= given;
    left -= given;
    if (given < item.amount) return;
  }
}
