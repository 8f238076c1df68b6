import { BlockPermutation, BlockVolume, ItemStack, SignSide, type Vector3, world } from "@minecraft/server";
import { fillEdit, TransactionManager } from "bedrock-strata";
import type { Bench } from "./bench";
import type { Fixture, RoundTrip } from "../text/selftest";
import { retryingAsync } from "./retry";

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

/** Builds the fixtures, fills them over through the library and undoes that, in a history that is never saved. */
export async function roundTrip(bench: Bench): Promise<RoundTrip> {
  const manager = new TransactionManager(bench.dimension, { author: AUTHOR });
  const pockets = Object.entries(POCKETS);
  const last = lastOf(SIZE);
  build(bench);
  const before = pockets.map(([, pocket]) => describe(bench, pocket));
  try {
    await manager.apply(
      fillEdit(bench.dimension, { from: bench.box.min, to: bench.at(last.x, last.y, last.z) }, COVER),
    );
    const covered = pockets.map(([, { x, y, z }]) => bench.block(bench.at(x, y, z)).typeId === COVER);
    await manager.undoAsync();
    const survived = pockets.map(([name, pocket], i) => [name, covered[i] && describe(bench, pocket) === before[i]]);
    return { survived: Object.fromEntries(survived) as RoundTrip["survived"], drops: bench.drops().length };
  } finally {
    await retryingAsync(() => manager.journal.clear(AUTHOR));
  }
}
