import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

/** Whether the air at a cell is shut in: none of it can be reached from above without passing a block. */
function isShutIn(table: Table, start: number[]): boolean {
  const [blocks, seen] = [table.game.blocks(), new Map([[start.join(), start]])];
  for (const [x, y, z] of seen.values()) {
    if (y > 85) return false;
    for (const next of [
      [x + 1, y, z],
      [x - 1, y, z],
      [x, y + 1, z],
      [x, y - 1, z],
      [x, y, z + 1],
      [x, y, z - 1],
    ]) {
      if (blocks.idAt(next[0], next[1], next[2]) === "minecraft:air") seen.set(next.join(), next);
    }
  }
  return true;
}

describe("a roof", () => {
  const OUTLINES = {
    "an even box": ["/pos1 0 64 0", "/pos2 8 67 5"],
    "an odd box along z": ["/pos1 0 64 0", "/pos2 6 67 11"],
    "a tower": ["/sel cylinder", "/pos1 3 64 3", "/pos2 8 67 3"],
    "an L": ["/pos1 0 64 0", "/pos2 14 67 6", "/seladd", "/pos2 6 67 12", "/seladd"],
    "a prism": ["/sel poly", "/pos1 0 64 0", "/pos1 12 64 2", "/pos1 7 64 6", "/pos1 1 64 11", "/expand 3 up"],
  };

  test.each(Object.entries(OUTLINES))("on %s is closed in each style, and is one undo", async (_, outline) => {
    const table = await openTable();
    table.say(...outline, "/walls stone_bricks");
    const open = table.hash("-9 64 -9 20 85 20");
    expect(isShutIn(table, [3, 64, 3])).toBe(false);
    for (const style of ["gable", "hip", "gable 2", "hip 1"]) {
      table.say(`/roof oak_stairs ${style}`);
      expect(isShutIn(table, [3, 64, 3]), style).toBe(true);
      table.say("/undo");
      expect(table.hash("-9 64 -9 20 85 20")).toBe(open);
    }
  });

  test("has gable ends and a ridge of its material, whatever Bedrock calls them", async () => {
    const table = await openTable();
    for (const [stairs, block, slab] of [
      ["spruce_stairs", "spruce_planks", "spruce_slab"],
      ["stone_stairs", "cobblestone", "cobblestone_slab"],
      ["normal_stone_stairs", "stone", "normal_stone_slab"],
      ["brick_stairs", "brick_block", "brick_slab"],
      ["end_brick_stairs", "end_bricks", "end_stone_brick_slab"],
      ["prismarine_bricks_stairs", "prismarine_bricks", "prismarine_brick_slab"],
      ["deepslate_tile_stairs", "deepslate_tiles", "deepslate_tile_slab"],
      ["quartz_stairs", "quartz_block", "quartz_slab"],
    ]) {
      table.on("0 64 0 8 64 4", `/roof ${stairs}`);
      expect(
        [stairs, block, slab].map((each) => table.count(each, "-1 65 -1 9 70 5")),
        stairs,
      ).toEqual([36, 8, 9]);
    }
    expect(table.say("/roof stone")).toContain("one kind of stairs");
  });

  test("turns its corners where the game stores them", async () => {
    const table = await openTable({ game: "newest" });
    table.on("0 64 0 5 64 5", "/roof oak_stairs hip");
    // Stairs that rise to the east keep the quarter on their right, which is the south-east.
    expect(table.block("0 65 0").states).toMatchObject({ weirdo_direction: 0, "minecraft:corner": "outer_right" });
  });
});

test("a repeat carries contents, lets later copies win, and takes the selection along", async () => {
  const table = await openTable();
  table.say("@chest 0 64 5 diamond 3", "@fill clay 1 64 5 1 64 5");
  expect(table.on("0 64 5 1 64 5", "/repeat 3 0 0 0")).toContain("cannot be 0 0 0");
  table.say("/repeat 2 0 2 1 select");
  expect([table.items("0 68 7"), table.say("/size")]).toEqual([["diamond 3"], expect.stringContaining("from 0 68 7")]);
  table.on("10 64 5 11 64 5", "@fill glass 10 64 5 10 64 5", "/repeat 3 1 0 0");
  expect(table.count("glass", "10 64 5 20 64 5")).toBe(4);
});

test("a prism follows its outline, grows only upwards and outlives a restart", async () => {
  const table = await openTable();
  table.say(
    "/sel poly",
    ...["0 0", "9 0", "9 3", "3 3", "3 9", "0 9"].map((point) => `/pos1 ${point.replace(" ", " 64 ")}`),
  );
  expect(table.say("/expand 1 east")).toContain("only up and down");
  table.say("/expand 2 up", "/shift 1 east", "@restart", "/set clay");
  expect([table.count("clay", "1 64 0 10 66 9"), table.count("clay", "5 64 4 10 66 9")]).toEqual([3 * 64, 0]);
});

describe("wildcards", () => {
  test.each([
    ["oak_*", "^spruce_*", "fence_gate", "spruce_fence_gate"],
    ["oak_*", "^dark_oak_*", "trapdoor[open_bit=true]", "dark_oak_trapdoor[open_bit=true]"],
    ["oak_*", "^spruce_*", "dark_oak_planks", "dark_oak_planks"],
    ["oak_*", "^stone_brick_*", "oak_planks", "oak_planks"],
    ["*oak_*", "^*birch_*", "stripped_oak_log[pillar_axis=x]", "stripped_birch_log[pillar_axis=x]"],
    ["*_wool", "^*_concrete", "light_blue_wool", "light_blue_concrete"],
    ["##slabs", "^oak_*", "dark_oak_double_slab", "oak_double_slab"],
    ["*_stairs[half=top]", "clay", "brick_stairs[upside_down_bit=true]", "clay"],
    ["*_stairs[half=top]", "clay", "brick_stairs", "brick_stairs"],
    ["##glass", "clay", "red_stained_glass_pane", "clay"],
    ["##concrete,##walls,##fences", "clay", "red_concrete_powder", "red_concrete_powder"],
  ])("%s with %s makes %s %s", async (mask, pattern, before, after) => {
    const table = await openTable();
    expect(table.at("2 64 2", `@fill ${before} 2 64 2 2 64 2`, `/replace "${mask}" "${pattern}"`)).toContain("changed");
    expect(table.count(after, "2 64 2 2 64 2")).toBe(1);
  });

  test("change a door whole, and bad ones are refused with their cause", async () => {
    const table = await openTable();
    table.on("2 64 2 2 65 2", "@place 2 64 2 wooden_door", '/replace "##doors" "^birch_*"');
    expect([table.count("birch_door", "2 64 2 2 65 2"), table.game.drops]).toEqual([2, []]);
    expect(table.say('/set "spruce_*"', '/count "oka_*"', '/count "##door"')).toMatch(
      /needs \^.*\n.*No block's name fits.*\n.*mean ##doors/,
    );
  });
});

test("walls and fences are joined to each other and to whole blocks, unless their joins are named", async () => {
  const table = await openTable({ game: "newest" });
  const joins = (at: string) =>
    Object.entries(table.block(at).states)
      .flatMap(([name, value]) =>
        /connection|post/.test(name) && value && value !== "none" ? name.split("_").at(-1)! : [],
      )
      .sort()
      .join();
  table.on("14 64 0 18 64 4", "@fill stone 13 64 2 13 64 2", "/walls cobblestone_wall");
  expect(["14 64 0", "15 64 0", "16 64 0", "14 64 2"].map(joins)).toEqual([
    "bit,east,south",
    "east,west",
    "east,west",
    "bit,north,south,west",
  ]);
  table.on("0 64 8 2 64 8", "@fill glass_pane 3 64 8 3 64 8", "/set oak_fence");
  expect(["0 64 8", "1 64 8", "2 64 8"].map(joins)).toEqual(["east", "east,west", "west"]);
  table.say('/set "iron_bars[north=true]"');
  expect(joins("1 64 8")).toBe("north");
});

test("snow lies on roofs and treetops only with all, and not on a slope of stairs", async () => {
  const table = await openTable();
  table.say(
    "@fill oak_planks 2 68 2 3 68 2",
    "@fill oak_leaves 2 68 3 3 68 3",
    "@fill oak_stairs 2 68 4 3 68 4",
    "/snow 8",
  );
  expect(table.count("snow_layer", "2 69 2 3 69 4")).toBe(0);
  table.say("/snow 8 all");
  expect(table.count("snow_layer", "2 69 2 3 69 4")).toBe(4);
});
