import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import {
  BlueprintError,
  type BlueprintInfo,
  Blueprints,
  type Clipboard,
  clipboardOfTiles,
  DamagedRecordError,
  EditTooLargeError,
  NewerFormatError,
  pasteEdit,
  structureEdit,
  toCell,
} from "../../src/index";
import type { Actor } from "../session/actor";
import { entityTilesOf, tilesOf } from "../session/build-index";
import { buildKnownAs, type ImportedBuild, importedBuilds } from "../session/imported-builds";
import { Refusal } from "../session/refusal";
import { clipboardText, generalText, zoneText } from "../text/index";
import { requireRoom } from "./blueprint-room";
import { clipboardOf } from "./clipboard";
import { editOptions } from "./fill";
import { rememberStructure, structureId } from "./structures";
import { applyEdit, confirmingIfLarge, follow, runEdit } from "./work";

/** The world's blueprints. */
export const blueprints = new Blueprints("strata");

/** The name under which a blueprint is saved, if there is one that the text names. */
function savedName(text: string, names = blueprints.names()): string | undefined {
  try {
    const name = Blueprints.normalizeName(text);
    return names.includes(name) ? name : undefined;
  } catch (error) {
    if (error instanceof BlueprintError) return undefined;
    throw error;
  }
}

/** The builds in packs from the converter, by the names that they have beside the world's own. */
function imported(): Map<string, ImportedBuild> {
  return importedBuilds([...blueprints.names(), ...blueprints.previousNames()]);
}

/** The imported build that a text names, if there is one. Its name may be in any script. */
export function importedBuild(text: string): ImportedBuild | undefined {
  return imported().get(text.trim().toLowerCase().replace(/\s+/g, "_"));
}

/** The name under which the blueprint that a text names is listed, be it saved or imported. */
function listedName(text: string): string | undefined {
  return savedName(text) ?? (importedBuild(text) ?? buildKnownAs(text, [...imported().values()]))?.name;
}

/** The name of each blueprint, saved or imported, with its size and where it is from, in order. */
export function describeBlueprints(): [name: string, details: string][] {
  const saved = blueprints.names().map((name): [string, string] => [name, clipboardText.details(readableInfo(name))]);
  const others = [...imported()].map(([name, { size }]): [string, string] => [name, clipboardText.imported(size)]);
  return [...saved, ...others].sort(([a], [b]) => (a < b ? -1 : 1));
}

function refuseImported(text: string, reason: (name: string) => string): void {
  const build = importedBuild(text);
  if (build) throw new Refusal(reason(build.name));
}

/** Loads a blueprint as a clipboard, which the caller disposes of. */
export function clipboardFrom(actor: Actor, name: string): Promise<Clipboard> {
  const build = importedBuild(name);
  if (actor.isGuest && (build || readableInfo(name)?.author?.id !== actor.author.id))
    actor.refuseGuest(zoneText.toUseOthers);
  return follow(actor, name, (options) =>
    build
      ? clipboardOfTiles(tilesOf(build), { ...options, entities: entityTilesOf(build) })
      : blueprints.load(name, options),
  );
}

/** The name of a blueprint that must exist. */
export function existingName(text: string): string {
  const name = listedName(text);
  if (name === undefined) throw new Refusal(clipboardText.unknown(text));
  return name;
}

/** The names of the blueprints that were deleted and can be restored. */
export function deletedNames(): string[] {
  const present = new Set(blueprints.names());
  return blueprints.previousNames().filter((name) => !present.has(name));
}

/** What is known of a blueprint or of its previous version, unless it cannot be read. */
export function readableInfo(name: string, version: "info" | "previous" = "info"): BlueprintInfo | undefined {
  try {
    return blueprints[version](name);
  } catch (error) {
    if (error instanceof DamagedRecordError || error instanceof NewerFormatError) return undefined;
    throw error;
  }
}

/** A name that no blueprint has, made from the actor's. */
export function freshName({ author }: Actor): string {
  const stem =
    author.name
      .toLowerCase()
      .replace(/[^a-z0-9]/g, "")
      .slice(0, 20) || "build";
  const taken = new Set([...blueprints.names(), ...blueprints.previousNames(), ...imported().keys()]);
  let number = 1;
  while (taken.has(`${stem}_${number}`)) number++;
  return `${stem}_${number}`;
}

function requireOwner(actor: Actor, info: BlueprintInfo | undefined): void {
  if (info?.author?.id !== actor.author.id) actor.requireOperator(generalText.toTouchBlueprint);
}

/** A save or a delete erases the earlier version, which may be someone else's. */
function requireOwnerOfPrevious(actor: Actor, name: string): void {
  if (blueprints.previousNames().includes(name)) requireOwner(actor, readableInfo(name, "previous"));
}

/** Saves the actor's clipboard. */
export async function saveBlueprint(actor: Actor, text: string): Promise<void> {
  refuseImported(text, clipboardText.importedName);
  const [name, clipboard] = [Blueprints.normalizeName(text), clipboardOf(actor)];
  const replaced = readableInfo(name);
  if (savedName(name)) requireOwner(actor, replaced);
  requireOwnerOfPrevious(actor, name);
  const admit = (others: BlueprintInfo[]): void => requireRoom(actor, others, clipboard.cells);
  const how = { author: actor.author, replace: true, keepPrevious: true, admit };
  const info = await follow(actor, name, (options) => blueprints.save(name, clipboard, { ...options, ...how }));
  actor.tell(clipboardText.saved(info) + (replaced ? clipboardText.replaced(replaced) : ""));
}

/** Makes a blueprint the actor's clipboard. */
export async function loadBlueprint(actor: Actor, text: string): Promise<void> {
  const name = existingName(text);
  const clipboard = await clipboardFrom(actor, name);
  actor.session.replaceClipboard(clipboard);
  actor.tell(clipboardText.loaded(name, clipboard.cells));
}

/** Deletes a blueprint so that it can be restored, or erases one that was deleted. */
export async function deleteBlueprint(actor: Actor, text: string): Promise<void> {
  const deleted = savedName(text, deletedNames());
  const name = deleted ?? existingName(text);
  refuseImported(name, clipboardText.importedStays);
  const info = readableInfo(name, deleted ? "previous" : "info");
  requireOwner(actor, info);
  requireOwnerOfPrevious(actor, name);
  await blueprints.delete(name, { keepPrevious: !deleted });
  actor.tell(info && !deleted ? clipboardText.deleted(name) : clipboardText.erased(name));
}

/** Brings back the version that the last save or delete replaced. */
export function restoreBlueprint(actor: Actor, text: string): void {
  const name = savedName(text, blueprints.previousNames());
  if (name === undefined) throw new Refusal(clipboardText.noPrevious(text));
  const replaced = readableInfo(name);
  if (savedName(name)) requireOwner(actor, replaced);
  requireOwnerOfPrevious(actor, name);
  const info = blueprints.restore(name);
  actor.tell(clipboardText.restored(info) + (replaced ? clipboardText.replaced(replaced) : ""));
}

/** Edits with a blueprint, which is in memory only for as long as that takes. */
export function editWithBlueprint(
  actor: Actor,
  name: string,
  edit: (actor: Actor, maxCells: number, clipboard: Clipboard) => Promise<void>,
): Promise<void> {
  return confirmingIfLarge(actor, async (who, maxCells) => {
    // A large build takes long to load, so its size is judged first.
    const cells = importedBuild(name)?.cells ?? 0;
    if (cells > maxCells) throw new EditTooLargeError(cells, maxCells);
    const clipboard = await clipboardFrom(who, name);
    try {
      await edit(who, maxCells, clipboard);
    } finally {
      clipboard.dispose();
    }
  });
}

/** Places a blueprint, or else a structure, with its lowest corner at a place. Without one it goes by the actor. */
export function placeBlueprint(actor: Actor, text: string, corner?: Vector3): Promise<void> {
  const at = corner ? toCell(corner) : actor.position();
  const name = listedName(text);
  const options = editOptions(actor, `place ${name ?? text}`);
  if (name !== undefined) {
    return editWithBlueprint(actor, name, (who, maxCells, clipboard) => {
      const anchor = corner ? Vector3Utils.subtract(at, clipboard.bounds!.min) : at;
      return applyEdit(who, pasteEdit(actor.dimension, clipboard, anchor, options), maxCells);
    });
  }
  const id = structureId(text);
  if (id === undefined) throw new Refusal(clipboardText.unknownToPlace(text));
  actor.refuseGuest(zoneText.toUseOthers);
  rememberStructure(id);
  return runEdit(actor, structureEdit(actor.dimension, id, at, options));
}
