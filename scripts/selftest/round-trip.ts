import { BlockPermutation, BlockVolume, ItemStack, SignSide, system, type Vector3, world } from "@minecraft/server";
import {
  CompoundBlockVolume,
  CompoundBlockVolumeAction,
  fillEdit,
  Selection,
  TransactionManager,
} from "bedrock-strata";
import type { Bench } from "./bench";
import { type Fixture, type RoundTrip, type Step, TEXT } from "../text/selftest";
import { withoutDrops } from "./drops";
import { retrying, retryingAsync } from "./retry";

const SIZE = { x: 7, y: 4, z: 5 };
const COVER = "minecraft:glass";
const AUTHOR = { id: "selftest", name: "selftest" };

/** Each fixture stands in a pocket of a stone block, from which no water can flow. */
const POCKETS = {
  chest: { x: 1, y: 1, z: 1 },
  sign: { x: 3, y: 1, z: 1 },
  door: { x: 5, y: 1, z: 1 },
  stair: { x: 3, y: 1, z: 3 },
} satisfies Record<Fixture, Vector3>;

function build(bench: Bench): void {
  const { chest, sign, door, stair } = POCKETS;
  const cell = ({ x, y, z }: Vector3): Vector3 => bench.at(x, y, z);
  const stone = BlockPermutation.resolve("minecraft:stone");
  // Half a door breaks when it stands alone, so everything is placed in one call.
  const draft = bench.draft(SIZE);
  for (const local of new BlockVolume({ x: 0, y: 0, z: 0 }, lastOf(SIZE)).getBlockLocationIterator()) {
    draft.setBlockPermutation(local, stone);
  }
  draft.setBlockPermutation(chest, BlockPermutation.resolve("minecraft:chest"));
  draft.setBlockPermutation(sign, BlockPermutation.resolve("minecraft:standing_sign"));
  for (const upper of [false, true]) {
    const half = BlockPermutation.resolve("minecraft:wooden_door", { upper_block_bit: upper });
    draft.setBlockPermutation({ ...door, y: door.y + Number(upper) }, half);
  }
  draft.setBlockPermutation(stair, BlockPermutation.resolve("minecraft:oak_stairs", { weirdo_direction: 2 }));
  world.structureManager.place(draft, bench.dimension, bench.box.min);

  const container = bench.block(cell(chest)).getComponent("minecraft:inventory")!.container!;
  container.setItem(0, new ItemStack("minecraft:stick", 5));
  container.setItem(13, new ItemStack("minecraft:paper", 2));
  const board = bench.block(cell(sign)).getComponent("minecraft:sign")!;
  board.setText("Strata", SignSide.Front);
  board.setText("self-test", SignSide.Back);
  bench.block(cell(stair)).setWaterlogged(true);
}

function lastOf({ x, y, z }: Vector3): Vector3 {
  return { x: x - 1, y: y - 1, z: z - 1 };
}

/** All that a script can read of a pocket and the cell above it. */
function describe(bench: Bench, { x, y, z }: Vector3): string {
  const readings = [y, y + 1].map((height) => {
    const block = bench.block(bench.at(x, height, z));
    const container = block.getComponent("minecraft:inventory")?.container;
    const items = Array.from({ length: container?.size ?? 0 }, (_, slot) => container?.getItem(slot));
    const sign = block.getComponent("minecraft:sign");
    return [
      [block.typeId, block.permutation.getAllStates(), block.isWaterlogged],
      items.map((item) => item && [item.typeId, item.amount]),
      [sign?.getText(SignSide.Front), sign?.getText(SignSide.Back)],
    ];
  });
  return JSON.stringify(readings);
}

/** How many of the build's cells hold the cover. */
function countCovered(bench: Bench): number {
  return [...layers(bench, 0, SIZE.y - 1).getBlockLocationIterator()].filter(
    (cell) => bench.block(cell).typeId === COVER,
  ).length;
}

function layers(bench: Bench, from: number, to: number = from): BlockVolume {
  return new BlockVolume(bench.at(0, from, 0), bench.at(SIZE.x - 1, to, SIZE.z - 1));
}

/** Builds the fixtures, has them covered, and then undoes, redoes and undoes that, in a history that is never saved. */
async function trip(bench: Bench, cover: (manager: TransactionManager) => PromiseLike<unknown>): Promise<RoundTrip> {
  const manager = new TransactionManager(bench.dimension, { author: AUTHOR });
  const pockets = Object.entries(POCKETS);
  const cells = SIZE.x * SIZE.y * SIZE.z;
  const expectCovered = async (step: Step, wanted: number): Promise<void> => {
    await system.waitTicks(1);
    const wrong = Math.abs(countCovered(bench) - wanted);
    if (wrong > 0) throw new Error(TEXT.wrongCells(step, wrong, cells));
  };
  build(bench);
  const before = pockets.map(([, pocket]) => describe(bench, pocket));
  try {
    await cover(manager);
    await expectCovered("edit", cells);
    await manager.undoAsync();
    await expectCovered("undo", 0);
    await manager.redoAsync();
    await expectCovered("redo", cells);
    await manager.undoAsync();
    await expectCovered("undo", 0);
    const survived = pockets.map(([name, pocket], i) => [name, describe(bench, pocket) === before[i]]);
    return { survived: Object.fromEntries(survived) as RoundTrip["survived"], drops: bench.drops().length };
  } finally {
    retrying(() => manager.discardOpenTransaction());
    await retryingAsync(() => manager.journal.clear(AUTHOR));
  }
}

/** The round trip of an edit that the library makes. */
export function roundTrip(bench: Bench): Promise<RoundTrip> {
  const { from, to } = layers(bench, 0, SIZE.y - 1);
  return trip(bench, (manager) => manager.apply(fillEdit(bench.dimension, { from, to }, COVER)));
}

/** The round trip of a write through the game's own API, of which each tracking call records a part. */
export function trackedTrip(bench: Bench): Promise<RoundTrip> {
  const [floor, fixtures, upper, roof] = [0, 1, 2, 3].map((y) => layers(bench, y));
  const hole = new BlockVolume(roof.from, roof.from);
  const compound = new CompoundBlockVolume();
  compound.pushVolume({ volume: roof, action: CompoundBlockVolumeAction.Add });
  compound.pushVolume({ volume: hole, action: CompoundBlockVolumeAction.Subtract });
  const selection = new Selection();
  selection.pushVolume({ volume: hole, action: CompoundBlockVolumeAction.Add });
  return trip(bench, (manager) => {
    manager.openTransaction("Self-test");
    manager.trackBlockChangeArea(floor.from, floor.to);
    manager.trackBlockChangeList([...fixtures.getBlockLocationIterator()]);
    manager.trackBlockChangeVolume(upper);
    manager.trackBlockChangeCompoundBlockVolume(compound);
    manager.trackBlockChangeSelection(selection);
    withoutDrops(() => bench.dimension.fillBlocks(layers(bench, 0, SIZE.y - 1), COVER));
    manager.commitTrackedChanges();
    manager.commitOpenTransaction();
    return manager.whenIdle();
  });
}
