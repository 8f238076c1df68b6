import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, connectedQuery, Region, type Shape, toCell } from "../../src/index";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import {
  emptySelection,
  hasPoints,
  type PlayerSelection,
  shapeBetween,
  shapeOf,
  shifted,
  withPoint,
} from "../session/selection";
import { selectionText } from "../text/index";
import { runQuery } from "./work";

/** The actor's selection, which must have been begun in the dimension that they are in. */
export function selectionHere({ session: { selection }, dimension }: Actor): PlayerSelection {
  if (!selection.dimension) throw new Refusal(selectionText.none);
  if (selection.dimension.id !== dimension.id) throw new Refusal(selectionText.elsewhere(selection.dimension.id));
  return selection;
}

/** The shape that the actor's corners describe. */
export function draftShape(actor: Actor): Shape {
  const { draft, kind, pos1 } = selectionHere(actor);
  if (!draft) throw new Refusal(hasPoints(kind) ? selectionText.noPoints : selectionText.missingCorner(pos1 ? 2 : 1));
  return draft;
}

/** The cells that the actor has selected. */
export function selectedShape(actor: Actor): Shape {
  actor.noted.usedStack = actor.session.selection.stack.length > 0;
  return shapeOf(selectionHere(actor)) ?? draftShape(actor);
}

/** Whether the cells in a box can be counted within the tick of a click. A small shape's estimate is far off. */
function isSmall(box: BoundingBox): boolean {
  const { x, y, z } = BoundingBoxUtils.getSpan(box);
  return x <= 32 && y * z <= 64;
}

/** Ends a sentence about the corners with the size of their shape, and says if that is only a draft. */
export function withSize(sentence: string, { draft, kind, stack }: PlayerSelection): string {
  const isKnown = kind === "box" || kind === "connected";
  const counted = !isKnown && draft?.bounds && isSmall(draft.bounds) ? Region.from(draft).size : undefined;
  const size = draft ? selectionText.holding(counted ?? draft.estimate, isKnown || counted !== undefined) : "";
  return `${sentence}${size}.${stack.length > 0 ? selectionText.draftOnly : ""}`;
}

/** A selection with its draft worked out again. If a round one would be too large, only the corner `keep` stays. */
export async function redrafted(actor: Actor, selection: PlayerSelection, keep: 1 | 2): Promise<PlayerSelection> {
  const { kind, dimension, pos1, pos2 } = selection;
  if (kind === "connected") {
    return { ...selection, draft: dimension && pos1 && (await runQuery(actor, connectedQuery(dimension, pos1))) };
  }
  const draft = shapeBetween(kind, pos1, pos2);
  return draft || !pos1 || !pos2 ? { ...selection, draft } : { ...selection, draft, [`pos${3 - keep}`]: undefined };
}

/** Sets a corner, or adds a point. One in another dimension starts a new selection. */
export async function setCorner(actor: Actor, corner: 1 | 2, location: Vector3): Promise<void> {
  const { session, dimension } = actor;
  const at = toCell(location);
  const old = session.selection;
  const elsewhere = old.dimension !== undefined && old.dimension.id !== dimension.id;
  const here = { ...(elsewhere ? emptySelection(old.kind) : old), dimension };
  const moved = { ...here, [`pos${corner}`]: at };
  if (hasPoints(old.kind)) session.selection = withPoint(here, at);
  else session.selection = old.kind === "connected" && corner === 2 ? moved : await redrafted(actor, moved, corner);
  const { points } = session.selection;
  const sentence = points ? selectionText.point(points.length, at) : selectionText.corner(corner, at);
  actor.tell(withSize(sentence, session.selection) + (elsewhere ? selectionText.startedOver : ""));
}

/** What makes the actor's selection, as it is now, follow an edit by some way. */
export function following(actor: Actor, by: Vector3): () => void {
  const selection = selectionHere(actor);
  return () => void (actor.session.selection = shifted(selection, by));
}
