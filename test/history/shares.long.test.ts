import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

/** Makes an edit that stores a snapshot of 4,096 cells, in the section with a number. */
function overwrite(table: Table, section: number): string {
  const box = `${16 * (section % 4)} ${64 + 16 * (section >> 2)} 16 ${16 * (section % 4) + 15} ${79 + 16 * (section >> 2)} 31`;
  return table.on(box, `@fill oak_fence ${box}`, "/set dirt");
}

describe("a full history", () => {
  test.each([
    ["large edits", (table: Table, n: number) => overwrite(table, n), 12],
    ["small edits", (table: Table, n: number) => table.at(`${n} 90 0`, "/set dirt"), 80],
    ["undone edits", (table: Table, n: number) => table.at(`${n} 90 0`, "/set dirt", "/undo"), 40],
    ["reverts", (table: Table, n: number) => (n ? table.say(`/revert ${n + 1}`) : table.at("0 90 0", "/set dirt")), 90],
  ])("keeps others' edits through a flood of %s", async (_, flood, count) => {
    const table = await openTable();
    table.at("2 64 2", "@chest 2 64 2 diamond 9", "/set air", "/limits stored 30000", "@as Bea");
    for (let n = 0; n < count; n++) flood(table, n);
    table.say("@restart", "@as Alex", "/undo");
    expect(table.items("2 64 2")).toEqual(["diamond 9"]);
  });

  test("refuses an edit that fits only in the place of others' shares", async () => {
    const table = await openTable();
    overwrite(table, 8);
    table.say("/limits stored 20000", "@as Bea", "@fill oak_fence 0 64 16 63 79 31");
    expect(table.on("0 64 16 63 79 31", "/set dirt")).toMatch(/rolled back/i);
    expect([table.count("oak_fence", "0 64 16 63 79 31"), table.say("@as Alex", "/undo")]).toEqual([
      16_384,
      expect.stringContaining("Undid"),
    ]);
  });

  test("lets go of others' old edits beyond their shares before a busy builder's new ones", async () => {
    const table = await openTable();
    table.say("/limits stored 80000");
    for (let n = 0; n < 16; n++) {
      table.say(`@as Player${n % 4}`);
      overwrite(table, n);
    }
    table.say("@as Bea");
    for (let n = 16; n < 22; n++) overwrite(table, n);
    expect(table.say("/undo 9")).toContain("Undid 6 edits");
    for (let n = 0; n < 4; n++) expect(table.say(`@as Player${n}`, "/undo 9")).toMatch(/Undid [23] edits/);
  });

  test("still has what the last undo took", async () => {
    const table = await openTable();
    table.on("0 64 0 15 79 15", "/limits stored 3000", "/set dirt", "@break 1 79 1", "@place 1 79 1 diamond_block");
    table.say(
      "@break 12 64 11",
      "@place 12 64 11 oak_stairs",
      "@break 2 78 1",
      "@place 2 78 1 oak_stairs",
      "/undo",
      "/restore 1",
    );
    expect(table.id("1 79 1")).toBe("diamond_block");
  });
});

test("a small device stores less, and a world that comes from a larger one keeps its limit", async () => {
  const [small, large] = [await openTable({ memoryTier: 0 }), await openTable()];
  large.at("0 64 0", "/set dirt");
  const moved = await openTable({ memoryTier: 0, save: large.game.exportSave() });
  expect(small.say("/limits")).toMatch(/\b4,?000,?000/);
  expect(moved.say("/limits")).toMatch(/\b32,?000,?000/);
});

describe("a cancelled edit", () => {
  async function halfway() {
    const table = await openTable();
    table.warmUp();
    table.on("0 64 0 63 80 63", "/limits budget 1", "&/set dirt");
    while (table.id("0 64 0") !== "dirt") table.game.tick();
    return table;
  }

  test.each([
    ["a chest", "@chest 0 64 0 diamond 5", "chest"],
    ["a plain block", "@fill gold_block 0 64 0 0 64 0", "gold_block"],
  ])("is kept if it took %s that no event told of", async (_, line, block) => {
    const table = await halfway();
    table.say(line, "/cancel", "@restart");
    expect(table.id("0 64 0")).toBe("air");
    table.say(`/restore ${/#(\d+)/.exec(table.say("/history"))![1]}`);
    expect(table.id("0 64 0")).toBe(block);
  });

  test("leaves no trace if it took only its own blocks", async () => {
    const table = await halfway();
    table.say("@tick 2", "/cancel");
    expect(table.traces()).toEqual([]);
  });
});

describe("a full log", () => {
  /** Places blocks in the air, or digs them out of the ground, in rows from a z on. */
  function work(table: Table, who: string, z: number, count: number, digs = false): void {
    table.say(`@as ${who}`);
    for (let n = 0; n < count; n++) {
      const at = `${(n % 100) - 50} ${digs ? 60 : 70} ${z + Math.floor(n / 100)}`;
      table.say(digs ? `@break ${at}` : `@place ${at} oak_planks`, "@tick 1");
    }
    table.say("@idle");
  }
  const knows = (table: Table, who: string, at: string) => table.say(`/inspect ${at}`).includes(who);

  test("keeps others' changes through a flood, and lets go of digging first", async () => {
    const table = await openTable();
    table.say("/limits log 8");
    work(table, "Cy", 0, 20);
    work(table, "Bea", 1, 20);
    work(table, "Bea", 10, 600, true);
    expect([knows(table, "Cy", "-50 70 0"), knows(table, "Bea", "-50 70 1"), knows(table, "Bea", "-50 60 10")]).toEqual(
      [true, true, false],
    );
    work(table, "Bea", 20, 600);
    expect([knows(table, "Cy", "-50 70 0"), knows(table, "Bea", "-50 70 1")]).toEqual([true, false]);
    work(table, "Bea", 30, 80, true);
    expect(knows(table, "Bea", "-50 60 30")).toBe(true);
  });

  test("has room for a griefer who does more than anyone before", async () => {
    const table = await openTable();
    table.say("/limits log 16");
    for (let n = 0; n < 8; n++) work(table, `Player${n}`, 2 * n, 130);
    work(table, "Griefer", 30, 400);
    table.say("@as Alex", "/repair Griefer");
    expect(table.count("oak_planks", "-50 70 30 50 70 40")).toBe(0);
  });
});
