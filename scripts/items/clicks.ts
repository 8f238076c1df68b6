import { EntitySwingSource, type ItemStack, Player, system, type Vector3, world } from "@minecraft/server";
import { CellUtils, faceFromDirection } from "../../src/index";
import { Actor } from "../session/actor";
import { defer } from "../session/defer";
import { heldItem } from "../session/inventory";
import { canHit, isTool } from "./is-tool";
import { Press } from "./press";

/** One press of a button with a tool in hand. */
export interface Click {
  readonly actor: Actor;
  readonly button: "hit" | "use";
  readonly item: ItemStack;
  /** The block that was clicked, if it was within the player's reach. */
  cell?: Vector3;
  /** The cell in front of the face that was used. */
  front?: Vector3;
  readonly press: Press;
}

/** The events of one click come within this many ticks of each other. */
const SAME_CLICK_TICKS = 4;
/** A held button repeats its event more often than this. */
const HELD_TICKS = 10;

/** Turns the several events that the game raises for a click into one call, made where the world may be changed. */
export function onToolClick(handle: (click: Click) => void): void {
  const latest = new Map<string, { click: Click; tick: number }>();

  function notice(player: Player, button: Click["button"], item: ItemStack, cell?: Vector3, isRepeat = false): void {
    const [last, tick] = [latest.get(player.id), system.currentTick];
    if (last?.click.button === button && last.click.item.typeId === item.typeId) {
      const elsewhere = cell && last.click.cell && !CellUtils.same(cell, last.click.cell);
      const { press } = last.click;
      // A quick tap can arrive marked as a repeat, so a repeat counts if nothing came before it.
      const isSame = isRepeat
        ? tick - last.tick <= HELD_TICKS
        : tick - last.tick <= SAME_CLICK_TICKS && !elsewhere && !press.wasLetGo;
      if (isSame || press.isCharging) {
        last.click.cell ??= cell;
        if (cell) last.tick = tick;
        if (cell) press.repeated();
        return;
      }
    }
    last?.click.press.letGo();
    const click = { actor: Actor.of(player), button, item, cell, press: new Press(player) };
    latest.set(player.id, { click, tick });
    defer(() => handle(click));
  }

  function endCharge(player: Player): void {
    const press = latest.get(player.id)?.click.press;
    if (press?.isCharging) press.letGo();
  }

  world.beforeEvents.playerInteractWithBlock.subscribe((event) => {
    const item = event.itemStack;
    if (!isTool(item)) return;
    const [player, cell] = [event.player, event.block.location];
    notice(player, "use", item, cell, !event.isFirstEvent);
    latest.get(player.id)!.click.front ??= CellUtils.side(cell, faceFromDirection(event.blockFace));
  });
  world.afterEvents.itemUse.subscribe(({ source, itemStack }) => {
    if (isTool(itemStack) && source.isValid) notice(source, "use", itemStack);
  });
  world.afterEvents.itemStartUse.subscribe(({ source, itemStack }) => {
    if (!isTool(itemStack) || !source.isValid) return;
    endCharge(source);
    notice(source, "use", itemStack);
    latest.get(source.id)!.click.press.charge();
  });
  world.afterEvents.itemStopUse.subscribe(({ source }) => endCharge(source));
  world.beforeEvents.playerBreakBlock.subscribe((event) => {
    const item = event.itemStack;
    if (canHit(item)) notice(event.player, "hit", item, event.block.location);
  });
  world.afterEvents.entityHitBlock.subscribe(({ damagingEntity, hitBlock }) => {
    if (!(damagingEntity instanceof Player) || !damagingEntity.isValid) return;
    const item = heldItem(damagingEntity);
    if (canHit(item)) notice(damagingEntity, "hit", item, hitBlock.location);
  });
  world.afterEvents.playerSwingStart.subscribe(({ player, heldItemStack, swingSource }) => {
    const isHit = swingSource === EntitySwingSource.Attack || swingSource === EntitySwingSource.Mine;
    if (isHit && canHit(heldItemStack) && player.isValid) notice(player, "hit", heldItemStack);
  });
  world.afterEvents.playerLeave.subscribe(({ playerId }) => latest.delete(playerId));
}
