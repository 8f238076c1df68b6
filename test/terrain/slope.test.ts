import { expect, test } from "vitest";
import { openTable } from "../support/table";

/** A ramp from x = 0 that climbs eastwards, across the edges of sections. */
function ramp(rise: number, run: number): string[] {
  return Array.from({ length: 24 }, (_, x) => `@fill dirt ${x} 63 -8 ${x} ${63 + Math.floor((x * rise) / run)} 8`);
}

test.each([
  [0, 1, 0],
  [1, 4, 14],
  [1, 2, 26],
  [1, 1, 45],
  [2, 1, 63],
])("a ramp that rises %i in %i slopes by %i degrees, at its surface only", async (rise, run, degrees) => {
  const table = await openTable();
  table.say(...ramp(rise, run));
  table.on("4 50 -4 19 120 3", `/replace "#slope[${degrees}][${degrees + 1}]" gold_block`);
  expect(table.count("gold_block", "4 50 -4 19 120 3")).toBe(16 * 8 * Math.max(1, rise / run));
  expect(table.say("/undo", `/count "#slope[${degrees + 1}][90]"`)).toContain("\n0 blocks");
});

test("a cliff is upright, and trees, plants, water and buildings make no slope", async () => {
  const table = await openTable();
  table.say("@fill stone 0 64 -9 9 90 9", "@fill oak_log 20 64 0 20 70 0", "@fill oak_planks 22 64 0 24 70 2");
  table.say("@fill water 20 64 3 21 65 4", "@fill deadbush 25 64 0 25 64 0");
  expect(table.on("0 66 -2 3 85 2", '/count "#slope[89][90]"')).toMatch(/^100 blocks/);
  expect(table.on("18 60 -2 27 75 7", '/count "#slope[0][0]"')).toMatch(/^100 blocks/);
  expect(table.say('/count "#slope[1][90]"')).toMatch(/^0 blocks/);
});

test.each([
  ["#slope", "two angles"],
  ["#slope[30]", "two angles"],
  ["#slope[30][91]", '"91" is not an angle'],
  ["#slope[a][9]", '"a" is not an angle'],
  ["#slope[60][30]", "#slope[30][60]"],
])("%s is refused", async (mask, reason) => {
  expect((await openTable()).on("0 60 0 1 64 1", `/count "${mask}"`)).toContain(reason);
});
