import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import {
  BoundingBoxUtils,
  type Clipboard,
  outlineOf,
  type Region,
  selectQuery,
  transformedMoveEdit,
  turnedMoveEdit,
  VectorMath,
} from "../../src/index";
import type { Actor } from "../session/actor";
import { type Figure, type Lifted, type PlaceOptions, Preview } from "../session/preview";
import { Refusal } from "../session/refusal";
import { shifted } from "../session/selection";
import { previewText } from "../text/index";
import { clipboardOf } from "./clipboard";
import { moveOf, pasteAt, selectBox } from "./place";
import { selectedShape } from "./select";
import { follow, runEdit, runQuery } from "./work";

/** The actor's preview, if one is pinned in the dimension that they are in. */
export function previewHere({ session: { preview }, dimension }: Actor): Preview | undefined {
  return preview?.dimension.id === dimension.id ? preview : undefined;
}

/** The actor's preview, which must be pinned in the dimension that they are in. */
export function previewOf(actor: Actor): Preview {
  const { preview } = actor.session;
  if (!preview) throw new Refusal(previewText.none);
  if (!previewHere(actor)) throw new Refusal(previewText.elsewhere(preview.dimension.id));
  return preview;
}

/** Changes the actor's preview, and tells them where it is now. */
export function adjustPreview(actor: Actor, change: (preview: Preview) => void): void {
  const preview = previewOf(actor);
  change(preview);
  // A large edit that waited for /confirm was the preview as it lay before.
  actor.session.pending = undefined;
  actor.tell(previewText.lies(preview));
}

function trace(actor: Actor, source: Clipboard | Region): Promise<Vector3[]> {
  return follow(actor, previewText.outlining, (options) => outlineOf(source, options));
}

/** A clipboard's shape as it is turned now. */
export async function figureOf(actor: Actor, clipboard: Clipboard): Promise<Figure> {
  return { box: clipboard.bounds!, outline: await trace(actor, clipboard) };
}

function pin(actor: Actor, preview: Preview): void {
  Object.assign(actor.session, { preview, pending: undefined });
  actor.tell(previewText.lies(preview) + previewText.howTo(actor.form !== undefined));
}

/** Pins the outline of the actor's clipboard, with its anchor at a cell. */
export async function previewPaste(actor: Actor, anchor: Vector3, options: PlaceOptions): Promise<void> {
  actor.requirePlayer();
  pin(actor, new Preview(actor.dimension, await figureOf(actor, clipboardOf(actor)), anchor, options));
}

/** Pins the outline of the selected blocks, some way from where they are. */
export async function previewMove(actor: Actor, by: Vector3, options: PlaceOptions): Promise<void> {
  actor.requirePlayer();
  const [shape, { selection }] = [selectedShape(actor), actor.session];
  const blocks = await runQuery(actor, selectQuery(actor.dimension, shape, "#existing"));
  if (!shape.bounds || blocks.isEmpty()) throw new Refusal(previewText.onlyAir);
  const pivot = shape.bounds.min;
  const outline = (await trace(actor, blocks)).map((point) => Vector3Utils.subtract(point, pivot));
  const figure = { box: BoundingBoxUtils.translate(shape.bounds, VectorMath.negate(pivot)), outline };
  pin(actor, new Preview(actor.dimension, figure, Vector3Utils.add(pivot, by), options, { shape, pivot, selection }));
}

function makeMove(
  actor: Actor,
  preview: Preview,
  { shape, pivot, selection }: Lifted,
  then: () => void,
): Promise<void> {
  const { session, dimension } = actor;
  const { turn, options, bounds } = preview;
  const offset = Vector3Utils.subtract(preview.anchor, pivot);
  const isTurned = turn.quarters > 0 || turn.mirrored || preview.transform !== undefined;
  if (isTurned && session.mask) throw new Refusal(previewText.turnedUnderMask);
  if (preview.transform && options.entities) throw new Refusal(previewText.entitiesStay);
  const edit = preview.transform
    ? transformedMoveEdit(
        dimension,
        shape,
        { pivot, transform: preview.wholeTransform(), offset },
        { skipAir: options.noair },
      )
    : isTurned
      ? turnedMoveEdit(
          dimension,
          shape,
          { pivot, turn, offset },
          { skipAir: options.noair, entities: options.entities },
        )
      : moveOf(actor, "move", shape, offset, options);
  return runEdit(actor, edit, () => {
    then();
    if (!options.select) return;
    if (isTurned) selectBox(actor, bounds);
    else if (session.selection === selection) session.selection = shifted(selection, offset);
  });
}

/** Makes the edit that the actor's preview shows. It stays pinned until that has worked. */
export function confirmPreview(actor: Actor): Promise<void> {
  const preview = previewOf(actor);
  const unpin = (): void => void (actor.session.preview = undefined);
  if (preview.lifted) return makeMove(actor, preview, preview.lifted, unpin);
  return pasteAt(actor, preview.anchor, preview.options, unpin);
}
