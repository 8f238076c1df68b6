import {
  type Clipboard,
  composeTransforms,
  copyQuery,
  flipUpsideDown,
  type Transform,
  transformClipboard,
  type Transformed,
  type Turn,
} from "../../src/index";
import type { Actor } from "../session/actor";
import type { Lifted, Preview } from "../session/preview";
import { Refusal } from "../session/refusal";
import { setting } from "../session/settings";
import { clipboardText, previewText } from "../text/index";
import { clipboardOf } from "./clipboard";
import { adjustPreview, figureOf, previewOf } from "./preview";
import { follow, runQuery } from "./work";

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

/** Rotates or scales the selected blocks of a move's preview. Only its outline changes until it is confirmed. */
async function transformLifted(
  actor: Actor,
  preview: Preview,
  { shape, pivot }: Lifted,
  transform: Transform,
): Promise<void> {
  const whole = composeTransforms(preview.wholeTransform(), transform);
  const copy = await runQuery(actor, copyQuery(actor.dimension, shape, pivot));
  try {
    const { clipboard } = await transformAs(actor, copy, whole);
    try {
      const figure = await figureOf(actor, clipboard);
      adjustPreview(actor, () => preview.replace(figure, whole));
    } finally {
      clipboard.dispose();
    }
  } finally {
    copy.dispose();
  }
}

function transformAs(actor: Actor, clipboard: Clipboard, transform: Transform): Promise<Transformed> {
  return follow(actor, clipboardText.transforming, (options) =>
    transformClipboard(clipboard, transform, { ...options, maxCells: setting("limit") }),
  );
}

/** Rotates by any angle or scales the actor's preview if they have one, and their clipboard unless the preview is a move. */
export async function transformHeld(actor: Actor, transform: Transform, reply: string): Promise<void> {
  requireTurnable(actor);
  const [{ session }, { preview }] = [actor, actor.session];
  if (preview?.lifted) return transformLifted(actor, preview, preview.lifted, transform);
  const { clipboard, leftOut } = await transformAs(actor, clipboardOf(actor), transform);
  const isPinned = preview && session.preview === preview;
  session.replaceClipboard(clipboard);
  actor.tell(reply + clipboardText.noPlace(leftOut));
  if (!isPinned) return;
  const figure = await figureOf(actor, clipboard);
  session.preview = preview;
  adjustPreview(actor, () => preview.replace(figure));
}
