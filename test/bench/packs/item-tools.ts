// Sets blocks one by one and undoes them, in each of the ways that an item tool could.
import { BlockPermutation, type Dimension, system, type Vector3, world } from "@minecraft/server";
import { TransactionManager } from "bedrock-strata";

type Way = (dimension: Dimension, cells: Vector3[], block: BlockPermutation) => () => void;

function recording(write: (manager: TransactionManager, ...work: Parameters<Way>) => void): Way {
  return (dimension, cells, block) => {
    const manager = new TransactionManager(dimension, { namespace: "bench" });
    manager.openTransaction("set");
    write(manager, dimension, cells, block);
    manager.commitOpenTransaction();
    return () => manager.undo();
  };
}

const WAYS: Record<string, Way> = {
  byHand(dimension, cells, block) {
    const before: BlockPermutation[] = [];
    for (const cell of cells) {
      const old = dimension.getBlock(cell)!;
      before.push(old.permutation);
      old.setPermutation(block);
    }
    return () => {
      for (let at = cells.length - 1; at >= 0; at--) dimension.setBlockPermutation(cells[at], before[at]);
    };
  },
  setBlock: recording((manager, _dimension, cells, block) => {
    for (const cell of cells) manager.setBlock(cell, block);
  }),
  list: recording((manager, dimension, cells, block) => {
    manager.trackBlockChangeList(cells);
    for (const cell of cells) dimension.getBlock(cell)!.setPermutation(block);
  }),
  each: recording((manager, dimension, cells, block) => {
    for (const cell of cells) {
      manager.trackBlockChangeList([cell]);
      dimension.getBlock(cell)!.setPermutation(block);
    }
  }),
};

let cells: Vector3[] = [];
let undo: () => void;

system.afterEvents.scriptEventReceive.subscribe(({ id, message }) => {
  if (id === "bench:cells") {
    const [count, side, bottom, step] = message.split(" ").map(Number);
    const cellAt = (at: number) => ({
      x: at % side,
      y: bottom + Math.floor(at / side ** 2),
      z: Math.floor(at / side) % side,
    });
    cells = Array.from({ length: count }, (_, index) => cellAt(index * step));
  }
  if (id === "bench:set")
    undo = WAYS[message](world.getDimension("overworld"), cells, BlockPermutation.resolve("gold_block"));
  if (id === "bench:undo") undo();
});
