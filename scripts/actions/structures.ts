import { world } from "@minecraft/server";
import { SavedRecords } from "../../src/index";

/** The ids that Strata, or a pack with its library, gives to snapshots, entities, blueprints and scratch copies. */
const INTERNAL =
  /^strata(_[a-z0-9]+)?:(t\d+$|selftest_)|:(h\d+_.+(_m?\d+){3}(_o[a-z0-9]+)?_[a-z0-9]+|entity_(o[a-z0-9]+_)?\d+_\d+_h|(log|held)_o[a-z0-9]+_[a-z0-9]+|(saved|blueprint)_[a-z0-9]+_\d+)$/;
const MOST_REMEMBERED = 200;

/** One record for each pack's structure that has been placed, since the game cannot list those. The key is its id. */
const placed = new SavedRecords("strata:structure/");

function exists(id: string): boolean {
  // The game throws on an id that is not well formed.
  return /^[\w.-]+:[\w./-]+$/.test(id) && world.structureManager.get(id) !== undefined;
}

/** The id of the structure that a text names, as typed or else in lower case. The namespace may be left out. */
export function structureId(text: string): string | undefined {
  const id = text.includes(":") ? text.trim() : `mystructure:${text.trim()}`;
  return [id, id.toLowerCase()].find(exists);
}

/** Keeps the id of a pack's structure for {@link listStructures}. */
export function rememberStructure(id: string): void {
  const known = placed.keys();
  if (known.includes(id) || known.length >= MOST_REMEMBERED) return;
  if (!world.structureManager.getWorldStructureIds().includes(id)) placed.write({ [id]: true });
}

/** The structures that are saved in the world, and those of packs that have been placed in it, in order. */
export function listStructures(): string[] {
  const saved = world.structureManager.getWorldStructureIds().filter((id) => !INTERNAL.test(id));
  return [...new Set([...saved, ...placed.keys().filter(exists)])].sort();
}
