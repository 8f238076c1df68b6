import { type Structure, type StructureManager, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { warn } from "./job";

let token: string | undefined;
let manager: StructureManager | undefined;
let serial = 0;
const leftovers = new Set<string>();

/** The world's structure manager. Asking for it is a call, which a step would make many times. */
export function structureManager(): StructureManager {
  return (manager ??= world.structureManager);
}

/** A word that tells this copy of the library from those in other packs, which share the world's structures. */
export function instanceToken(): string {
  return (token ??= Math.floor(Math.random() * 36 ** 8).toString(36));
}

/** A fresh id for a structure that lives in memory. */
export function scratchId(): string {
  return `strata_${instanceToken()}:t${++serial}`;
}

/** Deletes structures. One that the game fails to delete is logged, and tried again with the next. */
export function discardStructures(...ids: string[]): void {
  for (const id of ids) leftovers.add(id);
  for (const id of leftovers) {
    try {
      structureManager().delete(id);
      leftovers.delete(id);
    } catch (error) {
      warn(`Could not delete the structure ${id}`, error);
    }
  }
}

/** Lends an empty structure of a size, or a copy of a structure, for the length of a call. */
export function withScratch<T>(from: Vector3 | Structure, use: (structure: Structure) => T): T {
  const id = scratchId();
  const { Memory } = StructureSaveMode;
  const structure = "x" in from ? structureManager().createEmpty(id, from, Memory) : from.saveAs(id, Memory);
  try {
    return use(structure);
  } finally {
    discardStructures(id);
  }
}
