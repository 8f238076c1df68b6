import { world } from "@minecraft/server";
import { type Author, BlueprintError, Blueprints, BoundingBoxUtils, countCells } from "../../src/index";
import { selectBox } from "../actions/place";
import { selectedShape } from "../actions/select";
import { follow } from "../actions/work";
import type { Actor } from "../session/actor";
import { authorNamed, SERVER } from "../session/authors";
import { handLog, loadedJournal } from "../session/journal";
import { isPlayMode } from "../session/play-mode";
import { recipeOf } from "../session/recipes";
import { Refusal, Typo } from "../session/refusal";
import { stackFrom } from "../session/saved-shapes";
import { emptySelection } from "../session/selection";
import { sessionOf } from "../session/session";
import { editText, zoneText } from "../text/index";
import { checkpoints } from "./reset";
import { showZones } from "./show";
import { requireReadableZones, type WorldZone, writeZone, zones } from "./store";

const MOST_ZONES = 2000;
const MOST_ACROSS = 1024;
const MOST_GUESTS = 50;
/** The most characters that a zone's shapes may take when saved. */
const MOST_CHARACTERS = 30_000;

/** A name as it is saved. It is also that of the zone's checkpoint. */
function zoneName(text: string): string {
  try {
    return Blueprints.normalizeName(text);
  } catch (error) {
    throw error instanceof BlueprintError ? new Typo(zoneText.badName(text)) : error;
  }
}

/** The zone that a text names, which must exist. */
export function existingZone(text: string): WorldZone {
  requireReadableZones();
  const zone = zones().get(zoneName(text));
  if (!zone) throw new Refusal(zoneText.unknown(text));
  return zone;
}

function requireRoomFor(name: string): void {
  requireReadableZones();
  if (zones().get(name)) throw new Typo(zoneText.exists(name));
  if (zones().size >= MOST_ZONES) throw new Refusal(zoneText.tooMany(MOST_ZONES));
}

/** Makes a zone of the actor's selection. */
export async function createZone(actor: Actor, text: string): Promise<void> {
  const name = zoneName(text);
  requireRoomFor(name);
  const [shape, { entries }, { dimension }] = [selectedShape(actor), actor.session.selection.stack, actor];
  const { bounds } = shape;
  if (!bounds) throw new Refusal(zoneText.empty);
  const { x, z } = BoundingBoxUtils.getSpan(bounds);
  if (Math.max(x, z) > MOST_ACROSS) throw new Refusal(zoneText.tooWide(MOST_ACROSS));
  const stack = JSON.stringify(entries.length > 0 ? entries : [{ bounds, recipe: recipeOf(shape) }]);
  if (stack.length > MOST_CHARACTERS) throw new Refusal(zoneText.tooIntricate(MOST_CHARACTERS));
  const cells = await follow(actor, editText.reading, (options) => countCells(dimension, shape, options));
  if (cells === 0) throw new Refusal(zoneText.empty);
  // Someone else may have been quicker.
  requireRoomFor(name);
  writeZone(name, { name, dimension: dimension.id, bounds, cells, stack, guests: [], isProtected: false });
  showZones(actor, [existingZone(name)]);
  actor.tell(zoneText.created(name, cells));
}

/** Deletes a zone and its saved state. */
export async function deleteZone(actor: Actor, { name, guests }: WorldZone): Promise<void> {
  // In this order, a restart in between cannot leave a saved state for the next zone of the name to find.
  const swept = checkpoints.delete(name);
  writeZone(name, undefined);
  for (const { id } of guests) sessionOf(id).settleRights();
  await swept;
  actor.tell(zoneText.deleted(name));
}

/** Makes a zone the actor's selection. */
export function selectZone(actor: Actor, zone: WorldZone): void {
  if (zone.dimension !== actor.dimension.id) throw new Refusal(zoneText.elsewhere(zone));
  if (zone.shape.isBox) selectBox(actor, zone.bounds);
  else actor.session.selection = { ...emptySelection(), dimension: actor.dimension, stack: stackFrom(zone.entries) };
  showZones(actor, [zone]);
  actor.tell(zoneText.selected(zone.name, zone.cells));
}

/** Protects a zone, or stops doing so. */
export function setProtection(actor: Actor, { name, record }: WorldZone, isProtected: boolean): void {
  writeZone(name, { ...record, isProtected });
  actor.tell(isProtected ? zoneText.protectedNow(name) : zoneText.unprotected(name));
}

/** The players who are here, and then those who have edited or worked by hand, or are guests somewhere. */
export async function knownPlayers(): Promise<Author[]> {
  const past = [...(await loadedJournal()).authors(), ...(await handLog.authors())];
  const guests = zones()
    .names()
    .flatMap((name) => zones().get(name)!.guests);
  const players = new Map<string, Author>();
  for (const { id, name } of [...world.getAllPlayers(), ...past, ...guests])
    if (!players.has(id) && id !== SERVER.id && !id.includes(":")) players.set(id, { id, name });
  return [...players.values()];
}

/** Makes a player a guest of a zone. */
export async function allowGuest(actor: Actor, { name }: WorldZone, text: string): Promise<void> {
  const here = world.getAllPlayers().find((player) => authorNamed([player], text));
  const guest = here ? { id: here.id, name: here.name } : authorNamed(await knownPlayers(), text);
  if (!guest) throw new Refusal(zoneText.unknownPlayer(text));
  const { record } = existingZone(name);
  const others = record.guests.filter(({ id }) => id !== guest.id);
  if (others.length >= MOST_GUESTS) throw new Refusal(zoneText.tooManyGuests(MOST_GUESTS));
  writeZone(name, { ...record, guests: [...others, guest] });
  actor.tell(zoneText.allowed(guest, name));
  if (here && here.id !== actor.author.id && !isPlayMode()) here.sendMessage(zoneText.invited(name));
}

/** Takes a player off a zone's guests. */
export function denyGuest(actor: Actor, { name, guests, record }: WorldZone, text: string): void {
  // A player may have changed their name since they were allowed.
  const id = authorNamed([...guests, ...world.getAllPlayers()], text)?.id;
  const guest = guests.find((each) => each.id === id);
  if (!guest) throw new Refusal(zoneText.notAGuest(text, name));
  writeZone(name, { ...record, guests: guests.filter((each) => each !== guest) });
  sessionOf(guest.id).settleRights();
  actor.tell(zoneText.denied(guest, name));
}
