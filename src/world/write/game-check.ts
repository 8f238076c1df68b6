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
import { type BlockSpec, resolveSpec, standIn } from "../../blocks/block-spec";
import { StrataError } from "../../geometry/strata-error";
import { twiceIfNeeded } from "../../runtime/job";
import { discardStructures, scratchId, structureManager } from "../../runtime/scratch";
import { specAt } from "../read/block-at";
import { filterOf } from "../read/query";
import { lifted, liftsOf } from "./empty-air";

/*
 * Every write relies on some things that are documented, but that nobody has measured. Before the first, they are tried
 * in three cells in the middle of empty air or solid rock, which are as they were before anything has had a tick.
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

/** Three cells in a row, and the plain block that fills them and all around them. */
interface TestBed {
  readonly dimension: Dimension;
  readonly cells: readonly [Vector3, Vector3, Vector3];
  readonly ground: BlockSpec;
}

/** Set once the check has been made: what the game does wrong, if anything. */
let verdict: { fault: string | undefined } | undefined;

function findTestBed(dimension: Dimension, near: Vector3): TestBed | undefined {
  const first = { x: (near.x & ~15) + 6, y: 0, z: (near.z & ~15) + 8 };
  const around = { min: { x: first.x - 1, y: -1, z: first.z - 1 }, max: { x: first.x + 3, y: 1, z: first.z + 1 } };
  for (const y of liftsOf(dimension, around)) {
    const { min, max } = lifted(around, y);
    const ground = specAt(dimension, min);
    if (!ground.plain || ground.falls || ground.kind === "liquid") continue;
    if (dimension.containsBlock(new BlockVolume(min, max), filterOf({ specs: [ground] }, false))) continue;
    const at = (dx: number): Vector3 => ({ x: first.x + dx, y, z: first.z });
    const cells = [at(0), at(1), at(2)] as const;
    // The filter is among the things in doubt.
    if (cells.every((cell) => specAt(dimension, cell) === ground)) return { dimension, cells, ground };
  }
  return undefined;
}

function faultInSearches({ dimension, cells: [a, b, c], ground }: TestBed): string | undefined {
  const [alongX, alongZ] = ["x", "z"].map((axis) => resolveSpec("minecraft:purpur_pillar", { pillar_axis: axis }));
  const ends = new ListBlockVolume([a, c]);
  const count = (volume: BlockVolumeBase, filter: BlockFilter): number =>
    dimension.getBlocks(volume, filter).getCapacity();
  dimension.fillBlocks(ends, alongX.permutation);
  if ([alongX, ground, alongX].some((spec, index) => specAt(dimension, [a, b, c][index]) !== spec))
    return "does not fill exactly the blocks of a list";
  dimension.setBlockPermutation(b, alongZ.permutation);
  if (count(ends, { includeTypes: [alongX.id] }) !== 2) return "does not search exactly the blocks of a list";
  const mixed = { includeTypes: ["minecraft:glass"], includePermutations: [alongZ.permutation] };
  if (count(new BlockVolume(a, c), mixed) !== 1) return "does not search for blocks by their states";
  return undefined;
}

function faultInStructures({ dimension, cells: [a, b] }: TestBed): string | undefined {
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

function faultOn(bed: TestBed): string | undefined {
  const { dimension, cells, ground } = bed;
  try {
    return faultInSearches(bed) ?? faultInStructures(bed);
  } finally {
    const row = new BlockVolume(cells[0], cells[2]);
    twiceIfNeeded("Could not clear up after checking the game", () => dimension.fillBlocks(row, ground.permutation));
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
  const bed = verdict ? undefined : findTestBed(dimension, near);
  if (bed) verdict = { fault: faultOn(bed) };
  if (verdict?.fault) throw new UnsupportedGameError(verdict.fault);
}
