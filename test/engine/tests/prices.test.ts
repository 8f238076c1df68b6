import { describe, expect, it } from "vitest";
import { COST } from "../index";
import { probe } from "./harness";

describe("a search", () => {
  const NAMES = `kept.names = mc.BlockTypes.getAll().slice(0, 714).map((type) => type.id)`;

  it.each([
    ["box(0, 64, 0, 6, 67, 6)", 0.916],
    ["box(0, 64, 0, 6, 112, 22)", 1.032],
  ])("of %s for 714 names costs about what a server took, 0.91 ms", async (volume, charge) => {
    const { game, js } = await probe();
    js(`${NAMES}; kept.box = ${volume}; 0`);
    js("0");
    game.cost();
    js("0");
    const idle = game.cost().engineMs;
    js(`d.containsBlock(kept.box, { includeTypes: kept.names })`);
    expect(game.cost().engineMs - idle).toBeCloseTo(charge, 2);
  });

  it("pays more for a cell of a list than of a box, and a filtered fill pays for its names", async () => {
    const { game, js } = await probe();
    js(`${NAMES}; kept.box = box(0, 64, 0, 9, 73, 9); kept.list = d.getBlocks(kept.box, {}); 0`);
    const microseconds = (code: string) => (game.cost(), js(`${code}; 0`), game.cost().engineMs * 1000);
    const idle = microseconds("");
    expect(microseconds("d.getBlocks(kept.box, {})") - idle).toBeCloseTo(21 + 15);
    expect(microseconds("d.getBlocks(kept.list, {})") - idle).toBeCloseTo(21 + 100);
    const filtered = `d.fillBlocks(kept.box, "air", { blockFilter: { excludeTypes: kept.names } })`;
    expect(microseconds(filtered) - idle).toBeCloseTo(500 + 714 * 1.25);
  });
});

it("with pricesDiffer each kind of charge has its own factor, which follows the seed", async () => {
  const pricesAt = async (seed: number) => (await probe({ quirks: { pricesDiffer: true }, seed })).game.prices;
  const prices = await pricesAt(1);
  const factors = Object.entries(COST).map(([kind, price]) => prices[kind as keyof typeof COST] / price);
  expect([Math.min(...factors) >= 0.5, Math.max(...factors) <= 3, new Set(factors).size > 8]).not.toContain(false);
  expect(await pricesAt(1)).toEqual(prices);
  expect(await pricesAt(2)).not.toEqual(prices);

  const { game, js } = await probe({ quirks: { pricesDiffer: true }, seed: 1 });
  game.cost();
  js(`d.fillBlocks(box(0, 64, 0, 31, 95, 31), "dirt"); 0`);
  expect(game.cost().engineMs).toBeCloseTo((32768 * prices.fillCell) / 1000, 0);
});

it("with unevenTicks a fifth of the ticks start up to 7 ms late, and none is lost", async () => {
  const { game } = await probe({ quirks: { unevenTicks: true } });
  const start = game.server.meter.time;
  const lateness = Array.from(
    { length: 1000 },
    (_, tick) => (game.tick(), game.server.meter.time - start - 50 * (tick + 1)),
  );
  const late = lateness.filter((milliseconds) => Math.abs(milliseconds) > 0.01);
  expect(Math.abs(late.length - 200)).toBeLessThan(40);
  expect([Math.min(...late) > 0, Math.max(...late) > 6, Math.max(...late) <= 7.01]).not.toContain(false);
});

it("@wait moves the clock on and runs no tick", async () => {
  const { game, js } = await probe();
  const [now, tick] = js("[Date.now(), system.currentTick]") as number[];
  game.run("@wait 90");
  expect(js("[Date.now(), system.currentTick]")).toEqual([now + 90 * 60_000, tick]);
});

it("counts the cells of the lists that a script holds, and tells it the device's class", async () => {
  const { game, js } = await probe({ memoryTier: 1 });
  expect(js("kept.list = d.getBlocks(box(0, 64, 0, 9, 73, 9), {}); system.serverSystemInfo.memoryTier")).toBe(1);
  expect(game.listedCells()).toBe(1000);
  js("delete kept.list");
  expect(game.listedCells()).toBe(0);
});
