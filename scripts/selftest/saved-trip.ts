import { BlockPermutation, system, type Vector3, world } from "@minecraft/server";
import { fillEdit, Journal } from "bedrock-strata";
import type { SavedTrip } from "../text/selftest";
import { type Bench, SIDE } from "./bench";
import { retrying, retryingAsync } from "./retry";
import { copySaved, deleteSaved, freshNamespace } from "./saved-copy";

const AUTHOR = { id: "selftest", name: "selftest" };
const CELLS = SIDE ** 3;
const CELLS_PER_TICK = 128;
const [REPLACED, REPLACEMENT] = ["minecraft:granite", "minecraft:red_wool"];
const [FIRST_COVER, SECOND_COVER] = ["minecraft:andesite", "minecraft:glass"];

/** The block for each cell, by the cell's number. */
type Terrain = (index: number) => BlockPermutation;

function cellAt(index: number): Vector3 {
  return { x: index % SIDE, y: Math.floor(index / SIDE ** 2), z: Math.floor(index / SIDE) % SIDE };
}

/** Blocks with legacy states. Granite is scattered over too many cells to be saved as a list, and has the last one. */
function mixedTerrain(): Terrain {
  const granite = BlockPermutation.resolve(REPLACED);
  const others = [
    BlockPermutation.resolve("minecraft:stone"),
    BlockPermutation.resolve("minecraft:coarse_dirt"),
    BlockPermutation.resolve("minecraft:lime_wool"),
    BlockPermutation.resolve("minecraft:birch_log").withState("pillar_axis", "x"),
    BlockPermutation.resolve("minecraft:spruce_slab").withState("minecraft:vertical_half", "top"),
  ];
  return (index) => ((CELLS - 1 - index) % 3 === 0 ? granite : others[index % others.length]);
}

function build(bench: Bench, terrain: Terrain): void {
  const draft = bench.draft({ x: SIDE, y: SIDE, z: SIDE });
  for (let index = 0; index < CELLS; index++) draft.setBlockPermutation(cellAt(index), terrain(index));
  world.structureManager.place(draft, bench.dimension, bench.box.min);
}

async function countWrong(bench: Bench, terrain: Terrain): Promise<number> {
  let wrong = 0;
  for (let index = 0; index < CELLS; index++) {
    if (index % CELLS_PER_TICK === 0) await system.waitTicks(1);
    const [{ x, y, z }, wanted] = [cellAt(index), terrain(index)];
    if (!bench.block(bench.at(x, y, z)).matches(wanted.type.id, wanted.getAllStates())) wrong++;
  }
  return wrong;
}

/**
 * Replaces the granite, and then everything twice, so that the history holds a mask, a structure and a single block.
 * Returns how many cells the first edit got wrong.
 */
async function edit(bench: Bench, journal: Journal, terrain: Terrain): Promise<number> {
  const area = { from: bench.box.min, to: bench.box.max };
  const replacement = BlockPermutation.resolve(REPLACEMENT);
  await journal.edit(AUTHOR, fillEdit(bench.dimension, area, replacement, { mask: REPLACED }));
  const wrong = await countWrong(bench, (index) => (terrain(index).matches(REPLACED) ? replacement : terrain(index)));
  for (const cover of [FIRST_COVER, SECOND_COVER]) await journal.edit(AUTHOR, fillEdit(bench.dimension, area, cover));
  return wrong;
}

/** Undoes the edits, and returns how many cells were wrong on the way. */
async function undo(bench: Bench, journal: Journal, terrain: Terrain): Promise<number> {
  const cover = BlockPermutation.resolve(FIRST_COVER);
  await journal.undo(AUTHOR);
  const wrong = await countWrong(bench, () => cover);
  await journal.undo(AUTHOR, { count: 2 });
  return Math.max(wrong, await countWrong(bench, terrain));
}

/** Edits mixed terrain in a saved history, and undoes that in one that knows only the saved text. */
export async function savedTrip(bench: Bench): Promise<SavedTrip> {
  deleteSaved();
  const terrain = mixedTerrain();
  const original = freshNamespace();
  const journals = [Journal.open(original)];
  build(bench, terrain);
  try {
    const unedited = await edit(bench, journals[0], terrain);
    const copy = copySaved(original);
    await system.waitTicks(1);
    journals.push(Journal.open(copy));
    return { cells: CELLS, unedited, unrestored: await undo(bench, journals[1], terrain) };
  } finally {
    for (const journal of journals) await retryingAsync(() => journal.clear(AUTHOR));
    retrying(deleteSaved);
  }
}
