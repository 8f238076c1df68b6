import { BlockPermutation, BlockVolume, ListBlockVolume, type Vector3, world } from "@minecraft/server";
import { ANSWERS, type Point } from "../text/selftest";
import type { Bench } from "./bench";
import { withoutDrops } from "./drops";
import { chestWithStick, containerAt, fillsOnlyEntries, type Probe } from "./probes";

const [STONE, GOLD, GLASS] = ["minecraft:stone", "minecraft:gold_block", "minecraft:glass"];
const [DOOR, LOG] = ["minecraft:wooden_door", "minecraft:oak_log"];

/** Names that once stood for a whole family of blocks, each with another member of that family. */
const RELATIVES = {
  stone: "granite",
  dirt: "coarse_dirt",
  sand: "red_sand",
  sandstone: "cut_sandstone",
  sponge: "wet_sponge",
  anvil: "chipped_anvil",
  quartz_block: "quartz_pillar",
  cobblestone_wall: "mossy_cobblestone_wall",
};

/** Stands two blocks of one type on stone, and counts how many of them a fill for that type then finds. */
function fillPair(bench: Bench, floor: Vector3, pair: BlockPermutation[]): number {
  const draft = bench.draft({ x: 1, y: 3, z: 1 });
  [BlockPermutation.resolve(STONE), ...pair].forEach((block, y) => draft.setBlockPermutation({ x: 0, y, z: 0 }, block));
  world.structureManager.place(draft, bench.dimension, floor);
  const cells = new BlockVolume({ ...floor, y: floor.y + 1 }, { ...floor, y: floor.y + 2 });
  const blockFilter = { includeTypes: [pair[0].type.id] };
  try {
    return bench.dimension.fillBlocks(cells, GLASS, { blockFilter }).getCapacity();
  } finally {
    bench.sweep();
  }
}

/**
 * If a door's second half breaks before the fill reaches it, the fill counts differently than for two plain blocks.
 * A game whose filtered fills are wrong may hide that in one place, so two are tried.
 */
function fillOverDoor(bench: Bench): string {
  const door = [false, true].map((upper) => BlockPermutation.resolve(DOOR, { upper_block_bit: upper }));
  const plain = door.map(() => BlockPermutation.resolve(GOLD));
  const differs = (floor: Vector3): boolean => fillPair(bench, floor, door) !== fillPair(bench, floor, plain);
  const isEachCell = withoutDrops(() => [bench.at(1, 1, 1), bench.at(2, 1, 1)].some(differs));
  return isEachCell ? ANSWERS.fillUpdates.eachCell : ANSWERS.fillUpdates.atEnd;
}

function filterFamilies(bench: Bench): string {
  const cell = bench.at(1, 2, 1);
  bench.block(bench.at(1, 1, 1)).setType(STONE);
  const matching = Object.entries(RELATIVES).filter(([name, relative]) => {
    bench.block(cell).setType(`minecraft:${relative}`);
    // A wet sponge dries in the Nether.
    if (bench.block(cell).typeId !== `minecraft:${relative}`) return false;
    return bench.dimension.containsBlock(new BlockVolume(cell, cell), { includeTypes: [`minecraft:${name}`] });
  });
  return ANSWERS.families(matching);
}

function filterStates(bench: Bench): string {
  const logs = ["x", "y"].map((axis) => BlockPermutation.resolve<string>(LOG, { pillar_axis: axis }));
  logs.forEach((log, x) => bench.block(bench.at(x, 1, 1)).setPermutation(log));
  const found = bench.dimension.getBlocks(bench.volume, { includePermutations: [logs[0]] });
  return ANSWERS.filterStates(found.getCapacity());
}

function useLists(bench: Bench): string {
  for (const x of [1, 2, 3]) bench.block(bench.at(x, 1, 1)).setType(GOLD);
  const ends = new ListBlockVolume([bench.at(1, 1, 1), bench.at(3, 1, 1)]);
  const searchesEntries = bench.dimension.getBlocks(ends, { includeTypes: [GOLD] }).getCapacity() === 2;
  return ANSWERS.lists(searchesEntries, fillsOnlyEntries(bench));
}

function placeEmptyCell(bench: Bench): string {
  const [cell, origin] = [bench.at(1, 1, 1), { x: 0, y: 0, z: 0 }];
  const structure = bench.capture(cell);
  structure.setBlockPermutation(origin, undefined);
  bench.block(cell).setType(GOLD);
  world.structureManager.place(structure, bench.dimension, cell);
  return bench.block(cell).typeId === GOLD ? ANSWERS.emptyCell.right : ANSWERS.emptyCell.wrong;
}

function captureChest(bench: Bench): string {
  const target = bench.at(4, 1, 4);
  world.structureManager.place(bench.capture(chestWithStick(bench)), bench.dimension, target);
  return containerAt(bench, target).getItem(0) ? ANSWERS.capturedData.right : ANSWERS.capturedData.wrong;
}

/** The behaviours on which every write depends, in the order of the report. */
export const WRITE_PROBES: readonly [Point, Probe][] = [
  ["fillUpdates", fillOverDoor],
  ["families", filterFamilies],
  ["filterStates", filterStates],
  ["lists", useLists],
  ["emptyCell", placeEmptyCell],
  ["capturedData", captureChest],
];
