import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

describe("hollow", () => {
  test.each([
    ["", 8],
    [" 2", 6],
  ])("/hollow%s empties a cube down to its shell, whether or not air is selected around it", async (args, inner) => {
    for (const selection of ["10 70 10 19 79 19", "5 66 5 25 85 25"]) {
      const table = await openTable();
      table.say("@fill dirt 10 70 10 19 79 19");
      table.on(selection, `/hollow${args}`);
      expect(table.count("dirt", "5 66 5 25 85 25")).toBe(1000 - inner ** 3);
    }
  });

  test("keeps the lining of a shaft that opens to the outside", async () => {
    const table = await openTable();
    table.say("@fill dirt 10 70 10 19 79 19", "@fill air 15 75 15 15 79 15");
    table.on("10 70 10 19 79 19", "/hollow 1 glass");
    expect(["14 76 15", "15 74 15", "13 76 15", "15 76 15"].map((at) => table.id(at))).toEqual([
      "dirt",
      "dirt",
      "glass",
      "air",
    ]);
  });
});

test("overlay covers the highest block of each column, even just above the selection", async () => {
  const table = await openTable();
  table.say("@fill dirt 15 64 0 15 66 0", "@fill dirt 16 79 0 16 79 0", "@fill dirt 17 79 0 17 80 0");
  table.on("14 60 0 17 79 0", "/overlay glass");
  expect(["14 64 0", "15 67 0", "16 80 0"].map((at) => table.id(at))).toEqual(["glass", "glass", "glass"]);
  expect(table.count("glass", "10 50 -2 20 90 2")).toBe(3);
});

test("an attachment is left out where nothing would hold it, and so does not drop", async () => {
  const table = await openTable();
  table.say("@fill water 1 63 0 1 63 0");
  table.on("0 60 0 2 70 0", "/overlay snow_layer");
  expect(["0 64 0", "1 64 0", "2 64 0"].map((at) => table.id(at))).toEqual(["snow_layer", "air", "snow_layer"]);
  table.on("5 78 5 6 82 6", "/set torch");
  expect([table.count("air", "5 78 5 6 82 6"), table.game.drops]).toEqual([20, []]);
});

test("water holds a lily pad", async () => {
  const table = await openTable();
  table.say("@fill water 1 63 0 2 63 0");
  table.on("1 60 0 2 70 0", "/overlay waterlily");
  expect([table.count("waterlily", "1 64 0 2 64 0"), table.game.drops]).toEqual([2, []]);
});

test("an undo counts what the edit changed, not the supports that it claimed", async () => {
  const table = await openTable();
  table.on("10 64 0 11 64 1", "/set glass", "/overlay snow_layer");
  expect(table.say("/undo")).toMatch(/\b4 blocks/);
});

test.each([
  ["gras_block", "grass_block"],
  ["woden_door", "wooden_door"],
  ["oak_plank", "oak_planks"],
])("/set %s suggests %s first", async (typed, first) => {
  const table = await openTable();
  expect(table.on("0 64 0 0 64 0", `/set ${typed}`)).toContain(`Did you mean ${first}`);
});

test("smooth lowers a spike and fills a pit, keeps the top block, and leaves flat ground and builds alone", async () => {
  const table = await openTable();
  table.say("@fill grass_block 5 63 5 25 63 25", "@fill dirt 15 63 15 15 72 15", "@fill grass_block 15 73 15 15 73 15");
  table.say("@fill air 9 59 9 9 63 9", "@chest 22 64 22 diamond 1");
  table.on("5 50 5 25 80 25", "/smooth");
  expect([table.id("15 64 15"), table.count("air", "15 65 15 15 80 15")]).toEqual(["grass_block", 16]);
  expect([table.id("9 62 9"), table.id("22 64 22"), table.id("25 63 5"), table.id("25 64 5")]).toEqual([
    "stone",
    "chest",
    "grass_block",
    "air",
  ]);
});

test("undo takes back one brush stroke and leaves the fill under it", async () => {
  const table = await openTable();
  table.on(
    "-3 64 -3 3 64 3",
    "/set dirt",
    "@tp 0 70 0",
    "@look 0 90",
    "/brush sphere glass 0",
    "@hold strata:brush",
    "@use",
  );
  expect(table.id("0 64 0")).toBe("glass");
  table.say("/undo");
  expect(table.count("dirt", "-3 64 -3 3 64 3")).toBe(49);
});
