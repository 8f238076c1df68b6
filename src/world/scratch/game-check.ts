import {
  type BlockFilter,
  BlockVolume,
  type BlockVolumeBase,
  type Container,
  type Dimension,
  ItemStack,
  ListBlockVolume,
  StructureSaveMode,
  type Vector3,
} from "@minecraft/server";
import { resolveSpec, standIn } from "../../blocks/block-spec";
import { StrataError } from "../../geometry/strata-error";
import { discardStructures, scratchId, structureManager } from "../../runtime/scratch";
import { specAt } from "../read/block-at";
import { type ScratchRow, withScratchRow } from "./scratch-row";

/*
 * Every write relies on some things that are documented, but that nobody has measured. Before the first, they are tried
 * in a scratch row.
 */

/** The game does not do something that Strata needs in order to keep blocks safe. Nothing was changed. */
export class UnsupportedGameError extends StrataError {
  override readonly name = "UnsupportedGameError";

  constructor(fault: string) {
    super(
      `Strata will not edit here, because this version of the game ${fault}. Nothing was changed. Please report it.`,
    );
  }
}

/** Set once the check has been made: what the game does wrong, if anything. */
let verdict: { fault: string | undefined } | undefined;

function faultInSearches({ dimension, cells: [a, b, c], ground }: ScratchRow): string | undefined {
  const [alongX, alongZ] = ["x", "z"].map((axis) => resolveSpec("minecraft:purpur_pillar", { pillar_axis: axis }));
  const ends = new ListBlockVolume([a, c]);
  const count = (volume: BlockVolumeBase, filter: BlockFilter): number =>
    dimension.getBlocks(volume, filter).getCapacity();
  dimension.fillBlocks(ends, alongX.permutation);
  if ([alongX, ground, alongX].some((spec, index) => specAt(dimension, [a, b, c][index]) !== spec))
    return "does not fill exactly the blocks of a list";
  dimension.setBlockPermutation(b, alongZ.permutation);
  if (count(ends, { includeTypes: [alongX.id] }) !== 2) return "does not search exactly the blocks of a list";
  const found = dimension.getBlocks(new BlockVolume(a, c), { includePermutations: [alongX.permutation] });
  found.remove([a, b]);
  if (found.getCapacity() !== 1) return "does not take blocks out of a list";
  const mixed = { includeTypes: ["minecraft:glass"], includePermutations: [alongZ.permutation] };
  if (count(new BlockVolume(a, c), mixed) !== 1) return "does not search for blocks by their states";
  return undefined;
}

function faultInStructures({ dimension, cells: [a, b] }: ScratchRow): string | undefined {
  const id = scratchId();
  const barrel = (): Container | undefined => dimension.getBlock(a)!.getComponent("minecraft:inventory")?.container;
  try {
    dimension.setBlockType(a, "minecraft:barrel");
    barrel()?.setItem(0, new ItemStack("minecraft:stick"));
    const options = { includeEntities: false, saveMode: StructureSaveMode.Memory };
    const structure = structureManager().createFromWorld(id, dimension, a, b, options);
    structure.setBlockPermutation({ x: 1, y: 0, z: 0 });
    barrel()?.clearAll();
    dimension.fillBlocks(new BlockVolume(a, b), standIn().permutation);
    structureManager().place(structure, dimension, a);
    const keptItems = barrel()?.getItem(0) !== undefined;
    barrel()?.clearAll();
    if (!keptItems) return "loses the items of a container that it saves in a structure";
    return specAt(dimension, b) === standIn() ? undefined : "overwrites blocks with the empty cells of a structure";
  } finally {
    discardStructures(id);
  }
}

/** Whether the game has passed the check, so that {@link requireSoundGame} has nothing left to do. */
export function isGameSound(): boolean {
  return !!verdict && !verdict.fault;
}

/**
 * Throws an {@link UnsupportedGameError} if the game fails the check. That is made in the chunk of a loaded cell, or if
 * that has no room for it, with a later write.
 */
export function requireSoundGame(dimension: Dimension, near: Vector3): void {
  verdict ??= withScratchRow(dimension, near, (row) => ({ fault: faultInSearches(row) ?? faultInStructures(row) }));
  if (verdict?.fault) throw new UnsupportedGameError(verdict.fault);
}
