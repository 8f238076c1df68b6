import { expect, test } from "vitest";
import { meadow } from "./scenes";

const BUILDING = "3 64 3 17 75 17";
const MIX = '"55%stone_bricks,25%andesite,20%stone"';
const walls = (top: number) => ["/pos1 5 64 5", `/pos2 15 ${top} 15`, `/walls ${MIX}`];

test.each([
  ["a low wall with whole columns of rock", walls(65)],
  ["a tall wall", walls(72)],
  ["a house with a flat roof", [...walls(67), "/pos1 4 68 4", "/pos2 16 68 16", `/set ${MIX}`]],
  ["a roof garden", ["@fill oak_planks 5 64 5 9 67 9", "@fill dirt 5 68 5 9 68 5"]],
])("the terrain tools leave %s whole", async (_, building) => {
  const table = await meadow(...building);
  const before = table.hash(BUILDING);
  for (const line of ["/smooth 3", "/naturalize", "/overlay sand -1"]) table.on("0 58 0 20 80 20", line);
  table.say("/brush lower air 6", "@use 2 63 10");
  expect(table.hash(BUILDING)).toBe(before);
});

test("a hill of stone over a buried beam, and one against a wall, are still ground", async () => {
  const table = await meadow(
    "@fill stone 4 64 4 10 68 10",
    "@fill oak_planks 6 65 6 8 65 8",
    "@fill brick_block 11 64 4 11 70 10",
  );
  table.on("0 58 0 20 80 20", "/naturalize");
  expect(table.count("grass_block", "5 68 5 9 68 9")).toBe(25);
});
