import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

describe("water tools", () => {
  const WATERFALL = [
    "@fill flowing_water[liquid_depth=1] 9 67 6 9 67 6",
    "@fill flowing_water[liquid_depth=8] 9 64 6 9 66 6",
  ];

  test.each([
    ["beside a waterfall", ["@fill water 1 60 1 9 63 9", ...WATERFALL, "@tp 8 63 6"]],
    ["in a spill on open land", ["@fill flowing_water[liquid_depth=2] 0 64 0 2 64 2", "@tp 1 64 1"]],
    ["above a waterfall", [...WATERFALL, "@tp 5 70 6"]],
  ])("fixwater lays no source on the land %s", async (_, scene) => {
    const table = await openTable();
    table.say(...scene, "/fixwater 12");
    expect(table.count("water", "-15 64 -15 25 80 25")).toBe(0);
  });

  test.each(["/fillr clay", "/drain", "/fixwater"])("%s says when only its radius stopped it", async (command) => {
    const table = await openTable();
    table.say(`@fill ${command.includes("fillr") ? "air" : "water"} -6 62 -6 6 63 6`, "@tp 0 63 0");
    expect(table.say(`${command} 12`)).not.toContain("radius");
    expect(table.say("/undo", `${command} 3`)).toContain("reached the radius");
  });
});

test.each([
  ["a doorway", ["@place 0 64 0 wooden_door"], true],
  ["a stair", ["@fill oak_stairs 0 64 0 0 64 0", "@tp 0.5 64.5 0.5"], true],
  ["a path", ["@fill grass_path 0 63 0 0 63 0", "@tp 0.5 63.94 0.5"], true],
  ["the side of a pane", ["@fill glass_pane 0 64 0 0 65 0", "@tp 0.1 64 0.5"], true],
  ["a fill of stairs", ["@fill oak_stairs 0 64 0 0 66 0"], false],
  ["glass", ["@fill glass 0 64 0 0 66 0"], false],
])("unstuck knows whether a player at %s is free", async (_, scene, isFree) => {
  const table = await openTable();
  expect(table.say(...scene, "/unstuck").includes("not stuck")).toBe(isFree);
});

test.each([
  [
    "a jump looks through plants",
    ["@fill dirt 0 63 2 0 63 2", "@place 0 64 2 sunflower", "/jumpto"],
    { y: 111, z: 9.5 },
  ],
  ["a flying player keeps their height", ["@tp 0.5 100 0.5", "@look 0 20", "/thru"], { y: 100, z: 10.5 }],
  ["a doorway is not the wall to go through", ["@place 0 64 0 wooden_door", "/thru"], { y: 64, z: 10.5 }],
])("%s", async (_, lines, place) => {
  const table = await openTable();
  table.say("@fill stone -3 64 9 3 110 9", ...lines);
  expect(table.value("@where")).toMatchObject(place);
});

test.each([
  ["the brush", ["/brush blueprint", "/mask grass_block", "@use 9 65 9"]],
  [
    "a blueprint's button",
    ["@aim 9 64 9", "/strata", "@pick Clipboard", "@pick Blueprints", "@pick post", "@pick Place on"],
  ],
  ["a preview", ["/paste preview", "@aim 9 64 9", "/strata", "@pick Stand it", "@pick Confirm"]],
])("%s stands a build on the ground under a tall plant", async (_, lines) => {
  const table = await openTable();
  table.say("@fill grass_block 9 63 9 9 63 9", "@place 9 64 9 tall_grass", "@fill oak_log 0 64 3 0 66 3");
  table.on("0 64 3 0 66 3", "/copy", "/blueprint save post", "@tp 9.5 72 9.5", ...lines);
  expect([table.count("oak_log", "9 64 9 9 66 9"), table.game.drops]).toEqual([3, []]);
});

test("a brush for water works at its surface, also when the click reaches the bed", async () => {
  const table = await openTable();
  table.say("@fill water -3 60 -3 3 63 3", "@tp 0.5 64 0.5", "@aim 0 59 0", "/brush sphere ice 1 water", "@use 0 59 0");
  expect([table.id("0 63 0"), table.id("0 60 0")]).toEqual(["ice", "water"]);
});

test("replies give the right size and the right reason, and Java's snow layers are understood", async () => {
  const table = await openTable();
  expect(table.on("0 62 0 2 62 0", "/set farmland")).toMatch(/\. Left out 3 blocks of path or farmland[^.]*\.$/);
  table.at("3 64 3", '/set "snow[layers=3]"');
  expect(table.count("snow_layer[height=2]", "3 64 3 3 64 3")).toBe(1);
  expect(table.say("/sel points", "/pos1 0 70 0", "/pos1 4 70 0")).toMatch(/\(1 block\).*\n.*\(5 blocks\)/);
});
