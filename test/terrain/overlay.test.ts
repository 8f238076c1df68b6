import { describe, expect, test } from "vitest";
import { column, FIELD, hut, meadow, meadowWith, tree } from "./scenes";

const AREA = "0 55 0 20 80 20";

test("an overlay covers the ground under trees and water, and leaves trees, buildings and the water's top", async () => {
  const table = await meadow(
    ...tree(4, 64, 4),
    ...hut(12, 64, 2),
    "@fill water 2 61 12 4 63 14",
    "@fill water 8 63 12 9 63 13",
  );
  table.say("@fill lava 12 62 12 12 63 12", "@chest 16 64 16 diamond 1");
  table.on(AREA, "/overlay moss_block");
  expect([
    column(table, 3, 3, 63, 70),
    column(table, 4, 4, 63, 65),
    column(table, 14, 4, 63, 68),
    column(table, 3, 13, 60, 64),
    column(table, 8, 12, 62, 64),
    column(table, 12, 12, 62, 64),
    column(table, 16, 16, 64, 65),
  ]).toEqual([
    "grass_block moss_block air air oak_leaves oak_leaves oak_leaves air",
    "grass_block oak_log oak_log",
    "grass_block air air air oak_planks air",
    "dirt moss_block water water air",
    "dirt water air",
    "lava lava air",
    "chest air",
  ]);
});

describe.each([1, 2])("with the quirks of seed %i", (quirks) => {
  test("it takes the place of plants and snow layers, whole, and is undone", async () => {
    const table = await meadowWith(
      { quirks },
      "@place 1 64 1 tall_grass",
      "@place 2 64 1 poppy",
      "@place 3 64 1 snow_layer",
    );
    const before = table.hash(FIELD);
    table.on(AREA, "/overlay clay");
    expect([1, 2, 3].map((x) => column(table, x, 1, 64, 65))).toEqual(["clay air", "clay air", "clay air"]);
    table.say("/undo");
    expect([table.hash(FIELD), table.game.drops]).toEqual([before, []]);
  });

  test.each(["sunflower", "tall_grass", "rose_bush", "large_fern"])(
    "%s gets both halves, where both have room",
    async (plant) => {
      const table = await meadowWith({ quirks }, "@fill oak_leaves 1 65 1 1 65 1", "@fill sand 2 63 1 2 63 1");
      // This one's halves lie in two sections, and the upper one above the selection.
      table.say("@fill grass_block 3 64 1 3 78 1", "@place 4 64 1 lilac");
      const before = table.hash(FIELD);
      table.on("0 55 1 4 78 1", `/overlay ${plant}`);
      const halves = [false, true].map((upper) => table.count(`${plant}[upper_block_bit=${upper}]`, FIELD));
      expect([halves, column(table, 3, 1, 79, 80), column(table, 1, 1, 64, 65), table.id("2 64 1")]).toEqual([
        [3, 3],
        `${plant} ${plant}`,
        "air oak_leaves",
        "air",
      ]);
      table.say("/undo");
      expect([table.hash(FIELD), table.game.drops]).toEqual([before, []]);
    },
  );
});

test.each([
  ["poppy", "poppy", "water water air"],
  ["seagrass", "air", "seagrass~ water air"],
  ["waterlily", "air", "water water waterlily"],
  ["oak_slab", "oak_slab", "oak_slab~ water air"],
  ["air", "air", "water water air"],
])("%s lands only where it can be", async (block, onLand, inPond) => {
  const table = await meadow("@fill water 2 62 2 4 63 4");
  table.on("0 55 0 6 70 6", `/overlay ${block}`);
  expect([table.id("0 64 0"), column(table, 3, 3, 62, 64), table.game.drops]).toEqual([onLand, inPond, []]);
});

test("crops go on farmland, and a plant that the soil refuses leaves the one that is there", async () => {
  const table = await meadow("@fill farmland 2 63 2 4 63 4", "@fill short_grass 0 64 0 0 64 6");
  table.on("0 55 0 6 70 6", "/overlay wheat");
  expect([table.count("wheat", FIELD), table.count("short_grass", FIELD)]).toEqual([9, 7]);
});

test("a depth lays that many layers, none of them in the air, and a negative one replaces the ground's own", async () => {
  const table = await meadow("@fill oak_leaves 1 65 1 1 65 1");
  table.on(AREA, "/overlay clay 3");
  expect([column(table, 0, 0, 64, 67), column(table, 1, 1, 64, 66)]).toEqual([
    "clay clay clay air",
    "clay oak_leaves air",
  ]);
  table.say("/undo", '/overlay "clay,air" 2');
  const [lower, upper] = ["0 64 0 20 64 20", "0 65 0 20 65 20"].map((box) => Number(table.count("clay", box)));
  expect(upper).toBeLessThan(0.7 * lower);
  table.say("/undo", "/overlay clay -2");
  expect(column(table, 1, 1, 61, 65)).toBe("dirt clay clay air oak_leaves");
  expect(table.say("/overlay clay 0")).toContain("cannot be 0");
});

test("a selection with no open ground, such as a roof, is covered on its highest blocks, but the brush passes it by", async () => {
  const table = await meadow(...hut(8, 64, 8));
  table.on("8 60 8 12 70 12", "/overlay white_carpet");
  expect(table.count("white_carpet", "8 68 8 12 68 12")).toBe(25);
  expect(table.say("/undo", "/brush overlay clay 1", "@use 10 67 10")).toContain("nothing changed");
  table.say("/brush overlay peony 1", "@use 3 63 3");
  expect(table.count("peony", FIELD)).toBe(18);
});

test("naturalize layers the ground by its depth, and leaves ores, trees and the ground under buildings", async () => {
  const table = await meadow(
    "@fill stone 0 60 0 20 66 20",
    "@fill gravel 1 58 1 1 66 1",
    "@fill iron_ore 2 65 1 2 65 1",
  );
  table.say(...tree(4, 67, 10), ...hut(12, 67, 2), "@fill water 8 65 16 9 66 17");
  table.on(AREA, "/naturalize");
  expect([
    column(table, 1, 1, 61, 67),
    column(table, 2, 1, 64, 66),
    column(table, 3, 10, 65, 66),
    column(table, 4, 10, 66, 67),
    column(table, 14, 4, 65, 66),
    column(table, 8, 16, 60, 65),
  ]).toEqual([
    "stone stone dirt dirt dirt grass_block air",
    "dirt iron_ore grass_block",
    "dirt grass_block",
    "dirt oak_log",
    "stone stone",
    "stone dirt dirt dirt dirt water",
  ]);
});

test("green turns the dirt that is in the open to grass, as far as its radius", async () => {
  const table = await meadow(
    "@fill dirt 0 63 0 20 63 20",
    ...hut(11, 64, 11),
    ...tree(7, 64, 7),
    "@fill water 10 63 7 10 63 7",
  );
  table.say("/green 6");
  const tops = ["10 63 10", "6 63 7", "4 63 10", "3 63 10", "7 63 7", "12 63 12", "10 62 7"].map((at) => table.id(at));
  expect(tops).toEqual(["grass_block", "grass_block", "grass_block", "dirt", "dirt", "dirt", "dirt"]);
});

test("snow lies on open ground and freezes still water, and a thaw takes both back", async () => {
  const table = await meadow(
    ...hut(11, 64, 11),
    ...tree(7, 64, 7),
    "@fill water 10 62 7 11 63 7",
    "@place 9 64 10 poppy",
  );
  table.say("@fill water[liquid_depth=2] 11 63 7 11 63 7", "@fill ice 6 64 12 6 66 12");
  const before = table.hash(FIELD);
  table.say("/snow 8");
  expect([
    column(table, 6, 7, 64, 70),
    column(table, 10, 7, 62, 64),
    column(table, 11, 7, 63, 64),
    column(table, 12, 12, 64, 68),
    column(table, 9, 10, 64, 65),
  ]).toEqual([
    "snow_layer air air oak_leaves oak_leaves oak_leaves air",
    "water ice air",
    "water air",
    "air air air oak_planks air",
    "poppy air",
  ]);
  table.say("/thaw 8");
  expect([table.hash(FIELD), table.game.drops]).toEqual([before, []]);
});

describe("the paint brush", () => {
  test.each(["short_grass", "tall_grass", "snow_layer", "torch", "rail", "white_carpet"])(
    "paints the ground under %s, and makes no block of it",
    async (block) => {
      const table = await meadow(`@place 10 64 10 ${block}`, "/brush paint podzol 2", "@use 10 63 9");
      expect([table.id("10 63 10"), table.id("10 64 10"), table.count("podzol", "0 64 0 20 70 20")]).toEqual([
        "podzol",
        block,
        0,
      ]);
    },
  );

  test("paints the bed of a pond and not its water, unless the mask names water", async () => {
    const table = await meadow("@fill water 9 63 9 11 63 11", "/brush paint clay 2", "@use 10 62 10");
    expect(column(table, 10, 10, 62, 63)).toBe("clay water");
    table.say("/brush paint ice 2 water", "@use 10 62 10");
    expect(table.count("ice", FIELD)).toBe(9);
  });
});
