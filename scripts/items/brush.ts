import type { ItemStack, Player } from "@minecraft/server";
import { SavedRecords } from "../../src/index";
import type { Actor } from "../session/actor";
import { inventoryOf, itemIds } from "../session/inventory";
import { Refusal } from "../session/refusal";
import { brushText } from "../text/index";
import { takeInHand, TOOLS } from "./items";

export const BRUSH_KINDS = [
  ...(["sphere", "cylinder", "paint", "smooth", "erase", "blueprint"] as const),
  ...(["raise", "lower", "flatten", "erode", "overlay"] as const),
  ...(["melt", "roughen", "forest", "scatter"] as const),
] as const;
export type BrushKind = (typeof BRUSH_KINDS)[number];

/** Whether a kind of brush builds with a pattern. */
export function hasPattern(kind: BrushKind): kind is "sphere" | "cylinder" | "paint" | "overlay" {
  return kind === "sphere" || kind === "cylinder" || kind === "paint" || kind === "overlay";
}

/** Whether a kind of brush works on the ground, and so has a strength. */
export function hasStrength(kind: BrushKind): boolean {
  return !hasPattern(kind) && kind !== "erase" && kind !== "blueprint";
}

/** What is saved on a brush. */
export interface BrushSettings {
  kind: BrushKind;
  /** For a blueprint brush, the blueprint's name; without one it stamps the clipboard. For a forest its kind, and for a scatter its list. */
  pattern?: string;
  radius: number;
  mask?: string;
  strength?: number;
}

function recordsOf(item: ItemStack): SavedRecords {
  return new SavedRecords("strata:", item);
}

/** A brush's settings, if it has been set up. */
export function readBrush(item: ItemStack): BrushSettings | undefined {
  return recordsOf(item).read<BrushSettings>("brush");
}

/** Saves settings on the actor's brush, and puts it in their hand. */
export function equipBrush(actor: Actor, settings: BrushSettings): void {
  const player = actor.requirePlayer();
  if (!takeInHand(player, TOOLS.brush)) throw new Refusal(brushText.noRoom);
  const inventory = inventoryOf(player);
  const item = inventory.getItem(player.selectedSlotIndex)!;
  const summary = brushText.summary(settings);
  recordsOf(item).write({ brush: settings });
  item.setLore(summary);
  inventory.setItem(player.selectedSlotIndex, item);
  actor.tell(brushText.ready(summary));
}

/** The settings of the brush in a player's hand, or else of the first one that they carry, if it has been set up. */
export function brushOf(player: Player): BrushSettings | undefined {
  const items = itemIds(player);
  const slot = items[player.selectedSlotIndex] === TOOLS.brush ? player.selectedSlotIndex : items.indexOf(TOOLS.brush);
  return slot < 0 ? undefined : readBrush(inventoryOf(player).getItem(slot)!);
}

/** The settings of the actor's brush, which must have been set up. */
export function carriedBrush(actor: Actor): BrushSettings {
  const settings = brushOf(actor.requirePlayer());
  if (!settings) throw new Refusal(brushText.notSetUp);
  return settings;
}
