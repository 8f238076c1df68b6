import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

const BIG = "-30 40 -30 33 87 33";

describe("a failure", () => {
  test("halfway through a fill rolls it back, and the next fill and its undo work", async () => {
    const table = await openTable();
    const original = table.hash(BIG);
    expect(table.on(BIG, "@fail 40 fillBlocks", "/set dirt")).toMatch(/rolled back/i);
    expect([table.hash(BIG), table.traces()]).toEqual([original, []]);
    table.say("/set glass");
    expect(table.count("glass", BIG)).toBe(64 * 48 * 64);
    table.say("/undo");
    expect(table.hash(BIG)).toBe(original);
  });

  test("during an undo is reported, blocks nobody, and the undo can be run again", async () => {
    const table = await openTable();
    const original = table.hash(BIG);
    table.on(BIG, "/set dirt", "@fail 40 fillBlocks");
    const said = table.say("/undo");
    expect(said).toMatch(/again/);
    expect(said).not.toMatch(/Undid/);
    table.say("@as Bea");
    table.on("0 64 0 1 64 1", "/set glass", "/undo", "@as Alex", "/undo");
    expect(table.hash(BIG)).toBe(original);
  });

  test("to schedule the next tick stalls nothing", async () => {
    const table = await openTable();
    table.on(BIG, "&/set dirt", "@tick 3", "@fail 1 System.run", "@idle");
    expect(table.count("dirt", BIG)).toBe(64 * 48 * 64);
  });

  test("of the rollback too leaves the edit for an undo to finish", async () => {
    const table = await openTable();
    const original = table.hash(BIG);
    expect(table.on(BIG, "@fail 40 fillBlocks", "@fail 50 fillBlocks", "/set dirt")).toMatch(/undo/);
    table.say("/undo");
    expect(table.hash(BIG)).toBe(original);
  });
});

describe("/cancel", () => {
  test.each([
    ["a large fill", "/set dirt", true],
    ["hollowing a cube of side 105 while it is planned", "/hollow", false],
    ["hollowing a cube of side 105 while it is written", "/hollow", true],
  ])("answers within a tick and rolls back %s", async (_, command, isWriting) => {
    const table = await openTable();
    const cube = "-52 -41 -52 52 63 52";
    const original = table.hash(cube);
    table.on(cube, `&${command}`, "@tick 3");
    while (isWriting && !table.game.isIdle && table.traces().length < 10) table.game.tick(1);
    expect(table.game.isIdle).toBe(false);
    expect(table.say("&/cancel", "@tick 1")).toMatch(/cancel/i);
    table.say("@idle");
    expect([table.hash(cube), table.traces()]).toEqual([original, []]);
  });
});

describe("an interruption", () => {
  test("by a restart is listed, and undo restores the area", async () => {
    const table = await openTable();
    const original = table.hash(BIG);
    table.on(BIG, "&/set dirt", "@tick 5", "@restart");
    expect(table.count("dirt", BIG)).toBeGreaterThan(0);
    expect(table.say("/history")).toMatch(/interrupted/);
    table.say("/undo");
    expect(table.hash(BIG)).toBe(original);
  });

  test.each(["@leave", "@tp 0 64 0 the_end"])("by %s lets the edit finish, and it can be undone", async (line) => {
    const table = await openTable();
    const original = table.hash(BIG);
    table.on(BIG, "&/set dirt", "@tick 3", line, "@idle", "@as Alex", "@tp 0 100 0 overworld");
    expect(table.count("dirt", BIG)).toBe(64 * 48 * 64);
    table.say("/undo");
    expect([table.hash(BIG), table.game.logs.filter(({ level }) => level !== "log")]).toEqual([original, []]);
  });

  const PARTS = ["chunks", "structures", "properties"];
  test.each([1, 2, 3, 4, 5, 6, 7].map((bits) => PARTS.filter((_, bit) => bits & (1 << bit)).join(" ")))(
    "by a crash that loses %s spoils no earlier edit and leaves no litter",
    async (lost) => {
      const table = await openTable();
      table.say("@chest 1 64 1 diamond 9", "@chest 21 64 1 emerald 9");
      const first = table.hash("0 64 0 3 65 3");
      table.on("0 64 0 3 65 3", "/set dirt", "@save");
      table.on("20 64 0 23 65 3", "/set glass", `@crash ${lost}`, "/undo", "/undo");
      expect(table.hash("0 64 0 3 65 3")).toBe(first);
      table.say("/clearhistory");
      expect(table.traces()).toEqual([]);
    },
  );
});

describe("far away", () => {
  const FAR = "5000 64 5000 5099 64 5099";

  test.each([1, 2, 3, 4])("a mix changes every unloaded cell and is undone, under quirks %i", async (quirks) => {
    const table = await openTable({ quirks });
    table.say("@chest 5050 64 5050 diamond 9");
    const original = table.hash(FAR);
    table.on(FAR, '/set "dirt,glass"');
    expect(Number(table.count("dirt", FAR)) + Number(table.count("glass", FAR))).toBe(10_000);
    table.say("/undo");
    expect([table.hash(FAR), table.game.tickingAreas]).toEqual([original, []]);
  });

  test("an area of many times the quota works for four players at once", async () => {
    const table = await openTable();
    const strips = ["Alex", "Bea", "Cy", "Dee"].map((name, index) => [
      name,
      `1000 64 ${index * 200} 1799 64 ${index * 200 + 159}`,
    ]);
    for (const [name, strip] of strips) {
      table.say(`@as ${name}`, "@idle");
      table.on(strip);
    }
    for (const [name] of strips) table.say(`@as ${name}`, "&/set dirt");
    table.say("@idle");
    expect(strips.map(([, strip]) => table.count("dirt", strip))).toEqual(Array(4).fill(800 * 160));
    for (const [name] of strips) table.say(`@as ${name}`, "&/undo");
    table.say("@idle");
    expect([table.count("dirt", "1000 64 0 1799 64 799"), table.game.tickingAreas]).toEqual([0, []]);
  });

  test.each([
    ["finishes", ["/set dirt"], 10_000],
    ["fails", ["@fail 20 fillBlocks", "/set dirt"], 0],
    ["is cancelled", ["&/set dirt", "@tick 7", "/cancel"], 0],
    ["meets an area that never loads, and tries again", ["@stall 2", "/set dirt"], 10_000],
    ["meets only areas that never load", ["@stall 3", "/set dirt", "@expect could not be loaded"], 0],
    ["is cut off by a restart and undone", ["&/set dirt", "@tick 7", "@restart", "/undo"], 0],
  ])("no ticking area remains after an edit in the End %s", async (_, lines, cells) => {
    const table = await openTable({ quirks: { areasSurviveRestart: true } });
    table.say("@tp 0 64 0 the_end");
    table.on(FAR, ...lines);
    expect([table.count("dirt", FAR), table.game.tickingAreas]).toEqual([cells, []]);
  });
});

describe("at once", () => {
  test("an undo typed while a large sphere is carved waits for it, and restores every cell", async () => {
    const table = await openTable();
    const around = "-41 -11 -41 41 71 41";
    const original = table.hash(around);
    table.say("@tp 0 30 0", "&/sphere air 40", "@tick 15");
    expect(table.hash(around)).not.toBe(original);
    table.say("/undo");
    expect(table.hash(around)).toBe(original);
  });

  test("overlapping edits run in the order typed, while a small one elsewhere does not wait", async () => {
    const table = await openTable();
    table.on(BIG, "@as Bea");
    table.on("0 87 0 33 87 33", "@as Cy");
    table.on(
      "50 64 50 51 64 51",
      "@as Alex",
      "&/set dirt",
      "@as Bea",
      "&/set glass",
      "@as Cy",
      "&/set sand",
      "@tick 4",
    );
    expect([table.count("sand", "50 64 50 51 64 51"), table.count("glass", BIG), table.game.isIdle]).toEqual([
      4,
      0,
      false,
    ]);
    table.say("@idle");
    expect(table.count("glass", BIG)).toBe(34 * 34);
  });

  test("two large edits side by side share the ticks", async () => {
    const table = await openTable();
    const [west, east] = ["-56 0 0 -9 63 63", "8 0 0 55 63 63"];
    table.on(west, "@as Bea");
    table.on(east, "&/set dirt", "@as Alex", "&/set dirt", "@tick 7");
    const [a, b] = [west, east].map((box) => Number(table.count("dirt", box)));
    expect(Math.min(a, b)).toBeGreaterThan(0.6 * Math.max(a, b));
    expect(table.game.isIdle).toBe(false);
  });
});
