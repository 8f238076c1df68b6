import { BlockPermutation, type BlockFilter, BlockVolume, system, world } from "@minecraft/server";
import { currentStates } from "bedrock-strata";
import { tilesOf } from "../session/build-index";
import { importedBuilds } from "../session/imported-builds";
import { shortId } from "../text/format";
import { ANSWERS, type Point } from "../text/selftest";
import { type Bench, SIDE } from "./bench";
import type { Probe } from "./probes";

const [STONE, DIRT, GOLD] = ["minecraft:stone", "minecraft:dirt", "minecraft:gold_block"];
const HALF = "minecraft:vertical_half";
const MASK_BITS = 4096;
const MOST_TICKS_TO_BREAK = 5;

function printOnes(bits: number): string {
  return ((1n << BigInt(bits)) - 1n).toString(16);
}

function printBigInt(): string {
  const wanted = "f".repeat(MASK_BITS / 4);
  if (printOnes(MASK_BITS + 1) !== `1${wanted}`) return ANSWERS.bigInt.unusable;
  const printed = printOnes(MASK_BITS);
  return printed === wanted ? ANSWERS.bigInt.right : ANSWERS.bigInt.wrong(printed.length, wanted.length);
}

function mirroredNames(slab: BlockPermutation): string {
  if (!("top_slot_bit" in slab.getAllStates())) return ANSWERS.legacyStates.noMirror;
  try {
    const both = BlockPermutation.resolve<string>(slab.type.id, { top_slot_bit: false, [HALF]: "top" });
    return both.getState(HALF) === "top" ? ANSWERS.legacyStates.newWins : ANSWERS.legacyStates.oldWins;
  } catch (error) {
    return ANSWERS.legacyStates.throws(error);
  }
}

function legacyStates(): string {
  const [wool, slab] = ["minecraft:white_wool", "minecraft:oak_slab"].map((id) => BlockPermutation.resolve(id));
  const dyed = "color" in wool.getAllStates() ? shortId(wool.withState("color", "red").type.id) : undefined;
  const answers = [ANSWERS.legacyStates.variant(dyed), mirroredNames(slab)];
  const current = Object.keys({ ...currentStates(wool), ...currentStates(slab) });
  if (current.join() !== HALF) answers.push(ANSWERS.legacyStates.misread);
  return answers.join("; ");
}

/** Soul fire needs a support, and neither spreads nor drops an item. */
async function removeSupport(bench: Bench): Promise<string> {
  const [support, flame] = [bench.at(4, 5, 4), bench.at(4, 6, 4)];
  bench.block(support).setType("minecraft:soul_soil");
  bench.block(flame).setType("minecraft:soul_fire");
  bench.block(support).setType("minecraft:air");
  if (bench.block(flame).isAir) return ANSWERS.breaks.atOnce;
  for (let ticks = 1; ticks <= MOST_TICKS_TO_BREAK; ticks++) {
    await system.waitTicks(1);
    if (bench.block(flame).isAir) return ANSWERS.breaks.later(ticks);
  }
  return ANSWERS.breaks.stays(MOST_TICKS_TO_BREAK);
}

/** Fills a layer that is half stone and half dirt through a filter for the stone, and counts the cells that are wrong. */
function wrongCells(bench: Bench, y: number, blockFilter: BlockFilter): number {
  const { dimension } = bench;
  const rows = (from: number, to: number): BlockVolume =>
    new BlockVolume(bench.at(0, y, from), bench.at(SIDE - 1, y, to));
  const [layer, stone, dirt] = [rows(0, SIDE - 1), rows(0, SIDE / 2 - 1), rows(SIDE / 2, SIDE - 1)];
  dimension.fillBlocks(stone, STONE);
  dimension.fillBlocks(dirt, DIRT);
  dimension.fillBlocks(layer, GOLD, { blockFilter });
  const cells = [...layer.getBlockLocationIterator()];
  return cells.filter((cell) => bench.block(cell).typeId !== (stone.isInside(cell) ? GOLD : DIRT)).length;
}

function fillFiltered(bench: Bench): string {
  const filters: BlockFilter[] = [
    { includeTypes: [STONE] },
    { includePermutations: [BlockPermutation.resolve(STONE)] },
    { excludeTypes: [DIRT] },
  ];
  const wrong = filters.reduce((sum, filter, y) => sum + wrongCells(bench, y, filter), 0);
  // The library uses them only from 1.26.40, which mended them and brought this event.
  const areUsed = "playerStartBreakingBlock" in world.afterEvents;
  return ANSWERS.filteredFill(wrong, filters.length * SIDE ** 2, areUsed);
}

/** Every write searches within the result of an earlier search, and moves that down to look under sand. */
function searchResults(bench: Bench): string {
  const { dimension } = bench;
  const lay = (y: number, id: string, ...xs: number[]): void =>
    xs.forEach((x) => bench.block(bench.at(x, y, 1)).setType(id));
  lay(2, GOLD, 0, 2);
  lay(2, STONE, 1);
  lay(1, DIRT, 0, 1);
  const found = dimension.getBlocks(new BlockVolume(bench.at(0, 2, 1), bench.at(3, 2, 1)), { includeTypes: [GOLD] });
  const count = (...includeTypes: string[]): number => dimension.getBlocks(found, { includeTypes }).getCapacity();
  try {
    const foundAgain = count(GOLD, STONE);
    if (foundAgain !== 2) return foundAgain === 0 ? ANSWERS.searchResults.empty : ANSWERS.searchResults.inexact;
  } catch (error) {
    return ANSWERS.searchResults.throws(error);
  }
  found.translate({ x: 0, y: -1, z: 0 });
  return count(DIRT) === 1 && count(GOLD) === 0 ? ANSWERS.searchResults.right : ANSWERS.searchResults.notMoved;
}

function newerMembers({ dimension }: Bench): string {
  const owners = Object.entries({
    getPackSettings: world,
    primitiveShapesManager: world,
    blockContainerOpened: world.afterEvents,
    playerStartBreakingBlock: world.afterEvents,
    cloneBlocks: dimension,
  });
  const named = (exists: boolean): string[] =>
    owners.flatMap(([name, owner]) => (name in owner === exists ? name : []));
  return ANSWERS.members(named(true), named(false));
}

function readOtherPack(): string {
  for (const build of importedBuilds().values()) {
    for (const tile of tilesOf(build)) {
      if (!("structure" in tile)) continue;
      return world.structureManager.get(tile.structure)
        ? ANSWERS.otherPacks.found
        : ANSWERS.otherPacks.missing(tile.structure);
    }
  }
  return ANSWERS.otherPacks.none;
}

/** The behaviours that differ between builds and versions of the game, in the order of the report. */
export const GAME_PROBES: readonly [Point, Probe][] = [
  ["bigInt", printBigInt],
  ["legacyStates", legacyStates],
  ["breaks", removeSupport],
  ["filteredFill", fillFiltered],
  ["bareNumber", (): string => ANSWERS.bareNumber],
  ["members", newerMembers],
  ["otherPacks", readOtherPack],
  ["searchResults", searchResults],
];
