import { describe, expect, test } from "vitest";
import { ensurePack } from "../../tools/pack";
import { type GameOptions } from "../engine";
import { captureBlocks } from "../engine/world/structures";
import { generateLand } from "../support/land";
import { openTable, type Table } from "../support/table";
import { measure } from "./measure";
import { PEER_HISTORY_CELLS } from "./peer";
import { layMachines, MACHINE_WORKLOADS, MACHINES } from "./redstone";
import { isReal, layScene } from "./scenes";
import { TOWN_WORKLOADS, WORKLOADS } from "./workloads";

/** On ores: the most engine calls, and the most modelled engine milliseconds, which are a weighted count of cells. */
const BUDGETS: Record<string, [calls: number, charge: number]> = {
  box: [42_000, 1480],
  sphere: [36_500, 560],
  hollow: [6900, 120],
  replace: [18_600, 840],
  mix: [11_800, 710],
  walls: [6600, 87],
  line: [1000, 14],
  paste: [10_200, 145],
  brush: [485, 4],
};

/** Before its first write the pack checks the game, which is no part of any workload. */
const FIRST_WRITE = ["/pos1 0 200 0", "/pos2 0 200 0", "/set glass", "/undo", "/clearhistory", "/desel"];

describe.each(WORKLOADS)("$name", (work) => {
  test("stays within its counts of calls, charged cells and stored cells", async () => {
    const setUp = [...FIRST_WRITE, ...work.setUp];
    const { calls, engineMs, historyCells } = await measure(await ensurePack(), "ores", { ...work, setUp });
    expect(calls).toBeLessThanOrEqual(BUDGETS[work.name][0]);
    expect(engineMs).toBeLessThanOrEqual(BUDGETS[work.name][1]);
    expect(historyCells).toBeLessThanOrEqual(PEER_HISTORY_CELLS[work.name] * (work.name === "line" ? 0.01 : 0.6));
  });
});

describe("the scheduler", () => {
  /** Overwrites and restores blocks that need snapshots, and returns each tick's length on the engine's own clock. */
  async function ticks(options: Partial<GameOptions>, ...setUp: string[]) {
    const table = await openTable(options);
    table.on("0 64 0 63 111 47", "@fill oak_fence 0 64 0 63 111 47", ...setUp, "@cost", "/set dirt", "/undo");
    expect(table.count("oak_fence", "0 64 0 63 111 47")).toBe(64 * 48 * 48);
    return table.game.tickCosts.map(({ clockMs }) => clockMs);
  }

  test("takes the idle part of a tick, and so far fewer ticks than under a cap", async () => {
    const [free, capped] = [await ticks({}), await ticks({}, "/limits budget 12")];
    expect([Math.max(...free) <= 50, Math.max(...capped) <= 15], `${free}; ${capped}`).toEqual([true, true]);
    expect(capped.length).toBeGreaterThan(2 * free.length);
  });

  test("begins in the tick of the command", async () => {
    const table = await openTable();
    table.on("0 64 0 3 67 3", "/set dirt", "@tick 100");
    expect(table.say("&/set glass", "@tick 1", "&/undo", "@tick 1")).toMatch(/64 blocks changed.*\nUndid 1 edit/);
  });

  test("gives way to a busy game", async () => {
    expect(35 + Math.max(...(await ticks({ busyMs: 35 })))).toBeLessThanOrEqual(60);
  });

  test("is soon back at full pace after one late tick", async () => {
    const table = await openTable();
    table.on(
      "0 64 0 63 111 47",
      "@fill oak_fence 0 64 0 63 111 47",
      "&/set dirt",
      "&/undo 1",
      "&/redo",
      "&/undo",
      "@tick 2",
    );
    table.game.server.meter.time += 60;
    table.say("@cost", "@tick 30");
    const spent = table.game.tickCosts.map(({ clockMs }) => clockMs);
    expect([Math.max(...spent.slice(1, 4)) < 20, Math.max(...spent.slice(25)) > 28], String(spent)).toEqual([
      true,
      true,
    ]);
  });

  test("loses few ticks to one pause of the game in the middle of a call", async () => {
    const ticksWith = async (pauseMs: number) => {
      const table = await openTable();
      table.on("0 64 0 63 111 47", "@fill oak_fence 0 64 0 63 111 47", "/set dirt", "@cost");
      const { meter } = table.game.server;
      const call = meter.call.bind(meter);
      let placements = 0;
      meter.call = (name) => {
        if (name === "StructureManager.place" && ++placements === 3) meter.charge(pauseMs * 1000);
        call(name);
      };
      table.say("/undo", "/redo", "/undo");
      return table.game.cost().ticks;
    };
    expect(await ticksWith(30)).toBeLessThanOrEqual((await ticksWith(0)) + 5);
  });

  test("takes more ticks, not longer ones, when the engine is five times slower", async () => {
    expect(Math.max(...(await ticks({ chargeFactor: 5 })))).toBeLessThanOrEqual(50);
  });
});

describe("dense builds", () => {
  const longestTick = ({ game }: Table) => Math.max(...game.tickCosts.map(({ clockMs }) => clockMs));

  test("a section full of carpets and torches is cut into steps that keep to the tick", async () => {
    const table = await openTable();
    const box = "0 64 0 15 79 15";
    for (let y = 64; y < 80; y += 2)
      table.say(
        `@fill stone 0 ${y} 0 15 ${y} 15`,
        `@fill ${y % 4 ? "white_carpet" : "torch"} 0 ${y + 1} 0 15 ${y + 1} 15`,
      );
    const original = table.hash(box);
    table.on(box, "@cost", "/copy", "/set air", "/undo", "/move 3 east", "/undo");
    expect([table.hash(box), table.game.drops]).toEqual([original, []]);
    expect(longestTick(table)).toBeLessThanOrEqual(50);
  });

  test("a wall of full chests is moved, and pasted over itself, in steps that keep to the tick", async () => {
    const table = await openTable();
    const box = "0 64 0 15 71 0";
    const items = Array.from({ length: 27 }, () => "@chest 0 64 0 diamond 64");
    table.at("0 64 0", ...items, "/stack 15 east");
    table.on("0 64 0 15 64 0", "/stack 7 up");
    const original = table.hash(box);
    expect(table.items("15 71 0")).toHaveLength(27);
    table.on(box, "@cost", "/copy", "/paste", "/move 3 south", "/undo");
    expect([table.hash(box), table.game.drops]).toEqual([original, []]);
    expect(longestTick(table)).toBeLessThanOrEqual(50);
  });

  test("a section full of rails is cut into steps that keep to the tick", async () => {
    const table = await openTable();
    const box = "0 64 0 15 71 15";
    for (let y = 64; y < 72; y += 2)
      table.say(`@fill stone 0 ${y} 0 15 ${y} 15`, `@fill rail 0 ${y + 1} 0 15 ${y + 1} 15`);
    const original = table.hash(box);
    table.on(box, "@cost", "/set air", "/undo");
    expect([table.hash(box), table.game.drops]).toEqual([original, []]);
    expect(longestTick(table)).toBeLessThanOrEqual(50);
  });

  test("a large structure without block data is placed in steps, with its doors whole", async () => {
    const table = await openTable();
    table.say("@fill oak_planks 0 64 0 63 78 47", "@fill oak_fence 0 79 0 63 79 7", "@place 15 79 15 wooden_door");
    const contents = captureBlocks(table.game.blocks().level, {
      min: { x: 0, y: 64, z: 0 },
      max: { x: 63, y: 80, z: 47 },
    });
    table.game.structures.set("town:wall", { contents, saved: contents });
    table.say("@cost", '/blueprint place "town:wall" 0 96 0');
    expect([table.hash("0 96 0 63 112 47"), table.game.drops]).toEqual([table.hash("0 64 0 63 80 47"), []]);
    expect(longestTick(table)).toBeLessThanOrEqual(50);
  });
});

/** As for `BUDGETS`, and the most ticks with work in them. Where writes are cut moves these by some 5%. */
const TOWN_BUDGETS: Record<string, [calls: number, charge: number, ticks: number]> = {
  set: [42_000, 810, 72],
  copy: [15_000, 170, 14],
  paste: [150_000, 1950, 185],
  rotate: [160_000, 1920, 203],
  move: [420_000, 3340, 262],
  stack: [108_000, 1950, 140],
};

test.runIf(isReal("town")).each(TOWN_WORKLOADS)("$name and its undo keep to their counts in a town", async (work) => {
  const table = await openTable();
  layScene(table.game, "town", work.box);
  table.say(...work.setUp, "@cost", ...work.edit.slice(0, -1));
  await table.sayAtLength(work.edit.at(-1)!);
  if (!work.onlyReads) await table.sayAtLength("/undo");
  expect(table.game.drops).toEqual([]);
  expect(Math.max(...table.game.tickCosts.map(({ clockMs }) => clockMs))).toBeLessThanOrEqual(50);
  const busyTicks = table.game.tickCosts.filter(({ engineMs }) => engineMs > 0).length;
  const { calls, engineMs } = table.game.cost();
  [calls, engineMs, busyTicks].forEach((count, at) => expect(count).toBeLessThanOrEqual(TOWN_BUDGETS[work.name][at]));
});

test.each(MACHINE_WORKLOADS)("$name and its undo are exact in dense redstone, and keep to the tick", async (work) => {
  const table = await openTable();
  layScene(table.game, layMachines, work.box);
  const [original, wires] = [table.hash("-2 60 -2 45 85 45"), table.count("redstone_wire", MACHINES.flat().join(" "))];
  table.say(...work.setUp, "@cost", ...work.edit);
  const landed = work.name === "paste" ? "8 64 8 39 81 39" : "8 64 5 39 81 36";
  expect(table.count("redstone_wire", landed)).toBe(work.name === "set" ? 0 : wires);
  table.say("/undo");
  expect([table.hash("-2 60 -2 45 85 45"), table.game.drops]).toEqual([original, []]);
  expect(Math.max(...table.game.tickCosts.map(({ clockMs }) => clockMs))).toBeLessThanOrEqual(50);
});

test("everyday commands keep to the tick on land with plants, water and buildings", async () => {
  const table = await openTable();
  table.say(...generateLand({ seed: "everyday", x: -20, z: -20, plots: 6 }).lines, "@tp 0 70 0");
  const commands = [
    "/smooth",
    "/naturalize",
    "/overlay snow",
    "/hollow",
    "/removenear dirt 12",
    "/snow 16",
    "/drain 16",
  ];
  for (const command of [...commands, "/replacenear 16 stone clay", "/cone clay 12", "/torus clay 12 4"]) {
    const reply = table.on("-20 56 -20 19 79 19", "@cost", command);
    expect(reply + table.say("/undo")).toMatch(/[1-9][\d,]* blocks? changed.*Undid 1 edit/);
    expect(Math.max(...table.game.tickCosts.map(({ clockMs }) => clockMs)), command).toBeLessThanOrEqual(50);
  }
});

test("a paste and its undo read and empty few cells of their snapshots", async () => {
  const table = await openTable();
  table.say("@fill oak_stairs 0 64 0 31 64 31", "@fill oak_fence 0 65 0 0 75 31", "@fill oak_fence 31 65 0 31 75 31");
  table.on("0 64 0 31 79 31", "@tp 0 64 0", "/copy", "@tp 5 66 3");
  table.game.calls.clear();
  table.say("/paste", "/undo");
  const calls = ["getBlockPermutation", "setBlockPermutation"].map(
    (name) => table.game.calls.get(`Structure.${name}`) ?? 0,
  );
  expect(calls[0] + calls[1]).toBeLessThan(400);
});

test("four times the cells take at most four times the calls", async () => {
  const calls = async (box: string) => {
    const table = await openTable();
    table.on(box, "@cost", "/set dirt", "/undo");
    return table.game.cost().calls;
  };
  expect(await calls("-48 32 -48 47 95 47")).toBeLessThanOrEqual(4 * (await calls("0 32 0 47 95 47")));
});

test("twenty idle players cost no call", async () => {
  const table = await openTable();
  for (let player = 1; player < 20; player++) table.say(`@as Player${player}`, "@idle");
  table.say("@cost", "@tick 100");
  expect(table.game.cost().calls).toBe(0);
});

test("loading a full history reads its headers, and sweeps a few records a tick", async () => {
  const table = await openTable();
  table.on("0 64 0 47 79 47", ...Array.from({ length: 100 }, (_, edit) => `/set ${edit % 2 ? "oak" : "stone"}_stairs`));
  table.say("&@restart", "@cost", "@idle");
  expect(Math.max(...table.game.tickCosts.map(({ engineMs }) => engineMs))).toBeLessThanOrEqual(16);
  expect(table.game.tickCosts.length).toBeGreaterThan(1);
});

test("with little time in each tick, a search passes each section that has none of its blocks in one step", async () => {
  const table = await openTable();
  table.warmUp();
  table.say("@fill gold_block 5 70 5 5 70 5", "/limits budget 1", "/pos1 0 64 0", "/pos2 63 95 63");
  table.game.cost();
  expect(table.say("/replace gold_block dirt")).toContain("1 block changed");
  expect(table.game.cost().ticks).toBeLessThanOrEqual(100);
});
