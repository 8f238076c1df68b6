import {
  BlockPermutation,
  BlockTypes,
  BlockVolume,
  ListBlockVolume,
  StructureSaveMode,
  system,
  type Vector3,
  world,
} from "@minecraft/server";
import { type Bench, SIDE } from "./bench";
import { retrying } from "./retry";
import { messageOf } from "../session/log";
import { TEXT } from "../text/selftest";
import { type Call, pricesLine } from "../text/selftest-terms";

/** Prepares a call. The function that it returns does some units of the work, such as cells, and says how many. */
type Workload = (bench: Bench) => (round: number) => number;

const CELLS = SIDE ** 3;
/** Cheap calls are repeated, so that reading the clock adds little. A round must stay well under its one millisecond. */
const BATCH = 8;
const PROPERTY = "strata:selftest";
const PROPERTY_BYTES = 8_000;

/** These make a search long enough that the cost of the call itself is a small part of it. */
const SEARCHED_HEIGHTS = { box: 128, list: 8 };
const FILTER_NAMES = 400;
/** A search for this finds nothing, so no time goes into its result. */
const ABSENT = { includeTypes: ["minecraft:jigsaw"] };
const SAVED_STRUCTURES = 32;

const TICKS = 4;
const MS_PER_TICK = 5;
/** Ends a tick's work even if the clock stands still. */
const MOST_ROUNDS = 4_000;

function batch(call: (index: number) => unknown): () => number {
  return () => {
    for (let index = 0; index < BATCH; index++) call(index);
    return BATCH;
  };
}

function searching({ dimension }: Bench, volume: BlockVolume | ListBlockVolume): () => number {
  const cells = volume.getCapacity();
  return () => {
    dimension.getBlocks(volume, ABSENT);
    return cells;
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
  search: (bench) => searching(bench, new BlockVolume(bench.box.min, bench.box.min)),
  filter({ dimension, box }) {
    const cell = new BlockVolume(box.min, box.min);
    const types = BlockTypes.getAll().slice(0, FILTER_NAMES);
    const filter = { includeTypes: types.map(({ id }) => id).filter((id) => id !== "minecraft:air") };
    return () => {
      dimension.getBlocks(cell, filter);
      return filter.includeTypes.length;
    };
  },
  scan: (bench) => searching(bench, bench.chunk(SEARCHED_HEIGHTS.box)),
  scanList(bench) {
    const { x, y, z } = bench.chunk(SEARCHED_HEIGHTS.list).from;
    const cellAt = (index: number): Vector3 => ({
      x: x + (index & 15),
      y: y + (index >> 8),
      z: z + ((index >> 4) & 15),
    });
    const cells = Array.from({ length: 16 * 16 * SEARCHED_HEIGHTS.list }, (_, index) => cellAt(index));
    return searching(bench, new ListBlockVolume(cells));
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
  structureIds(bench) {
    const original = bench.capture(bench.box.min, bench.box.max);
    for (let saved = 0; saved < SAVED_STRUCTURES; saved++)
      original.saveAs(bench.structureId(), StructureSaveMode.World);
    const manager = world.structureManager;
    return () => {
      manager.getWorldStructureIds();
      return 1;
    };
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
 * What a call costs, in microseconds for a unit of its work. It is timed in a few short bursts, one a tick, and the
 * quickest counts, since a pause of the script engine can only add to a burst.
 */
async function timeCall(bench: Bench, call: Call): Promise<number> {
  let least = Infinity;
  for (let tick = 0; tick < TICKS; tick++) {
    await system.waitTicks(1);
    try {
      const { ms, units } = await bench.use(() => sample(WORKLOADS[call](bench)));
      least = Math.min(least, (ms * 1000) / units);
    } finally {
      if (call === "property") retrying(() => world.setDynamicProperty(PROPERTY, undefined));
    }
  }
  return least;
}

/** The report's lines on what each call costs. A call that fails does not keep the others from being timed. */
export async function timeCalls(bench: Bench): Promise<string[]> {
  const costs: [Call, number][] = [];
  const failures = new Map<string, Call[]>();
  for (const call of Object.keys(WORKLOADS) as Call[]) {
    try {
      costs.push([call, await timeCall(bench, call)]);
    } catch (error) {
      failures.set(messageOf(error), [...(failures.get(messageOf(error)) ?? []), call]);
    }
  }
  const lines = [...failures].map(([reason, calls]) => TEXT.timingsFailed(calls, reason));
  return costs.length > 0 ? [...lines, pricesLine(costs)] : lines;
}
