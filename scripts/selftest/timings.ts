import { BlockPermutation, ListBlockVolume, StructureSaveMode, system, type Vector3, world } from "@minecraft/server";
import { type Bench, SIDE } from "./bench";
import { retrying } from "./retry";
import type { Call } from "../text/selftest";

/** Prepares a call. The function that it returns does some units of the work, such as cells, and says how many. */
type Workload = (bench: Bench) => (round: number) => number;

const CELLS = SIDE ** 3;
/** Cheap calls are repeated, so that reading the clock adds little. A round must stay well under its one millisecond. */
const BATCH = 8;
const PROPERTY = "strata:selftest";
const PROPERTY_BYTES = 8_000;

const TICKS = 3;
const MS_PER_TICK = 5;
/** Ends a tick's work even if the clock stands still. */
const MOST_ROUNDS = 2_000;

function batch(call: (index: number) => unknown): () => number {
  return () => {
    for (let index = 0; index < BATCH; index++) call(index);
    return BATCH;
  };
}

function twoBlocks(): BlockPermutation[] {
  return ["minecraft:stone", "minecraft:cobblestone"].map((id) => BlockPermutation.resolve(id));
}

const WORKLOADS: Record<Call, Workload> = {
  getBlock: ({ dimension, box }) => batch(() => dimension.getBlock(box.min)),
  setBlock({ dimension, box }) {
    const blocks = twoBlocks();
    return batch((index) => dimension.setBlockPermutation(box.min, blocks[index & 1]));
  },
  getter(bench) {
    const block = bench.block(bench.box.min);
    return batch(() => block.typeId);
  },
  fill({ dimension, volume }) {
    const blocks = twoBlocks();
    return (round) => {
      dimension.fillBlocks(volume, blocks[round & 1]);
      return CELLS;
    };
  },
  capture(bench) {
    const { dimension, box } = bench;
    const [id, manager] = [bench.structureId(), world.structureManager];
    const options = { includeEntities: false, saveMode: StructureSaveMode.Memory };
    return () => {
      manager.delete(manager.createFromWorld(id, dimension, box.min, box.max, options));
      return CELLS;
    };
  },
  place(bench) {
    const { dimension, box, volume } = bench;
    const structures = twoBlocks().map((block) => {
      dimension.fillBlocks(volume, block);
      return bench.capture(box.min, box.max);
    });
    return (round) => {
      world.structureManager.place(structures[round & 1], dimension, box.min);
      return CELLS;
    };
  },
  scan({ dimension, volume }) {
    const filter = { includeTypes: ["minecraft:stone"] };
    return () => {
      dimension.getBlocks(volume, filter);
      return CELLS;
    };
  },
  copy(bench) {
    const [original, id] = [bench.capture(bench.box.min, bench.box.max), bench.structureId()];
    const manager = world.structureManager;
    return () => {
      manager.delete(original.saveAs(id, StructureSaveMode.Memory));
      return CELLS;
    };
  },
  list({ volume }) {
    const cells: Vector3[] = [...volume.getBlockLocationIterator()];
    return () => new ListBlockVolume(cells).getCapacity();
  },
  property() {
    const values = ["a", "b"].map((letter) => letter.repeat(PROPERTY_BYTES));
    return (round) => {
      world.setDynamicProperty(PROPERTY, values[round & 1]);
      return PROPERTY_BYTES;
    };
  },
};

/** Works for a few milliseconds. The clock counts whole ones, so the timing starts just as it moves on. */
function sample(work: (round: number) => number): { ms: number; units: number } {
  let round = 0;
  const before = Date.now();
  while (Date.now() === before && round < MOST_ROUNDS) work(round++);
  const start = Date.now();
  let units = 0;
  do units += work(round++);
  while (Date.now() - start < MS_PER_TICK && round < MOST_ROUNDS);
  return { ms: Date.now() - start, units };
}

/**
 * What each call costs, in microseconds for a unit of its work. Each is timed in a few short bursts, one a tick, and
 * the quickest counts, since a pause of the script engine can only add to a burst.
 */
export async function timeCalls(bench: Bench): Promise<[Call, number][]> {
  const costs: [Call, number][] = [];
  for (const [call, workload] of Object.entries(WORKLOADS) as [Call, Workload][]) {
    let least = Infinity;
    for (let tick = 0; tick < TICKS; tick++) {
      await system.waitTicks(1);
      try {
        const { ms, units } = await bench.use(() => sample(workload(bench)));
        least = Math.min(least, (ms * 1000) / units);
      } finally {
        if (call === "property") retrying(() => world.setDynamicProperty(PROPERTY, undefined));
      }
    }
    costs.push([call, least]);
  }
  return costs;
}
