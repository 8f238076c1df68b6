import type { Dimension, Vector3 } from "@minecraft/server";
import { type Area, type Author, enforceRights, type Rights, shapeWithin } from "../../src/index";
import type { Actor } from "../session/actor";
import { journal } from "../session/journal";
import { Refusal } from "../session/refusal";
import { sessionOf } from "../session/session";
import { zoneText } from "../text/index";
import { type WorldZone, zoneMap, zones } from "./store";
import { openTo, ownedBy } from "./territories";

/** What an author is limited to at this moment. Someone who has lost all rights is a guest of no zone. */
function rightsOf({ id }: Author): Rights<WorldZone> | undefined {
  const { access } = sessionOf(id);
  const rank = access?.rank ?? "operator";
  if (rank === "operator") return undefined;
  const isGuest = rank !== "builder";
  return {
    territory: isGuest ? ownedBy(id) : openTo(id),
    isGuest,
    onClipped: () => (sessionOf(id).edgeRemark = isGuest ? zoneText.guestsEdge : zoneText.protectedEdge),
  };
}

/** Puts the gate on the world's history. No edit, reading, undo or redo gets past it. */
export function installGate(): void {
  enforceRights(journal, zoneMap, rightsOf);
}

/** Whether an actor may change a cell. */
export function mayChange({ author, dimension }: Actor, cell: Vector3): boolean {
  const rights = rightsOf(author);
  return !rights || zones().isIn(rights.territory, dimension.id, cell);
}

/** Whether an actor may read a cell, or be taken there. */
export function mayReach(actor: Actor, cell: Vector3): boolean {
  return !actor.isGuest || mayChange(actor, cell);
}

/** Refuses a guest a cell outside their zones. `what` is what they would do there. */
export function requireReach(actor: Actor, cell: Vector3, what: string): void {
  if (!mayReach(actor, cell)) throw new Refusal(zoneText.guestsOnly(what));
}

/** The part of an area that lies in a guest's zones. */
export function withinOwnZones({ author }: Actor, dimension: Dimension, area: Area): Area {
  return shapeWithin(zones(), ownedBy(author.id), dimension.id, area);
}
