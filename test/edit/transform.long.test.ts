import { describe, expect, test } from "vitest";
import { hasBuilds, loading } from "../support/builds";
import { openTable } from "../support/table";

const [HOUSE, THERE] = ["-4 64 -3 4 68 3", "15 64 -25 65 100 25"];

async function house(options = {}) {
  const table = await openTable(options);
  table.say(
    "@fill oak_planks -4 64 -3 4 68 3",
    "@fill air -3 65 -2 3 67 2",
    "@fill oak_stairs[weirdo_direction=2] -4 68 -3 4 68 -3",
  );
  table.say(
    "@chest -3 65 -2 diamond 5",
    "@sign 0 65 0 Hello",
    "@place 2 65 1 bed",
    "@fill air 0 65 3 0 66 3",
    "@place 0 65 3 wooden_door",
  );
  table.on(HOUSE, "/copy", "@tp 40 64 0");
  return table;
}

function find(table: Awaited<ReturnType<typeof openTable>>, id: string): string[] {
  const found: string[] = [];
  const blocks = table.game.blocks();
  for (let y = 64; y <= 100; y++)
    for (let z = -25; z <= 25; z++)
      for (let x = 15; x <= 65; x++) if (blocks.idAt(x, y, z) === `minecraft:${id}`) found.push(`${x} ${y} ${z}`);
  return found;
}

describe("any angle and size", () => {
  test.each([
    ["/rotate 45"],
    ["/rotate -22.5"],
    ["/rotate 120"],
    ["/scale 2"],
    ["/scale 1.5"],
    ["/flip east", "/rotate 30"],
  ])(
    "after %s the house has one chest, sign and bed, its door, no hole in its floor, and is one undo",
    async (...lines) => {
      const table = await house({ quirks: lines[0].length });
      const before = table.hash(THERE);
      expect(table.say(...lines, "/paste noair")).not.toContain("Left out");
      expect(find(table, "chest").map((at) => table.items(at))).toEqual([["diamond 5"]]);
      expect(find(table, "standing_sign").map((at) => table.value(`@text ${at}`))).toEqual(["Hello"]);
      expect([find(table, "bed").length, find(table, "wooden_door").length > 1]).toEqual([2, true]);
      expect(table.count("oak_planks", "38 64 -2 42 64 2")).toBe(25);
      table.say("/undo");
      expect([table.hash(THERE), table.game.drops, table.game.logs]).toEqual([before, [], []]);
    },
  );

  test.each([
    [["/rotate 45", "/rotate 45"], ["/rotate 90"]],
    [["/scale 0.5", "/rotate 90", "/scale 2"], ["/rotate 90"]],
    [["/rotate 30 x", "/rotate -30 x"], []],
  ])("%j is exactly %j, and frees its structures", async (lines, exact) => {
    const table = await house();
    table.say(...lines, "/paste");
    const shapeOf = () =>
      ["oak_planks", "oak_stairs[weirdo_direction=1]", "oak_stairs[weirdo_direction=2]", "chest"].map((id) =>
        table.count(id, THERE),
      );
    const transformed = shapeOf();
    table.say("/undo", "@tp 0 64 0", "/copy", "@tp 40 64 0", ...exact, "/paste");
    expect(transformed).toEqual(shapeOf());
    table.say("/clearhistory", "@leave", "@idle");
    expect([...table.game.structures.keys()]).toEqual([]);
  });

  test("a quarter turn about x lays a pillar down, with its logs", async () => {
    const table = await openTable();
    table.on(
      "0 70 0 0 74 0",
      "@fill oak_log 0 70 0 0 74 0",
      "@tp 0 70 0",
      "/copy",
      "/rotate 90 x",
      "@tp 9 70 0",
      "/paste",
    );
    expect(table.count("oak_log[pillar_axis=z]", "9 70 -4 9 70 0")).toBe(5);
  });

  test("thin posts and the walls of a smaller build are not lost", async () => {
    const table = await openTable();
    table.on(
      "-6 64 -6 6 64 6",
      '/replace "=x%3==0&&z%3==0" clay',
      "/copy",
      "/rotate 45",
      "@tp 40 64 0",
      "/paste noair",
    );
    expect(table.count("clay", THERE)).toBeGreaterThanOrEqual(25);
    table.on("0 70 0 11 73 11", "/walls glass", "@tp 0 70 0", "/copy", "/scale 0.5", "@tp 40 70 0", "/paste noair");
    expect(table.count("glass", THERE)).toBe(2 * 20);
  });

  test("a fence that is turned by 45 degrees is still joined from end to end", async () => {
    const table = await openTable();
    table.on("0 64 0 11 64 0", "/set oak_fence", "/outset 2", "/copy", "/rotate 45", "@tp 40 74 0", "/paste");
    const [x, y, z] = find(table, "oak_fence")[0].split(" ");
    expect(table.say("/sel connected", `/pos1 ${x} ${y} ${z}`)).toContain(
      `(${table.count("oak_fence", THERE)} blocks)`,
    );
  });

  test("chests that land on one cell are left out and counted, and too large a size is refused", async () => {
    const table = await openTable();
    table.on("0 64 2 3 64 5", "@fill barrel 0 64 2 3 64 5", "/copy", "@tp 40 64 0");
    const left = Number(/Left out (\d+)/.exec(table.say("/scale 0.25", "/paste"))![1]);
    expect(table.count("barrel", THERE)).toBe(16 - left);
    expect(table.say("/scale 32", "/scale 32")).toContain("too large");
  });

  test("a move's preview turns by any angle as one edit", async () => {
    const table = await house();
    const before = table.hash("-9 64 -9 60 70 9");
    table.say("/move 40 east preview", "/rotate 45", "/confirm");
    expect([
      table.count("oak_planks", HOUSE),
      find(table, "standing_sign").length,
      find(table, "chest").length,
      table.count("oak_planks", "38 64 -2 42 64 2"),
    ]).toEqual([0, 1, 1, 25]);
    table.say("/undo");
    expect(table.hash("-9 64 -9 60 70 9")).toBe(before);
  });

  test.skipIf(!hasBuilds).each(["small_house", "minecart_sorter", "all_wood"])(
    "the real %s turns with no drops, and is undone",
    async (name) => {
      const table = await openTable();
      const { line, from, to } = loading(name, 0, 64, 0);
      table.on(`${from} ${to}`, line, "/copy", "@tp 80 84 0");
      const before = table.hash("20 64 -60 140 130 70");
      for (const turn of ["/rotate 45", "/rotate 60 z"])
        expect(table.say(turn, "/paste noair", "/undo")).toMatch(/\d+ blocks changed/);
      expect([table.hash("20 64 -60 140 130 70"), table.game.drops, table.game.logs]).toEqual([before, [], []]);
    },
  );
});

describe("symmetry", () => {
  const FACING = [
    "oak_stairs",
    "trapdoor",
    "oak_log",
    "fence_gate",
    "observer",
    "white_glazed_terracotta",
    "torch",
    "ladder",
    "lever",
    "stone_button",
    "rail",
    "standing_sign",
    "anvil",
    "vine",
    "piston",
  ];

  test.each(["x", "z"])("mirrors the states of a fill about %s as the game mirrors a structure", async (axis) => {
    const table = await openTable({ game: "newest" });
    const image = axis === "x" ? "-10 64 2 -2 66 10" : "2 64 -10 10 66 -2";
    for (const block of FACING) {
      table.on(
        "2 64 2 10 66 10",
        `/symmetry ${axis}`,
        "/set stone",
        `/replace "=x%2&&z%2&&y==65" "*${block}"`,
        "/symmetry off",
      );
      const mirrored = table.hash(image);
      table.say("/copy", `/flip ${axis === "x" ? "east" : "south"}`, "/paste");
      expect(table.hash(image), block).toBe(mirrored);
    }
  });

  test("makes four of a paste or a stroke, as one undo, and the menu shows it", async () => {
    const table = await house();
    table.say("@tp 40 64 0", "/symmetry both", "@tp 50 64 9", "/paste", "/strata");
    expect(table.game.screen.form!.body).toContain("Symmetry is on: both ways about 40 64 0");
    expect(find(table, "chest")).toEqual(["33 65 -7", "47 65 -7", "33 65 7", "47 65 7"]);
    table.say("/undo", "/brush sphere clay 0", "@use 42 63 3");
    expect([find(table, "chest"), table.id("38 63 -3")]).toEqual([[], "clay"]);
    expect(table.say("@tp 900 64 0", "/cyl clay 0")).toContain("too far from your mirror");
  });

  test("leaves the containers of a move single, and keeps to the global mask and the size limit", async () => {
    const table = await openTable();
    table.on("3 64 3 4 64 3", "@chest 3 64 3 diamond 5", "@fill clay -3 70 3 -3 70 3", "/symmetry x", "/move 2 up");
    expect(table.count("chest", "-9 64 0 9 70 9")).toBe(1);
    table.on("3 70 3 4 70 3", "/gmask air", "/set glass");
    expect([table.id("-3 70 3"), table.id("-4 70 3")]).toEqual(["clay", "glass"]);
    expect(table.say("/limits limit 3", "/set dirt")).toContain("too large");
  });

  test("mirrors the hand in creative mode only, as an edit", async () => {
    const table = await openTable();
    table.say(
      "/symmetry x",
      "@place 3 64 2 oak_stairs[weirdo_direction=0]",
      "@place 4 64 2 wooden_door",
      "@break 5 63 2",
      "@idle",
    );
    expect([
      table.block("-3 64 2").states.weirdo_direction,
      table.count("wooden_door", "-4 64 2 -4 65 2"),
      table.id("-5 63 2"),
    ]).toEqual([1, 2, "air"]);
    table.say("/undo", "@break 4 64 2", "@idle");
    expect([table.id("-5 63 2"), table.count("wooden_door", "-4 64 2 -4 65 2"), table.game.drops]).toEqual([
      "stone",
      0,
      [],
    ]);
    table.say("@mode survival", "@give clay 1", "@place 6 64 2 clay", "@idle");
    expect(table.id("-6 64 2")).toBe("air");
  });
});

test("a turned move that would leave the world is refused, and is not called a failure", async () => {
  const table = await openTable();
  table.on("0 318 0 2 319 0", "/set glass", "/move 1 east preview", "/rotate 45", "/nudge 1 up");
  expect(table.say("/confirm")).toBe("Part of it would land outside the world.");
  expect(table.count("glass", "0 318 0 2 319 0")).toBe(6);
});
