import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const [FIRST, SECOND] = ["0 64 0 3 65 3", "2 64 2 20 65 3"];

/** Two edits, of which the second covers part of the first and two tiles, and has a chest under it. */
async function twoEdits() {
  const table = await openTable();
  table.say("@chest 1 64 1 diamond 9", "@chest 18 64 3 emerald 9");
  table.on(FIRST, "/set dirt");
  table.on(SECOND, "/set glass");
  return table;
}

function keyOf(table: Table, part: string): string {
  return Object.keys(table.game.properties())
    .filter((key) => key.includes(part))
    .sort()
    .at(-1)!;
}

describe("a restart and a rejoin", () => {
  test("keep both stacks", async () => {
    const table = await twoEdits();
    const edited = table.hash(SECOND);
    table.say("/undo", "@restart", "@leave", "@as Alex", "/undo", "@restart");
    expect(table.value("@items 1 64 1")).toHaveLength(1);
    table.say("/redo 2");
    expect(table.hash(SECOND)).toBe(edited);
  });

  test("read no tile's record until one is needed", async () => {
    const table = await openTable();
    table.on("-64 0 -64 63 63 63", "/set dirt");
    const records = Object.keys(table.game.properties()).length;
    table.game.calls.clear();
    table.say("@restart");
    expect(records).toBeGreaterThan(256);
    expect(table.game.calls.get("World.getDynamicProperty")).toBeLessThan(records / 16);
  });
});

describe("damage", () => {
  const damages: [string, (table: Table) => unknown][] = [
    ["a garbled header", (table) => (table.game.properties()[keyOf(table, "/e/2/")] = "garbage")],
    ["a cut-off tile record", (table) => (table.game.properties()[keyOf(table, "/l/2/")] = '1:90:[{"m":')],
    ["a tile record of the wrong shape", (table) => (table.game.properties()[keyOf(table, "/l/2/")] = "1:4:[{}]")],
    ["a lost tile record", (table) => delete table.game.properties()[keyOf(table, "/l/2/")]],
    ["a missing snapshot", (table) => table.game.structures.delete([...table.game.structures.keys()].at(-1)!)],
  ];

  test.each(damages)(
    "such as %s refuses that one undo before any write, and spoils nothing else",
    async (_, damage) => {
      const table = await twoEdits();
      damage(table);
      table.say("@restart");
      const before = table.hash("0 64 0 20 65 3");
      expect(table.say("/undo")).toMatch(/#2.*damaged/);
      expect(table.hash("0 64 0 20 65 3")).toBe(before);
      table.say("/undo");
      expect([table.id("1 64 1"), table.count("dirt", FIRST), table.count("glass", SECOND)]).toEqual(["chest", 0, 76]);
      table.say("/clearhistory");
      expect(table.traces()).toEqual([]);
    },
  );

  test("to the journal's own record costs no edit", async () => {
    const table = await twoEdits();
    table.game.properties()[keyOf(table, "history/meta")] = 7;
    table.say("@restart", "/undo 2");
    expect([table.id("1 64 1"), table.id("18 64 3")]).toEqual(["chest", "chest"]);
  });
});

test("a history from a newer version is left untouched, and edits are refused with a message", async () => {
  const table = await twoEdits();
  table.game.properties()[keyOf(table, "history/meta")] = "4:something else entirely";
  table.say("@restart");
  const records = () => Object.entries(table.game.properties()).filter(([key]) => !key.includes(":log/"));
  const state = () => JSON.stringify([records(), [...table.game.structures.keys()], table.hash(SECOND)]);
  const before = state();
  for (const line of ["/set sand", "/undo", "/history", "/clearhistory"])
    expect(table.on(SECOND, line)).toMatch(/newer/);
  table.say("@place 9 66 2 dirt", "@idle");
  expect(state()).toBe(before);
});

test("orphaned snapshots are swept, and other structures are never touched", async () => {
  const table = await twoEdits();
  const { structures } = table.game;
  const kept = [...structures.keys()];
  const others = ["other:h8_overworld_0_4_0_a1", "mystructure:house", "strata:house"];
  others.push("strata:h8_overworld_0_4_0_first1", "strata:h8_overworld_0_4_0_oanother_a1");
  for (const id of [...others, `${kept[0]}lost`]) structures.set(id, structures.get(kept[0])!);
  table.say("@restart");
  expect([...table.game.structures.keys()].sort()).toEqual([...kept, ...others].sort());
});

describe("limits", () => {
  test("keep a player's last 100 edits, and say why there are no more", async () => {
    const table = await openTable();
    for (let x = 0; x < 103; x++) table.on(`${x - 50} 64 0 ${x - 50} 64 0`, "/set dirt");
    expect(table.say("@restart", "/undo 200")).toMatch(/100 edits[^]*limit|100 edits[^]*kept|100 edits[^]*keeps/);
    expect(table.count("dirt", "-50 64 0 60 64 0")).toBe(3);
  });

  test("protect a dropped edit's blocks from an older edit's undo", async () => {
    const table = await openTable();
    table.say("/limits edits 1");
    table.on("0 64 0 3 64 0", "/set dirt", "@as Bea");
    table.on("2 64 0 3 64 0", "/set glass");
    table.on("9 64 0 9 64 0", "/set glass");
    expect(table.say("@as Alex", "/undo")).toContain("Bea");
    expect([table.count("dirt", "0 64 0 3 64 0"), table.count("glass", "0 64 0 3 64 0")]).toEqual([0, 2]);
  });

  test("on stored cells drop the oldest edits of whoever stores most, and refuse an edit whose record could never fit", async () => {
    const table = await openTable();
    table.say("/limits stored 90000", "@fill oak_fence -32 64 -32 31 95 31");
    const slices = ["-32 64 -32 -17 95 31", "-16 64 -32 -1 95 31", "0 64 -32 15 95 31"];
    table.on(slices[0], "/set dirt", "@as Bea");
    for (const slice of slices.slice(1)) table.on(slice, "/set dirt");
    expect(table.game.cost().storedCells).toBe(2 * 32_768);
    expect(table.say("/undo 2")).toMatch(/Undid 1 edit.*limit/);

    table.say("@as Alex", "@fill oak_fence -32 96 -32 31 127 31");
    expect(table.on("-32 96 -32 31 127 31", "/set glass")).toMatch(/stored cells that the history has room for/);
    expect(table.count("oak_fence", "-32 96 -32 31 127 31")).toBe(131_072);
    table.say("/undo");
    expect(table.count("dirt", "-32 64 -32 31 95 31")).toBe(32_768);
  });
});

test("an edit whose snapshot a crash has lost does not take an older edit's chest down with it", async () => {
  const table = await openTable();
  table.say("@chest 2 64 2 diamond 9", "@fill barrel 4 64 2 4 64 2");
  table.at("2 64 2", "/set air", "@save");
  table.on("1 64 1 4 65 3", "/set stone", "@crash chunks structures");
  expect(table.say("/revert 1", "/revert 2")).toMatch(/Kept 1 block.*damaged/s);
  table.say("/revert 1 force");
  expect(table.items("2 64 2")).toEqual(["diamond 9"]);
});
