import {
  BlockPermutation,
  BlockVolume,
  type Container,
  ItemStack,
  ListBlockVolume,
  StructureMirrorAxis,
  type StructurePlaceOptions,
  StructureRotation,
  type Vector3,
  world,
} from "@minecraft/server";
import { addArea, HOLD_AREA, OVERLAP_AREA, removeAreas } from "./areas";
import type { Bench } from "./bench";
import { ANSWERS, type Point } from "../text/selftest";

/** Asks the game one question on an empty bench, and returns the answer in words. */
export type Probe = (bench: Bench) => string | Promise<string>;

const AIR = "minecraft:air";
const GOLD = "minecraft:gold_block";

/** The inventory of a block in the bench. */
export function containerAt(bench: Bench, cell: Vector3): Container {
  return bench.block(cell).getComponent("minecraft:inventory")!.container!;
}

/** Puts a chest in the bench, with a stick in its first slot. */
export function chestWithStick(bench: Bench): Vector3 {
  const cell = bench.at(1, 1, 1);
  bench.block(cell).setType("minecraft:chest");
  containerAt(bench, cell).setItem(0, new ItemStack("minecraft:stick"));
  return cell;
}

function captureUnloaded(bench: Bench): string {
  const { dimension, box } = bench;
  // The lowest layer is bedrock wherever there is land, so air there was not read from the world.
  const y = dimension.heightRange.min;
  const far = [2_000, 20_000, 200_000].map((distance) => ({ x: box.min.x + distance, y, z: box.min.z }));
  const cell = far.find((candidate) => !dimension.isChunkLoaded(candidate));
  if (!cell) return ANSWERS.unknown;
  let structure;
  try {
    structure = bench.capture(cell);
  } catch (error) {
    return ANSWERS.capture.throws(error);
  }
  const found = structure.getBlockPermutation({ x: 0, y: 0, z: 0 })?.type.id;
  return found === AIR ? ANSWERS.capture.air : ANSWERS.capture.other(found);
}

function placeOverSame(bench: Bench): string {
  const cell = chestWithStick(bench);
  const structure = bench.capture(cell);
  containerAt(bench, cell).setItem(0, undefined);
  containerAt(bench, cell).setItem(1, new ItemStack("minecraft:paper"));
  world.structureManager.place(structure, bench.dimension, cell);
  const [placed, old] = [0, 1].map((slot) => containerAt(bench, cell).getItem(slot) !== undefined);
  if (placed) return old ? ANSWERS.sameBlock.merges : ANSWERS.sameBlock.replaces;
  return old ? ANSWERS.sameBlock.keeps : ANSWERS.sameBlock.empties;
}

function editStructureCell(bench: Bench): string {
  const structure = bench.capture(chestWithStick(bench));
  const turned = BlockPermutation.resolve("minecraft:chest", { "minecraft:cardinal_direction": "east" });
  structure.setBlockPermutation({ x: 0, y: 0, z: 0 }, turned);
  const target = bench.at(4, 1, 4);
  world.structureManager.place(structure, bench.dimension, target);
  return containerAt(bench, target).getItem(0) ? ANSWERS.editedCell.keeps : ANSWERS.editedCell.drops;
}

function writeOverWater(bench: Bench): string {
  const fence = BlockPermutation.resolve("minecraft:oak_fence");
  const [filled, placed] = [bench.at(1, 1, 1), bench.at(4, 1, 4)];
  for (const cell of [filled, placed]) {
    bench.block(cell).setType("minecraft:oak_stairs");
    bench.block(cell).setWaterlogged(true);
  }
  bench.dimension.fillBlocks(new BlockVolume(filled, filled), fence);
  const dry = bench.draft({ x: 1, y: 1, z: 1 });
  dry.setBlockPermutation({ x: 0, y: 0, z: 0 }, fence);
  world.structureManager.place(dry, bench.dimension, placed);
  return ANSWERS.water(bench.block(filled).isWaterlogged, bench.block(placed).isWaterlogged);
}

function fillUnchanged(bench: Bench): string {
  bench.block(bench.at(1, 1, 1)).setType(GOLD);
  const reported = bench.dimension.fillBlocks(new BlockVolume(bench.at(1, 1, 1), bench.at(2, 1, 1)), GOLD);
  return reported.getCapacity() === 2 ? ANSWERS.fillResult.includes : ANSWERS.fillResult.omits;
}

/** Whether a fill of a list leaves alone the cells between its entries. */
export function fillsOnlyEntries(bench: Bench): boolean {
  bench.dimension.fillBlocks(new ListBlockVolume([bench.at(1, 5, 5), bench.at(3, 5, 5)]), GOLD);
  return bench.block(bench.at(2, 5, 5)).isAir;
}

function fillSparseList(bench: Bench): string {
  // This fill would otherwise clear all that stands between its two cells.
  if (!fillsOnlyEntries(bench)) return ANSWERS.unknown;
  const [dimension, min] = [bench.dimension, bench.box.min];
  // With the bench's corner, each of these cells spans more than a fill's 32,768.
  const far = [32, -32].flatMap((y) => [32, -32].map((side) => ({ x: min.x + side, y: min.y + y, z: min.z + side })));
  const heights = dimension.heightRange;
  const empty = far.find((cell) => cell.y >= heights.min && cell.y < heights.max && dimension.getBlock(cell)?.isAir);
  if (!empty) return ANSWERS.unknown;
  try {
    // One cell lies outside the bench, so the fill only turns air into air.
    dimension.fillBlocks(new ListBlockVolume([min, empty]), AIR);
    return ANSWERS.fillCap.entries;
  } catch (error) {
    return ANSWERS.fillCap.box(error);
  }
}

function mirror(bench: Bench): string {
  const structure = bench.draft({ x: 4, y: 1, z: 4 });
  structure.setBlockPermutation({ x: 1, y: 0, z: 0 }, BlockPermutation.resolve(GOLD));
  const landing = (y: number, options: StructurePlaceOptions): string => {
    const corner = bench.at(0, y, 0);
    world.structureManager.place(structure, bench.dimension, corner, options);
    const found = bench.dimension.getBlocks(new BlockVolume(corner, bench.at(3, y, 3)), { includeTypes: [GOLD] });
    return [...found.getBlockLocationIterator()].map(({ x, z }) => `${x - corner.x},${z - corner.z}`).join(" ");
  };
  const mirrored = landing(0, { mirror: StructureMirrorAxis.X });
  const both = landing(2, { mirror: StructureMirrorAxis.X, rotation: StructureRotation.Rotate90 });
  // A quarter turn takes (x, z) to (3 - z, x).
  const known: Record<string, string | undefined> = {
    "2,0 3,2": ANSWERS.mirror.known("x", "mirror"),
    "2,0 0,1": ANSWERS.mirror.known("x", "rotation"),
    "1,3 0,1": ANSWERS.mirror.known("z", "mirror"),
    "1,3 3,2": ANSWERS.mirror.known("z", "rotation"),
  };
  return known[`${mirrored} ${both}`] ?? ANSWERS.mirror.other(mirrored, both);
}

function overlapAreas(bench: Bench): string {
  const manager = world.tickingAreaManager;
  const before = manager.chunkCount;
  try {
    if (!manager.hasTickingArea(HOLD_AREA) || !addArea(OVERLAP_AREA, bench)) return ANSWERS.unknown;
    return manager.chunkCount > before ? ANSWERS.overlap.twice : ANSWERS.overlap.once;
  } finally {
    removeAreas(OVERLAP_AREA);
  }
}

/** The behaviours that a script can see without a player's help, in the order of the report. */
export const PROBES: readonly [Point, Probe][] = [
  ["capture", captureUnloaded],
  ["sameBlock", placeOverSame],
  ["editedCell", editStructureCell],
  ["water", writeOverWater],
  ["fillResult", fillUnchanged],
  ["fillCap", fillSparseList],
  ["mirror", mirror],
  ["overlap", overlapAreas],
];
