import { describe, expect, it } from "vitest";
import { DEFAULT_QUIRKS, resolveQuirks, type SavedWorld } from "../index";
import { probe } from "./harness";

const BOTH = [true, false];
const AREA = `const area = (x, chunks) => ({ dimension: d, from: v(x, 0, 0), to: v(x + chunks * 16 - 1, 0, 0) });`;
const CHANGE_ALL = `d.setBlockType(v(0, 64, 0), "dirt"); world.setDynamicProperty("p", 1);
  sm.createFromWorld("t:s", d, v(0, 63, 0), v(0, 64, 0)); 0`;
const READ_ALL = `({ chunks: !d.getBlock(v(0, 64, 0)).matches("dirt"), structures: !sm.get("t:s"),
  properties: !world.getDynamicProperty("p") })`;

describe("dynamic properties", () => {
  it("hold 32,767 bytes of UTF-8", async () => {
    const { js } = await probe();
    const values = `["a".repeat(32767), "a".repeat(32768), "é".repeat(16384), NaN]`;
    expect(js(`${values}.map((value) => thrown(() => world.setDynamicProperty("p", value)))`)).toEqual([
      "nothing",
      "ArgumentOutOfBoundsError",
      "ArgumentOutOfBoundsError",
      "TypeError",
    ]);
  });

  it("are set together or not at all, and removed by undefined", async () => {
    const { game, js } = await probe();
    js(`world.setDynamicProperties({ a: 1, b: v(0.1, 0, 0) }); world.setDynamicProperties({ a: undefined });
      thrown(() => world.setDynamicProperties({ c: 1, d: Infinity }))`);
    expect(game.properties()).toEqual({ b: { x: Math.fround(0.1), y: 0, z: 0 } });
  });
});

describe("ticking areas", () => {
  it("load whole columns after a delay", async () => {
    const { game, js } = await probe();
    js(
      `${AREA} areas.createTickingArea("a", area(800, 1)).then(() => seen.push(system.currentTick, d.isChunkLoaded(v(815, 300, 15))))`,
    );
    expect(js("d.isChunkLoaded(v(800, 0, 0))")).toBe(false);
    game.runUntilIdle();
    expect(js("seen")).toEqual([2, true]);
    expect(js(`areas.removeTickingArea("a"); d.isChunkLoaded(v(800, 0, 0))`)).toBe(false);
  });

  it("throw at once for a duplicate, a long side or the quota", async () => {
    const { js } = await probe();
    const tries = `[["a", 0, 200], ["a", 0, 1], ["b", 0, 256], ["b", 8000, 101], ["b", 8000, 100]]`;
    expect(js(`${AREA} ${tries}.map(([id, x, n]) => thrown(() => areas.createTickingArea(id, area(x, n))))`)).toEqual([
      "nothing",
      "IdentifierAlreadyExists",
      "SideLengthExceeded",
      "OverChunkLimit",
      "nothing",
    ]);
  });

  it("can be made never to load", async () => {
    const { game, js } = await probe();
    game.stallAreas(1);
    js(`${AREA} for (const id of "ab") areas.createTickingArea(id, area(800, 1)).then(() => seen.push(id))`);
    game.tick(100);
    expect([js("seen"), game.isIdle]).toEqual([["b"], true]);
  });

  it.each(BOTH)("count an overlap twice and outlive a restart: %s", async (on) => {
    const { game, js } = await probe({ quirks: { overlapCountsTwice: on, areasSurviveRestart: on } });
    expect(js(`${AREA} for (const id of "ab") areas.createTickingArea(id, area(0, 2)); areas.chunkCount`)).toBe(
      on ? 4 : 2,
    );
    game.restart();
    expect(game.tickingAreas).toHaveLength(on ? 2 : 0);
  });
});

describe("stopping", () => {
  it("cleanly raises shutdown and keeps everything but the scripts' state", async () => {
    const { game, js } = await probe();
    game.play("@tp 5 70 5\n@hold diamond_sword");
    const id = js(
      `${CHANGE_ALL}; seen.push(1); system.beforeEvents.shutdown.subscribe(() => world.setDynamicProperty("bye", 1)); alex.id`,
    );
    game.run("@restart");
    expect(js(READ_ALL)).toEqual({ chunks: false, structures: false, properties: false });
    expect(js(`[seen, alex.id, alex.location.y, world.getDynamicProperty("bye")]`)).toEqual([[], id, 70, 1]);
    expect(game.run("@inventory").value).toMatchObject([{ typeId: "minecraft:diamond_sword" }]);
  });

  it.each(BOTH)("by a crash loses the parts of a world separately: %s", async (crashSplitsSave) => {
    const outcomes = new Set<string>();
    for (let seed = 0; seed < 12; seed++) {
      const { game, js } = await probe({ quirks: { crashSplitsSave }, seed });
      game.play("@fill sand 1 64 0 1 64 0\n@save");
      js(CHANGE_ALL);
      const lost = game.run("@crash").value;
      expect(js(READ_ALL)).toEqual(lost);
      expect(game.blocks().idAt(1, 64, 0)).toBe("minecraft:sand");
      outcomes.add(JSON.stringify(lost));
    }
    expect(outcomes.size > 1).toBe(crashSplitsSave);
  });

  it("to JSON gives a world that another game can open", async () => {
    const first = await probe();
    first.js(CHANGE_ALL);
    first.game.run("@chest -3 64 -3 apple 9");
    const second = await probe({ save: JSON.parse(JSON.stringify(first.game.exportSave())) as SavedWorld });
    expect(second.value("@hash -9 60 -9 9 70 9")).toBe(first.value("@hash -9 60 -9 9 70 9"));
    expect(second.js(READ_ALL)).toEqual({ chunks: false, structures: false, properties: false });
  });
});

it("seeds 1 to 8 set every open switch every way, but for the two that no seed sets", () => {
  const seeded = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => resolveQuirks(seed));
  for (const name of Object.keys(DEFAULT_QUIRKS) as (keyof typeof DEFAULT_QUIRKS)[]) {
    const ways = { bigIntPrinting: ["right", "cut", "padded"], overlapCountsTwice: [false], slotsCutStacks: [false] }[
      name as string
    ];
    expect(new Set(seeded.map((quirks) => quirks[name])), name).toEqual(new Set<unknown>(ways ?? BOTH));
  }
  expect(resolveQuirks("3")).toEqual(resolveQuirks(3));
});
