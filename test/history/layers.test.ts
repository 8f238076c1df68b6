import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

const AROUND = "-12 52 -12 30 80 30";

describe("an undo among other people's work", () => {
  test("keeps what another player built inside a hollow sphere and in a corner of its bounds", async () => {
    const table = await openTable();
    table.say("@tp 0 72 0", "/hsphere glass 5", "@as Bea", "@place 0 72 0 gold_block", "@place 5 77 5 gold_block");
    table.say("@as Alex", "/undo");
    expect([table.count("glass", AROUND), table.id("0 72 0"), table.id("5 77 5")]).toEqual([
      0,
      "gold_block",
      "gold_block",
    ]);
  });

  test("keeps a later edit, says whose it is, and leaves nothing once that is undone too", async () => {
    const table = await openTable();
    const original = table.hash(AROUND);
    table.say("@as Bea");
    table.on("10 64 10 19 65 19", "/set oak_planks", "@as Alex");
    table.on("15 64 15 24 64 24", "/set stone", "@as Bea");
    expect(table.say("/undo")).toMatch(/25.*Alex|Alex.*25/);
    expect([table.count("oak_planks", AROUND), table.count("stone", "0 64 0 30 70 30")]).toEqual([0, 100]);
    table.say("@as Alex", "/undo");
    expect(table.hash(AROUND)).toBe(original);
  });

  test("cuts no hole in a later edit that wanted the same block", async () => {
    const table = await openTable();
    table.on("0 64 0 3 64 3", "/set dirt", "@as Bea");
    table.on("2 64 0 5 64 3", "/set dirt", "@as Alex", "/undo");
    expect([table.count("dirt", "2 64 0 5 64 3"), table.count("dirt", AROUND)]).toEqual([16, 16]);
  });

  test("keeps blocks placed and broken by hand, until it is forced, and redo brings them back", async () => {
    const table = await openTable();
    table.on("0 62 0 3 64 3", "/set dirt", "@as Bea", "@break 0 62 0", "@break 1 64 1", "@place 1 64 1 gold_block");
    const built = table.hash(AROUND);
    expect(table.say("@as Alex", "@restart", "/undo")).toContain("Bea");
    expect([table.id("0 62 0"), table.id("1 64 1"), table.count("dirt", AROUND)]).toEqual(["air", "gold_block", 0]);
    table.say("/revert 1 force");
    expect([table.id("0 62 0"), table.id("1 64 1")]).toEqual(["stone", "air"]);
    table.say("/redo");
    expect(table.hash(AROUND)).toBe(built);
  });

  test("keeps both halves of another player's door, and the block under it", async () => {
    const table = await openTable();
    table.on("0 64 0 3 64 3", "/set dirt", "@as Bea", "@place 1 65 1 wooden_door", "@as Alex", "/undo");
    expect([table.count("dirt", AROUND), table.count("wooden_door", AROUND), table.game.drops]).toEqual([1, 2, []]);
  });

  test("takes the author's own torch with its wall, and redo brings both back", async () => {
    const table = await openTable();
    const original = table.hash(AROUND);
    table.on("15 64 0 15 66 3", "/set dirt", "@place 16 65 1 torch[torch_facing_direction=west]");
    const built = table.hash(AROUND);
    table.say("/undo");
    expect(table.hash(AROUND)).toBe(original);
    table.say("/redo");
    expect([table.hash(AROUND), table.game.drops]).toEqual([built, []]);
  });

  test("keeps the floor under a later edit's torches, in either order", async () => {
    const table = await openTable();
    const original = table.hash(AROUND);
    table.on("0 66 0 3 66 3", "/set dirt", "@as Bea");
    table.on("0 67 0 1 67 0", "/set torch");
    const edited = table.hash(AROUND);
    table.say("@as Alex", "/undo");
    expect([table.count("dirt", AROUND), table.count("torch", AROUND)]).toEqual([2, 2]);
    table.say("@as Bea", "/undo");
    expect(table.hash(AROUND)).toBe(original);
    table.say("/redo", "@as Alex", "/redo");
    expect([table.hash(AROUND), table.game.drops]).toEqual([edited, []]);
  });

  test("leaves alone the cells that the edit found already right", async () => {
    const table = await openTable();
    table.on("0 62 0 3 65 3", "/set stone", "@fill gold_block 1 62 1 1 62 1", "/undo");
    expect([table.id("1 62 1"), table.id("1 65 1")]).toEqual(["gold_block", "air"]);
  });
});

describe("dimensions", () => {
  test("an undo from the overworld changes only the Nether, where the edit was", async () => {
    const table = await openTable();
    table.say("@fill gold_block 0 64 0 3 64 3", "@tp 0 64 0 nether");
    table.on("0 64 0 3 64 3", "/set gold_block", "@tp 0 64 0 overworld", "/undo");
    expect(table.count("gold_block", AROUND)).toBe(16);
    table.say("@tp 0 64 0 nether");
    expect([table.count("gold_block", AROUND), table.game.tickingAreas]).toEqual([0, []]);
  });

  test("a selection from the Nether changes nothing elsewhere, and the player is told why", async () => {
    const table = await openTable();
    table.say("@tp 0 64 0 nether");
    expect(table.on("0 64 0 3 64 3", "@tp 0 64 0 overworld", "/set dirt")).toMatch(/nether/i);
    expect([table.count("dirt", AROUND), table.traces()]).toEqual([0, []]);
  });
});

describe("commands", () => {
  test("/undo after a revert brings the edit back, even if its author has cleared their history", async () => {
    const table = await openTable();
    table.on("0 64 0 0 64 0", "/set dirt", "@as Bea");
    table.on("5 64 0 5 64 0", "/set glass", "@as Alex", "/revert 2", "@as Bea", "/clearhistory", "@as Alex", "/undo");
    expect([table.id("0 64 0"), table.id("5 64 0")]).toEqual(["dirt", "glass"]);
  });

  test("/clearhistory leaves no mark of work by hand where a rollback had emptied a layer", async () => {
    const table = await openTable();
    table.on("0 64 0 0 64 0", "/set dirt", "@as Bea", "@place 3 64 3 glass");
    table.on("0 64 0 0 64 0", "/rollback Alex 60 selection", "/clearhistory", "@as Alex", "/clearhistory");
    expect(table.traces()).toEqual([]);
  });

  test("/undo 10 with three edits undoes three and says so", async () => {
    const table = await openTable();
    table.on("0 64 0 1 64 1", "/set dirt", "/set glass", "/set sand");
    expect(table.say("/undo 10")).toMatch(/\b3 edits/);
    expect(table.count("air", "0 64 0 1 64 1")).toBe(4);
  });

  test("/revert undoes one edit out of order, and can be undone and redone", async () => {
    const table = await openTable();
    table.on("0 64 0 1 64 1", "/set dirt");
    table.on("4 64 0 5 64 1", "/set glass");
    expect(table.say("/history")).toMatch(/#2.*Alex.*glass.*\n.*#1.*Alex.*dirt/);
    const counts = (line: string) => (table.say(line), [table.count("dirt", AROUND), table.count("glass", AROUND)]);
    expect(["/revert 1", "/undo", "/redo"].map(counts)).toEqual([
      [0, 4],
      [4, 4],
      [0, 4],
    ]);
    expect(table.say("/revert 77")).toContain("#77");
  });

  test("/rollback takes a player's recent edits, or only their cells in the selection", async () => {
    const table = await openTable();
    table.say("@as Bea");
    table.on("0 64 0 9 64 0", "/set dirt", "@tick 2500");
    table.on("0 65 0 9 65 0", "/set glass", "@leave", "@as Alex");
    const counts = (line: string) => (table.say(line), [table.count("dirt", AROUND), table.count("glass", AROUND)]);
    expect(["/rollback Bea 1", "/undo"].map(counts)).toEqual([
      [10, 0],
      [10, 10],
    ]);
    table.on("0 60 0 2 70 0");
    expect(["/rollback Bea 60 selection", "@as Bea", "/undo 2", "/redo 2"].map(counts)).toEqual([
      [7, 7],
      [7, 7],
      [0, 0],
      [7, 7],
    ]);
    expect(["@as Alex", "/undo"].map(counts)[1]).toEqual([10, 10]);
  });
});

describe.each([1, 2, 3, 4])("block data under quirks %i", (quirks) => {
  test("a chest and a sign come back, and items taken out in between are not duplicated", async () => {
    const table = await openTable({ quirks });
    table.say("@chest 1 64 1 diamond 9", "@sign 2 64 1 Keep out");
    table.on("0 64 0 3 65 3", "/set stone", "/undo");
    expect(JSON.stringify([table.value("@items 1 64 1"), table.value("@text 2 64 1")])).toMatch(/diamond.*9.*Keep out/);
    table.say("@take 1 64 1", "/redo", "/undo");
    expect([table.id("1 64 1"), table.value("@items 1 64 1"), table.game.drops]).toEqual(["chest", [], []]);
  });
});
