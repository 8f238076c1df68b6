import { describe, expect, test } from "vitest";
import { ensurePack } from "../../tools/pack";
import { type GameOptions } from "../engine";
import { openTable } from "../support/table";
import { measure } from "./measure";
import { PEER_HISTORY_CELLS } from "./peer";
import { WORKLOADS } from "./workloads";

/** On ores: the most engine calls, and the most modelled engine milliseconds, which are a weighted count of cells. */
const BUDGETS: Record<string, [calls: number, charge: number]> = {
  box: [54_000, 1560],
  sphere: [48_000, 600],
  hollow: [11_000, 165],
  replace: [46_000, 1000],
  mix: [15_000, 760],
  walls: [8600, 110],
  line: [1400, 8.5],
  paste: [12_500, 170],
  brush: [300, 3.2],
};

describe.each(WORKLOADS)("$name", (work) => {
  test("stays within its counts of calls, charged cells and stored cells", async () => {
    const { calls, engineMs, historyCells } = await measure(await ensurePack(), "ores", work);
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
    expect([Math.max(...free) <= 45, Math.max(...capped) <= 15], `${free}; ${capped}`).toEqual([true, true]);
    expect(capped.length).toBeGreaterThan(2 * free.length);
  });

  test("gives way to a busy game", async () => {
    expect(35 + Math.max(...(await ticks({ busyMs: 35 })))).toBeLessThanOrEqual(60);
  });

  test("takes more ticks, not longer ones, when the engine is five times slower", async () => {
    expect(Math.max(...(await ticks({ chargeFactor: 5 })))).toBeLessThanOrEqual(50);
  });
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
