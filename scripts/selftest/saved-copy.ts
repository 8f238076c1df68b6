/**
 * A journal that is open remembers what it saved. To have it read from its text, as after a restart, the self-test
 * copies all that one journal saved to a namespace that has not been opened yet.
 */
import { StructureSaveMode, world } from "@minecraft/server";

const PREFIX = "strata_selftest_";

let opened = 0;

/** A namespace that no journal has had since the world opened. All are equally long, as a record states its length. */
export function freshNamespace(): string {
  return PREFIX + String(opened++).padStart(4, "0");
}

function idsWith(prefix: string): { properties: string[]; structures: string[] } {
  const matches = (id: string): boolean => id.startsWith(prefix);
  return {
    properties: world.getDynamicPropertyIds().filter(matches),
    structures: world.structureManager.getWorldStructureIds().filter(matches),
  };
}

/** A structure's id ends in a serial, which the second journal would give out again. Reversed, it is as long. */
function withOtherSerial(id: string): string {
  return id.replace(/[a-z0-9]+$/, (serial) => [...serial].reverse().join(""));
}

/** Copies a journal's records and structures to a new namespace, and returns that. */
export function copySaved(original: string): string {
  const copy = freshNamespace();
  const { properties, structures } = idsWith(original);
  const renamed = (text: string): string =>
    structures.reduce((result, id) => result.replaceAll(id, withOtherSerial(id)), text).replaceAll(original, copy);
  for (const id of structures) world.structureManager.get(id)!.saveAs(renamed(id), StructureSaveMode.World);
  for (const id of properties) world.setDynamicProperty(renamed(id), renamed(String(world.getDynamicProperty(id))));
  return copy;
}

/** Deletes all that these journals saved, in this run or in one that the world's closing cut short. */
export function deleteSaved(): void {
  const { properties, structures } = idsWith(PREFIX);
  for (const id of properties) world.setDynamicProperty(id, undefined);
  for (const id of structures) world.structureManager.delete(id);
}
