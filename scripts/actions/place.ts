// Pasting and moving, whether typed or confirmed from a preview.
import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, boxShape, type Edit, moveEdit, pasteEdit, type Shape } from "../../src/index";
import type { Actor } from "../session/actor";
import type { PlaceOptions } from "../session/preview";
import { emptySelection } from "../session/selection";
import { clipboardOf } from "./clipboard";
import { editOptions } from "./fill";
import { runEdit } from "./work";

/** The options among some words. */
export function placeOptions(words: readonly (string | undefined)[]): PlaceOptions {
  return { noair: words.includes("noair"), select: words.includes("select"), entities: words.includes("entities") };
}

/** Makes a box the actor's whole selection. */
export function selectBox({ session, dimension }: Actor, { min: pos1, max: pos2 }: BoundingBox): void {
  session.selection = { ...emptySelection(), dimension, pos1, pos2, draft: boxShape(pos1, pos2) };
}

/** Pastes the actor's clipboard with its anchor at a cell. `then` runs once that has been done. */
export function pasteAt(actor: Actor, anchor: Vector3, options: PlaceOptions, then?: () => void): Promise<void> {
  const how = { ...editOptions(actor, "paste"), skipAir: options.noair };
  const edit = pasteEdit(actor.dimension, clipboardOf(actor), anchor, how);
  const { select } = options;
  return runEdit(actor, edit, () => {
    if (select && edit.bounds) selectBox(actor, edit.bounds);
    then?.();
  });
}

/** The edit that moves a shape without turning it. */
export function moveOf(actor: Actor, name: string, shape: Shape, by: Vector3, options: PlaceOptions): Edit {
  const { noair: skipAir, entities } = options;
  return moveEdit(actor.dimension, shape, by, { ...editOptions(actor, name), skipAir, entities });
}
