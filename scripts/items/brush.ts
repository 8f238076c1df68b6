import type { ItemStack, Vector3 } from "@minecraft/server";
import { allMasks, type Brush, brushEdit, type Edit, SavedRecords } from "../../src/index";
import { editWithBlueprint, existingName } from "../actions/blueprints";
import { clipboardOf } from "../actions/clipboard";
import { patternOf } from "../actions/fill";
import { runEdit } from "../actions/work";
import type { Actor } from "../session/actor";
import { inventoryOf, itemIds } from "../session/inventory";
import { Refusal } from "../session/refusal";
import { brushText } from "../text/index";
import { takeInHand, TOOLS } from "./items";

export const BRUSH_KINDS = [
  ...(["sphere", "cylinder", "paint", "smooth", "erase", "blueprint"] as const),
  ...(["raise", "lower", "flatten", "erode", "overlay"] as const),
] as const;
type BrushKind = (typeof BRUSH_KINDS)[number];

/** Whether a kind of brush builds with a pattern. */
export function hasPattern(kind: BrushKind): kind is "sphere" | "cylinder" | "paint" | "overlay" {
  return kind === "sphere" || kind === "cylinder" || kind === "paint" || kind === "overlay";
}

/** What is saved on a brush. */
export interface BrushSettings {
  kind: BrushKind;
  /** For a blueprint brush, the blueprint's name; without one it stamps the clipboard. */
  pattern?: string;
  radius: number;
  mask?: string;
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
  const summary = brushText.summary(settings.kind, settings.pattern, settings.radius, settings.mask);
  recordsOf(item).write({ brush: settings });
  item.setLore(summary);
  inventory.setItem(player.selectedSlotIndex, item);
  actor.tell(brushText.ready(summary));
}

/** The settings of the brush in the actor's hand, or else of the first one that they carry. */
export function carriedBrush(actor: Actor): BrushSettings {
  const player = actor.requirePlayer();
  const items = itemIds(player);
  const slot = items[player.selectedSlotIndex] === TOOLS.brush ? player.selectedSlotIndex : items.indexOf(TOOLS.brush);
  const settings = slot < 0 ? undefined : readBrush(inventoryOf(player).getItem(slot)!);
  if (!settings) throw new Refusal(brushText.notSetUp);
  return settings;
}

/** Makes one stroke at a block. */
export function stroke(actor: Actor, settings: BrushSettings, target: Vector3): Promise<void> {
  const { kind, pattern, radius } = settings;
  const mask = allMasks(settings.mask, actor.session.mask);
  const editOf = (brush: Brush): Edit => brushEdit(actor.dimension, target, { ...brush, mask });
  if (kind === "smooth" || kind === "erase") return runEdit(actor, editOf({ kind, radius }));
  if (hasPattern(kind)) {
    return runEdit(actor, editOf({ kind, radius, pattern: patternOf(actor, pattern ?? "", kind === "overlay") }));
  }
  if (kind !== "blueprint") {
    const brush = { kind, radius, surface: settings.mask, mask: actor.session.mask };
    return runEdit(actor, brushEdit(actor.dimension, target, brush));
  }
  if (pattern === undefined) return runEdit(actor, editOf({ kind, clipboard: clipboardOf(actor) }));
  return editWithBlueprint(actor, existingName(pattern), (clipboard) => editOf({ kind, clipboard }));
}
