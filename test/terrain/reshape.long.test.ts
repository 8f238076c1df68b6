import { describe, expect, test } from "vitest";
import { column, FIELD, groundAt, hut, leaks, meadow, meadowWith, profile, tree } from "./scenes";

const AREA = "0 55 0 20 85 20";
const strokes = (count: number, at = "10 63 10") => Array<string>(count).fill(`@use ${at}`);
const steepest = (heights: number[]) => Math.max(...heights.slice(1).map((y, x) => Math.abs(y - heights[x])));

test.each([
  ["a tree", tree(10, 64, 10)],
  ["a hut", hut(8, 64, 8)],
  ["a huge mushroom", ["@fill mushroom_stem 10 64 10 10 68 10", "@fill red_mushroom_block 8 69 8 12 69 12"]],
  ["a bridge", ["@fill cobblestone 0 72 9 20 72 11"]],
  ["a cactus", ["@fill sand 10 63 10 10 63 10", "@fill cactus 10 64 10 10 66 10"]],
  ["a tank of water", ["@fill glass 8 64 8 12 68 12", "@fill water 9 64 9 11 68 11"]],
])("smoothing level ground with %s on it changes nothing", async (_, scene) => {
  expect((await meadow(...scene)).on(AREA, "/smooth 3")).toContain("nothing changed");
});

describe.each([1, 2])("with the quirks of seed %i", (quirks) => {
  test.each([
    ["raise", 64],
    ["lower", 62],
  ])("the %s brush carries the soil and its plants along, and is undone", async (kind, y) => {
    const plants = ["@place 10 64 10 sunflower", "@place 9 64 10 poppy", "@place 11 64 10 snow_layer"];
    const table = await meadowWith({ quirks }, ...plants);
    const before = table.hash(FIELD);
    table.say(`/brush ${kind} air 3`, ...strokes(1));
    expect([9, 10, 11].map((x) => column(table, x, 10, y - 1, y + 3))).toEqual([
      "dirt grass_block poppy air air",
      "dirt grass_block sunflower sunflower air",
      "dirt grass_block snow_layer air air",
    ]);
    table.say("/undo");
    expect([table.hash(FIELD), table.game.drops]).toEqual([before, []]);
  });
});

test("strokes in one place build a round hill without terraces, within the radius", async () => {
  const table = await meadow("/brush raise air 9", ...strokes(3));
  const heights = profile(table);
  expect([heights[0], heights[20], heights]).toEqual([63, 63, heights.toReversed()]);
  expect(heights[10]).toBeGreaterThanOrEqual(70);
  expect(steepest(heights)).toBeLessThanOrEqual(2);
  expect(table.count("grass_block", FIELD)).toBe(21 * 21);
});

test.each(["raise", "lower"])(
  "%s leaves a tree and a hut whole and standing, and slopes away from them",
  async (kind) => {
    const table = await meadow(...tree(5, 64, 10), ...hut(14, 64, 8));
    const kept = () => [
      table.count("oak_log", FIELD),
      table.count("oak_leaves", FIELD),
      table.hash("14 63 8 18 68 12"),
    ];
    const before = kept();
    table.say(`/brush ${kind} air 12`, ...strokes(3));
    expect([kept(), column(table, 5, 10, 63, 64)]).toEqual([before, "grass_block oak_log"]);
    expect(Math.abs(groundAt(table, 10, 10) - 63)).toBeGreaterThanOrEqual(3);
    expect(steepest(profile(table, 7, 14))).toBe(1);
  },
);

test("flatten brings hills and pits to the height of the ground that was clicked, even through a flower", async () => {
  const table = await meadow("@fill dirt 6 63 9 7 67 11", "@fill air 13 61 9 14 63 11", "@place 10 64 10 poppy");
  table.say("/brush flatten air 7", "@use 10 64 10");
  expect([new Set(profile(table)), table.id("10 64 10")]).toEqual([new Set([63]), "poppy"]);
});

test("erode wears down a spike and the edge of a cliff, and fills nothing", async () => {
  const table = await meadow("@fill dirt 6 63 10 6 70 10", "@fill dirt 13 63 0 20 69 20", "@fill air 9 61 10 9 63 10");
  const before = profile(table);
  table.say("/brush erode air 8", ...strokes(1));
  const after = profile(table);
  expect(after.filter((y, x) => y > before[x])).toEqual([]);
  expect([after[6], after[9], after[13], after[17]]).toEqual([64, 60, 67, 69]);
});

describe("water", () => {
  const POND = "@fill water 7 61 7 10 63 13";

  test("runs into the land that sinks beside it, and the plants there go", async () => {
    const table = await meadow(POND, "@place 12 64 10 poppy", "/brush lower air 3", ...strokes(2, "12 63 10"));
    expect([column(table, 12, 10, 62, 65), leaks(table), table.game.drops]).toEqual(["water water air air", [], []]);
  });

  test("would leak from a hole that is only dug", async () => {
    expect(leaks(await meadow(POND, "@fill air 11 63 10 11 63 10"))).toEqual(["11 63 10"]);
  });

  test("keeps its bank where it would run away", async () => {
    const table = await meadow(POND, "@fill air 14 58 0 20 63 20");
    const water = Number(table.count("water", FIELD));
    table.say("/brush lower air 3", ...strokes(3, "12 63 10"));
    expect([groundAt(table, 11, 10), groundAt(table, 13, 10), leaks(table)]).toEqual([63, 61, []]);
    expect(table.count("water", FIELD)).toBeGreaterThanOrEqual(water);
  });

  test("has a bed that moves with its plants, which go when they come out", async () => {
    const table = await meadow(
      POND,
      "@fill dirt 7 60 7 10 60 13",
      "/pos1 8 61 10",
      "/pos2 8 60 10",
      "/overlay seagrass",
    );
    table.say("/brush raise air 0", ...strokes(1, "8 60 10"));
    expect(column(table, 8, 10, 61, 64)).toBe("dirt seagrass~ water air");
    table.say("/brush lower air 0", ...strokes(1, "8 60 10"));
    expect(column(table, 8, 10, 60, 63)).toBe("dirt seagrass~ water water");
    table.say("/brush raise air 0", ...strokes(3, "8 60 10"));
    expect([column(table, 8, 10, 63, 64), table.game.drops]).toEqual(["dirt air", []]);
  });
});

test("sinking ground stops over what is buried and over bedrock, and rising ground multiplies no ore", async () => {
  const table = await meadow(
    "@chest 10 61 10 diamond 1",
    "@fill bedrock 9 62 10 9 62 10",
    "/brush lower air 6",
    ...strokes(3),
  );
  expect([column(table, 10, 10, 61, 63), column(table, 9, 10, 62, 63)]).toEqual([
    "chest grass_block air",
    "bedrock grass_block",
  ]);
  table.say("@fill diamond_ore 1 62 1 1 63 1", "/brush raise air 0", ...strokes(3, "1 63 1"));
  expect([table.count("diamond_ore", FIELD), table.id("1 66 1")]).toEqual([2, "diamond_ore"]);
});

test.each([1, 2, 3, 4])(
  "a cactus or a reed that new ground would break goes without a drop, with quirks %i",
  async (quirks) => {
    // Each stands across the edge of a section from the ground that rises.
    const cactus = ["@fill sand 16 63 4 16 63 4", "@fill cactus 16 64 4 16 66 4"];
    const reeds = ["@fill water 15 63 10 15 63 10", "@fill reeds 16 64 10 16 66 10"];
    const table = await meadowWith({ quirks }, ...cactus, ...reeds);
    const before = table.hash(FIELD);
    const standing = () => [table.count("cactus", FIELD), table.count("reeds", FIELD), table.game.drops];
    table.say("/snow 20");
    expect(standing()).toEqual([3, 3, []]);
    table.say("/undo", "/brush raise air 0", "@use 15 63 4", "@use 15 62 10");
    expect(standing()).toEqual([0, 0, []]);
    table.say("/undo 2", "/brush overlay clay 0", "@use 15 63 4");
    expect(standing()).toEqual([0, 3, []]);
    table.say("/undo");
    expect([table.hash(FIELD), table.game.drops]).toEqual([before, []]);
  },
);

test("a cliff keeps what hangs on it", async () => {
  const table = await meadow("@fill dirt 10 63 0 20 73 20", "@fill wall_sign[facing_direction=4] 9 71 10 9 71 10");
  table.on(AREA, "/smooth 5");
  expect([table.id("9 71 10"), groundAt(table, 10, 10), groundAt(table, 10, 2) < 71]).toEqual(["wall_sign", 71, true]);
});

test("sand that sinks over a cave does not fall into it", async () => {
  const table = await meadow(
    "@fill sand 10 63 10 10 63 10",
    "@fill air 8 56 8 12 61 12",
    "/brush lower air 0",
    ...strokes(1),
  );
  expect(column(table, 10, 10, 56, 63)).toBe("air air air air air air sandstone air");
});

test("sand that hangs over a cave is never taken away, and is said to fall when the ground beside it moves", async () => {
  const table = await meadow("@fill gravel 10 62 10 10 63 10", "@fill air 8 56 8 12 61 12");
  expect(table.say("/brush lower air 6", ...strokes(1))).toContain("2 blocks fell");
  expect([table.count("gravel", FIELD), groundAt(table, 13, 10)]).toEqual([2, 62]);
  table.say("/undo");
  expect([table.count("gravel", FIELD), groundAt(table, 13, 10)]).toEqual([2, 63]);
});

test("in a cave, a brush works on the floor", async () => {
  const table = await meadow(
    "@fill air 4 54 4 16 58 16",
    "/brush raise air 2",
    "@tp 10 55 10",
    ...strokes(1, "10 53 10"),
  );
  expect([table.id("10 54 10"), table.id("10 64 10")]).toEqual(["stone", "air"]);
});

test("a brush's own mask chooses the ground that moves, and the global mask the cells that change", async () => {
  const table = await meadow("@fill sand 10 63 0 10 63 20", "/brush raise air 3 sand", ...strokes(1));
  expect(profile(table, 9, 11)).toEqual([63, 64, 63]);
  expect(table.say("/gmask stone", ...strokes(1))).toMatch(/nothing changed/i);
});

test("smoothing keeps to the selection", async () => {
  const table = await meadow("@fill dirt 10 63 10 10 70 10", "@fill dirt 4 63 4 4 70 4");
  table.on("7 55 7 13 80 13", "/smooth");
  expect([groundAt(table, 10, 10), groundAt(table, 4, 4)]).toEqual([64, 70]);
});

test("at the top and the bottom of the world a stroke stays inside, and is not called clipped", async () => {
  const table = await meadow("@fill dirt 8 318 8 12 318 12", "/brush raise air 6", "@tp 10 319 0");
  expect(table.say(...strokes(1, "10 318 10"))).toMatch(/\d+ blocks changed\.$/);
  expect(table.id("10 319 10")).toBe("dirt");
  table.say("@fill air 0 -63 0 20 -40 20", "/brush lower air 6", "@tp 10 -60 0");
  expect(table.say(...strokes(1, "10 -64 10"))).toMatch(/nothing changed/i);
});
