import type { ItemStack, Vector3 } from "@minecraft/server";
import { allMasks, type Brush, brushEdit, type Edit, SavedRecords } from "../../src/index";
import { editWithBlueprint, existingName } from "../actions/blueprints";
import { clipboardOf } from "../actions/clipboard";
import { patternOf } from "../actions/fill";
import { runEdit } from "../actions/work";
import type { Actor } from "../session/actor";
import { inventoryOf } from "../session/inventory";
import { Refusal } from "../session/refusal";
import { brushText } from "../text/index";
import { takeInHand, TOOLS } from "./items";

export const BRUSH_KINDS = ["sphere", "cylinder", "paint", "smooth", "erase", "blueprint"] as const;

/** What is saved on a brush. */
export interface BrushSettings {
  kind: (typeof BRUSH_KINDS)[number];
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

/** Makes one stroke at a block. */
export function stroke(actor: Actor, settings: BrushSettings, target: Vector3): Promise<void> {
  const { kind, pattern, radius } = settings;
  const mask = allMasks(settings.mask, actor.session.mask);
  const editOf = (brush: Brush): Edit => brushEdit(actor.dimension, target, { ...brush, mask });
  if (kind === "smooth" || kind === "erase") return runEdit(actor, editOf({ kind, radius }));
  if (kind !== "blueprint") return runEdit(actor, editOf({ kind, radius, pattern: patternOf(actor, pattern ?? "") }));
  if (pattern === undefined) return runEdit(actor, editOf({ kind, clipboard: clipboardOf(actor) }));
  return editWithBlueprint(actor, existingName(pattern), (clipboard) => editOf({ kind, clipboard }));
}
