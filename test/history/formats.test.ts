import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const AROUND = "-20 60 -4 24 70 8";

function fixture(version: number | string) {
  return JSON.parse(readFileSync(join(__dirname, "fixtures", `world-v${version}.json`), "utf8"));
}

/** The formats of the history's records. */
function formatsIn(table: Table): string[] {
  const records = Object.entries(table.game.properties()).filter(([key]) => key.includes("history/"));
  return [...new Set(records.map(([, text]) => String(text)[0]))].sort();
}

describe("a world saved in format 1", () => {
  test("opens with its history, marks of work by hand, blueprint, settings and brush", async () => {
    const table = await openTable({ save: fixture(1) });
    table.say("@as Cy", "/redo");
    expect(table.count("gold_block", AROUND)).toBe(11);
    table.say("@as Alex", "/undo");
    expect(table.count("air", "10 64 0 12 66 0")).toBe(0);
    table.say("@as Bea", "/undo");
    expect(table.say("@as Alex", "/undo")).toContain("Cy");
    expect(JSON.stringify([table.value("@items 1 64 1"), table.value("@text 2 64 1")])).toMatch(/diamond.*Keep out/);
    expect(["bed", "dirt", "glass"].map((block) => table.count(block, AROUND))).toEqual([2, 0, 0]);

    table.say("/blueprint place hut 0 64 6");
    expect(table.value("@items 0 64 6")).toEqual(table.value("@items 1 64 1"));
    expect(table.say("/limits")).toMatch(/\b50\b/);
    table.say("@tp 40 70 40", "@look 0 90", "@hold strata:brush", "@use");
    expect([table.count("glass", "30 55 30 50 70 50"), table.game.logs]).toEqual([81, []]);
  });

  test("loses nothing at whichever tick of its migration it restarts", async () => {
    const undoAll = (table: Table) => table.say("@as Alex", "/undo 9", "@as Bea", "/undo 9");
    const unbroken = await openTable({ save: fixture(1) });
    expect(formatsIn(unbroken)).toEqual(["1"]);
    undoAll(unbroken);
    let halfway = 0;
    for (let ticks = 1, busy = true; busy; ticks++) {
      const table = await openTable({ save: fixture(1), chargeFactor: 50 });
      table.say("@as Alex", "&/undo 9", `@tick ${ticks}`);
      busy = !table.game.isIdle;
      table.say("@restart");
      if (formatsIn(table).length === 2) halfway++;
      undoAll(table);
      expect([table.hash(AROUND), table.game.drops], `tick ${ticks}`).toEqual([unbroken.hash(AROUND), []]);
      table.game.dispose();
    }
    expect(halfway).toBeGreaterThan(3);
  });
});

test("a world saved in format 2 opens with all that its history knew", async () => {
  const table = await openTable({ save: fixture(2) });
  expect(formatsIn(table)).toEqual(["2"]);
  table.say("@as Alex", "/revert 1");
  expect([table.items("1 64 1"), table.id("4 64 1")]).toEqual([["diamond 9", "apple 2"], "air"]);
  table.say("/revert 3");
  expect(table.count("bed", AROUND)).toBe(2);
  table.say("/revert 4");
  expect(table.block("8 63 4").waterlogged).toBe(true);
  expect(table.say("/revert 5")).toMatch(/1 block changed since by Bea, and 1 block changed since by Cy/);
  table.say("/restore 7");
  expect(table.id("-10 64 0")).toBe("gold_block");
  expect(table.say("/limits")).toMatch(/\b50\b/);
  table.say("/blueprint place hut 0 64 6");
  expect([table.items("0 64 6"), table.game.drops, table.game.logs]).toEqual([["diamond 9"], [], []]);
});

test("a world saved in format 2 undoes and redoes what its edits did to entities", async () => {
  const table = await openTable({ save: fixture("2-entities") });
  const herd = () =>
    [...table.game.world.entities.values()]
      .filter(({ typeId }) => typeId !== "minecraft:player")
      .map(({ typeId, location: { x } }) => `${typeId.replace("minecraft:", "")} ${x}`)
      .sort();
  table.say("/undo", "@as Bea", "/undo", "@as Cy", "/redo");
  expect(herd()).toEqual(["cow 2.5", "pig 2.5", "sheep 2.5", "sheep 3.5"]);
  table.say("@restart", "/undo", "@as Bea", "/redo", "@as Alex", "/redo");
  expect([herd(), table.game.logs]).toEqual([["cow 5.5", "sheep 2.5"], []]);
  table.say("/clearhistory", "/clearhistory Bea", "/clearhistory Cy");
  expect(table.traces()).toEqual([]);
});

test("a world saved in format 3 opens with all that its history and its log knew", async () => {
  const table = await openTable({ save: fixture(3) });
  const entities = (box: string) => table.value(`@entities ${box}`);
  expect(formatsIn(table)).toEqual(["3"]);
  table.say("@take 9 64 1", "@chest 9 64 1 apple 2", "/undo 2");
  expect([table.items("1 64 1"), entities("2 64 1 2 64 1"), entities("3 60 -9 20 70 9")]).toEqual([
    ["apple 2"],
    ["minecraft:cow"],
    [],
  ]);
  expect(table.say("@as Bea", "/undo")).toContain("1 block changed since by Cy");
  expect(table.say("/undo")).toContain("18 entities");
  expect(table.say("@as Cy", "/undo", "/redo")).toContain("Only an operator");
  table.say("@as Thief", "@idle");
  expect([table.items("20 64 0"), JSON.stringify(table.value("@inventory")).includes("emerald")]).toEqual([
    ["emerald 5"],
    false,
  ]);
  expect(table.say("@as Alex", "/repair Grif")).toContain("Repaired 3 changes");
  expect([table.id("20 63 4"), table.items("22 64 0"), table.value("@text 20 64 2")]).toEqual([
    "stone",
    ["iron_sword 1"],
    "Keep out",
  ]);
  expect(table.say("/limits")).toMatch(/\b50\b/);
  table.say("/blueprint place hut 0 64 6");
  expect([table.items("0 64 6"), table.game.logs]).toEqual([["diamond 9"], []]);
  expect(Object.values(table.game.properties()).join()).toContain('"uncompared":[{');
  expect(table.say("@as Eve", "@fill glass 46 68 14 46 68 14", "/undo")).toContain(": 71 blocks");
  expect([table.count("oak_fence", "43 64 10 50 71 17"), table.id("46 68 14")]).toEqual([0, "glass"]);
});
