import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { start } from "./harness";

const TOOLS = ["brush", "inspector", "menu", "navigator", "redo", "undo", "wand"].map((name) => `strata:${name}`);

function ids(inventory: unknown) {
  return (inventory as { typeId: string }[]).map((item) => item.typeId).sort();
}

test.each([true, false])("a new user builds with only the tools (labels take slots: %s)", async (labelsTakeSlots) => {
  const { game, count } = await start({ quirks: { labelsTakeSlots } });
  game.play(readFileSync(new URL("first-build.play", import.meta.url)));
  expect(count("brick_block")).toBe(96);
  expect(game.logs).toEqual([]);
});

describe("getting the tools", () => {
  test("an operator is welcomed once, and a member is not", async () => {
    const { welcome, say, ask } = await start();
    expect(welcome.join()).toContain("Welcome");
    expect(ids(ask("@inventory"))).toEqual(["strata:menu", "strata:wand"]);
    expect(say("@restart")).toBe("");
    expect(ask("@as Bea member", "@idle", "@inventory")).toEqual([]);
  });

  test("/wand gives only those that are missing", async () => {
    const { game, ask } = await start();
    delete game.player.inventory[2];
    expect(ids(ask("/wand", "/wand", "@inventory"))).toEqual(TOOLS);
  });

  test("a full inventory loses nothing", async () => {
    const { game, say, ask } = await start();
    for (let slot = 0; slot < 36; slot++) game.player.inventory[slot] = { typeId: "minecraft:dirt", amount: 1 };
    expect(say("/wand")).toContain("no room for 7 tools");
    expect(say("/brush sphere dirt")).toContain("no room");
    expect(new Set(ids(ask("@inventory")))).toEqual(new Set(["minecraft:dirt"]));
  });
});

describe("clicks", () => {
  test("the wand sets one corner for each, near or far, and breaks nothing", async () => {
    const { say, count } = await start();
    expect(say("@hold strata:wand", "@hit 1 63 1")).toBe("First corner set to 1 63 1.");
    expect(say("@use 2 63 2")).toBe("Second corner set to 2 63 2 (4 blocks).");
    expect(say("@fill dirt 0 65 50 0 65 50", "@use")).toContain("Second corner set to 0 65 50");
    expect(count("stone", "1 63 1 2 63 2")).toBe(4);
  });

  test("the undo and redo items take one step", async () => {
    const { say, count } = await start();
    say("/cyl dirt 1", "/cyl glass 1", "/cyl oak_planks 1", "@hold strata:undo", "@use 3 63 3");
    expect(count("glass")).toBe(9);
    say("@use", "@hold strata:redo", "@use");
    expect(count("glass")).toBe(9);
  });

  test("the inspector lists the edits of a block, near or far", async () => {
    const { say } = await start();
    say("@tp 0 64 20", "/cyl dirt 1 3", "@tp 0 64 0", "@hold strata:inspector");
    expect(say("@use")).toMatch(/0 65 19 was changed by 1 edit:\n#1 Alex: Cylinder of dirt/);
    expect(say("@use 1 63 1")).toContain("No edit in the history changed the block at 1 63 1");
  });

  test("an ordinary item keeps its job, and a member's tool does none", async () => {
    const { say, count } = await start();
    expect(say("@hold wooden_axe", "@hit 1 63 1")).toBe("");
    expect(count("air", "1 63 1 1 63 1")).toBe(1);
    expect(say("/brush sphere dirt 1", "@as Alex member", "@use 5 63 5")).toContain("strata.builder");
    expect(count("dirt")).toBe(0);
  });
});

describe("the brush", () => {
  test.each([
    ["/brush sphere dirt 2", "dirt", 81],
    ["/brush cylinder dirt 2", "dirt", 21],
    ["/brush paint dirt 2", "dirt", 21],
    ["/brush sphere dirt 1 air", "dirt", 5],
    ["@hold dirt\n/brush sphere hand 1", "dirt", 19],
    ['/brush erase "1"', "stone", 11 * 11 * 4 - 14],
    ["@fill stone 10 64 10 10 66 10\n/brush smooth air 3", "stone", 11 * 11 * 4],
  ])("%j works after a restart", async (lines, block, cells) => {
    const { say, count } = await start();
    expect(say(lines, "@restart", "@hold strata:brush", "@use 10 63 10").split("\n")).toHaveLength(1);
    expect(count(block, "5 60 5 15 70 15")).toBe(cells);
  });

  test("keeps to the global mask", async () => {
    const { say } = await start();
    expect(say("/gmask air", "/brush sphere dirt 1", "@use 10 63 10")).toContain("5 blocks changed");
  });

  test("stamps the clipboard or a blueprint", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "2 64 2");
    say("/set dirt", "/copy", "/brush blueprint", "@use 10 63 10", "/blueprint save slab", "/brush blueprint slab");
    say("@restart", "@use 20 63 20");
    expect([count("dirt", "9 64 9 11 64 11"), count("dirt", "19 64 19 21 64 21")]).toEqual([9, 9]);
  });

  test("is given to a builder who has none", async () => {
    const { say, ask } = await start();
    say("@as Bea member", "@console /tag Bea add strata.builder", "@hold dirt", "/brush sphere glass 0");
    expect(ids(ask("@inventory"))).toEqual(["minecraft:dirt", "strata:brush"]);
    expect(say("@use 3 63 3")).toContain("1 block changed");
  });

  test("says when it is not set up, and keeps its settings after bad ones", async () => {
    const { say } = await start();
    expect(say("@hold strata:brush", "@use 3 63 3")).toContain("not set up");
    expect(say("/brush sphere")).toContain("no block in your hand or hotbar");
    expect(say("/brush sphere dirt 0", "/brush sphere stne")).toContain("Unknown block");
    expect(say("/brush sphere dirt 33")).toContain("from 0 to 32");
    expect(say("@use 3 63 3")).toContain("1 block changed");
  });
});

describe("outlines", () => {
  test("lie on the selection's edges, for its owner only, until it is cleared", async () => {
    const { game, say, ask, select } = await start();
    say("@as Bea", "@as Alex");
    select("0 64 0", "9 69 9");
    expect(ask("@tick 40", "@particles")).toBeGreaterThan(0);
    for (const { x, y, z } of game.screen.particles.slice(-48).map((particle) => particle.location)) {
      expect([x % 10, (y - 64) % 6, z % 10].filter((rest) => rest === 0).length).toBeGreaterThanOrEqual(2);
    }
    expect(ask("@as Bea", "@particles")).toBe(0);
    say("@as Alex", "/desel", "@tick 10");
    game.calls.clear();
    game.tick(40);
    expect([...game.calls]).toEqual([]);
  });

  test("keep to a fixed number in a tick, whatever is selected by however many", async () => {
    const { game, say, select } = await start();
    for (let player = 0; player < 6; player++) {
      say(`@as P${player}`);
      select("0 -100 0", "100000 64 100000");
    }
    const spawned = Array.from({ length: 40 }, () => {
      game.calls.clear();
      game.tick();
      return game.calls.get("Player.spawnParticle") ?? 0;
    });
    expect(Math.max(...spawned)).toBe(24);
    expect(game.logs).toEqual([]);
  });

  test.each([
    ["a sphere", ["/sel sphere", "/pos1 0 70 0", "/pos2 6 70 0"], 6.5],
    ["a shifted sphere on the stack", ["/sel sphere", "/pos1 3 70 0", "/pos2 9 70 0", "/seladd", "/shift 3 west"], 6.5],
    ["a huge sphere", ["/sel sphere", "/pos1 0 70 0", "/pos2 300 70 0", "@tp 200 170 200"], 300.5],
  ])("follow %s", async (_, lines, radius) => {
    const { game, say } = await start();
    say(...lines, "@tick 40");
    const points = game.screen.particles.slice(-48).map((particle) => particle.location);
    expect(points).toHaveLength(48);
    for (const { x, y, z } of points) expect(Math.hypot(x - 0.5, y - 70.5, z - 0.5)).toBeCloseTo(radius, 2);
  });

  test("follow a cylinder's rims and sides", async () => {
    const { game, say } = await start();
    say("/sel cylinder", "/pos1 0 64 0", "/pos2 5 66 0", "/expand 7 up", "@tick 40");
    const points = game.screen.particles.slice(-48).map((particle) => particle.location);
    for (const { x, z } of points) expect(Math.hypot(x - 0.5, z - 0.5)).toBeCloseTo(5.5, 2);
    const heights = points.map(({ y }) => y);
    expect([Math.min(...heights), Math.max(...heights), new Set(heights).size > 2]).toEqual([64, 74, true]);
  });

  test("show where a paste would land", async () => {
    const { game, say, select } = await start();
    select("1 64 1", "2 65 2");
    say("/copy", "/desel", "@tp 20 64 20", "@tick 10");
    const { x, z } = game.screen.particles.at(-1)!.location;
    expect([x, z].every((value) => value >= 21 && value <= 23)).toBe(true);
  });
});
