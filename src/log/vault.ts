import {
  BlockVolume,
  type Container,
  type Dimension,
  type ItemStack,
  StructureSaveMode,
  type Vector3,
} from "@minecraft/server";
import { standIn } from "../blocks/block-spec";
import { CHEST_SLOTS, containerOf, stacksIn } from "../hands/holdings";
import { structureManager } from "../runtime/scratch";
import { type ScratchRow, withScratchRow } from "../world/scratch/scratch-row";

// A record can hold an item's type and amount. Only a structure keeps all its data, so such stacks are put into barrels in
// a scratch row and captured.

const STACKS_PER_STRUCTURE = 3 * CHEST_SLOTS;

/** Whether the items with a print are no more than their type. */
export function isPlainPrint(print: string): boolean {
  return !print.includes("|");
}

function barrelsOf({ dimension, cells }: ScratchRow): Container[] {
  return cells.map((cell) => containerOf(dimension.getBlock(cell)!)!);
}

/** Saves stacks, with the help of the chunk of a loaded cell. Gives their structures, or `undefined` if there is no room. */
export function storeStacks(
  dimension: Dimension,
  near: Vector3,
  items: readonly ItemStack[],
  newId: () => string,
): string[] | undefined {
  if (items.length === 0) return [];
  return withScratchRow(dimension, near, (row) => {
    const ids: string[] = [];
    dimension.fillBlocks(new BlockVolume(row.cells[0], row.cells[2]), "minecraft:barrel");
    const barrels = barrelsOf(row);
    for (let start = 0; start < items.length; start += STACKS_PER_STRUCTURE) {
      const some = items.slice(start, start + STACKS_PER_STRUCTURE);
      some.forEach((item, index) => barrels[Math.floor(index / CHEST_SLOTS)].setItem(index % CHEST_SLOTS, item));
      const options = { includeEntities: false, saveMode: StructureSaveMode.World };
      ids.push(structureManager().createFromWorld(newId(), dimension, row.cells[0], row.cells[2], options).id);
      for (const barrel of barrels) barrel.clearAll();
    }
    return ids;
  });
}

/** The stacks that {@link storeStacks} saved, or `undefined` if a structure is missing or there is no room. */
export function loadStacks(dimension: Dimension, near: Vector3, ids: readonly string[]): ItemStack[] | undefined {
  if (ids.length === 0) return [];
  if (!ids.every((id) => structureManager().get(id))) return undefined;
  return withScratchRow(dimension, near, (row) =>
    ids.flatMap((id) => {
      // A placement over a barrel may keep that barrel's items.
      dimension.fillBlocks(new BlockVolume(row.cells[0], row.cells[2]), standIn().permutation);
      structureManager().place(id, dimension, row.cells[0]);
      const barrels = barrelsOf(row);
      const items = barrels.flatMap((barrel) => stacksIn(barrel).map(({ item }) => item));
      for (const barrel of barrels) barrel.clearAll();
      return items;
    }),
  );
}
