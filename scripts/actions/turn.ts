import { flipUpsideDown, type Turn } from "../../src/index";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { clipboardText, previewText } from "../text/index";
import { clipboardOf } from "./clipboard";
import { adjustPreview, figureOf, previewOf } from "./preview";
import { follow } from "./work";

/** Refuses an actor who has neither a preview at hand nor a clipboard. */
export function requireTurnable(actor: Actor): void {
  if (actor.session.preview) previewOf(actor);
  else clipboardOf(actor);
}

/** Turns the actor's preview if they have one, and their clipboard unless the preview is a move. */
export function turnHeld(actor: Actor, turn: Turn, reply: string): void {
  const { session } = actor;
  requireTurnable(actor);
  if (!session.preview?.lifted) {
    const clipboard = clipboardOf(actor);
    session.turnClipboard((turn.mirrored ? clipboard.flipped("x") : clipboard).rotated(90 * turn.quarters));
  }
  if (session.preview) adjustPreview(actor, (preview) => preview.turnBy(turn));
  else actor.tell(reply);
}

/** Turns the actor's clipboard upside down, and its preview with it. */
export async function turnOver(actor: Actor): Promise<void> {
  const { session } = actor;
  const { preview } = session;
  if (preview?.lifted) throw new Refusal(previewText.movesUpright);
  const { clipboard, upright } = await follow(actor, "flip", (options) => flipUpsideDown(clipboardOf(actor), options));
  const isPinned = preview && session.preview === preview;
  session.replaceClipboard(clipboard);
  actor.tell(clipboardText.upturned(upright));
  if (!isPinned) return;
  preview.replace(await figureOf(actor, clipboard));
  session.preview = preview;
}
