import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

function where(table: Table): string {
  const { x, y, z } = table.value("@where") as { x: number; y: number; z: number };
  return `${Math.floor(x)} ${y} ${Math.floor(z)}`;
}

async function played(...lines: string[]) {
  const table = await openTable();
  const said = table.say(...lines);
  return { table, said, at: where(table) };
}

const floor = (y: number, block = "stone") => `@fill ${block} -1 ${y} -1 1 ${y} 1`;
const WALL = "@fill stone -3 64 5 3 70 7";

test.each([
  ["up", ["/up 10"], "0 74 0"],
  ["ascend", [floor(70), floor(80), "/ascend"], "0 71 0"],
  ["ascend by floors", [floor(70), floor(80), floor(90), "/ascend 2"], "0 81 0"],
  ["ascend by more floors than there are", [floor(70), "/ascend 5"], "0 71 0"],
  ["ascend past a gap that is too low", [floor(70), floor(72), "/ascend"], "0 73 0"],
  [
    "ascend past lava and fire",
    [floor(70), floor(71, "lava"), floor(75), floor(76, "fire"), floor(80), "/ascend"],
    "0 81 0",
  ],
  ["ascend onto a carpet", [floor(70), floor(71, "white_carpet"), "/ascend"], "0 71 0"],
  ["ascend onto a fence", [floor(70, "oak_fence"), "/ascend"], "0 71.5 0"],
  ["ascend onto the top of the world", [floor(319), "/ascend"], "0 320 0"],
  ["descend", ["@fill air 0 50 0 0 53 0", "/descend"], "0 50 0"],
  ["descend from the air", ["@tp 0 400 0", "/descend"], "0 64 0"],
  ["unstuck", ["@tp 0 40 0", "/unstuck"], "0 64 0"],
  ["unstuck after an edit that buries", ["&/sphere stone 3", "/unstuck"], "0 68 0"],
  ["jumpto a wall", [WALL, "/jumpto"], "0 71 5"],
  ["jumpto a tall plant", ["@fill dirt 0 63 9 0 63 9", "@place 0 64 9 sunflower", "/jumpto"], "0 64 9"],
  ["thru", [WALL, "/thru"], "0 64 8"],
  ["thru, past lava behind the wall", [WALL, "@fill lava 0 63 8 0 63 9", "/thru"], "0 64 10"],
  ["thru the floor", ["@fill air 0 50 0 0 53 0", "@look 0 90", "/thru"], "0 50 0"],
  ["the navigator, used from afar", [WALL, "@hold strata:navigator", "@use"], "0 71 5"],
  ["the navigator, used on a block", ["@hold strata:navigator", "@use 2 63 2"], "2 64 2"],
  ["the navigator, hit", [WALL, "@hold strata:navigator", "@hit 0 65 5"], "0 64 8"],
  ["the menu", [WALL, "/strata", "@pick More", "@pick Navigate", "@pick Go through"], "0 64 8"],
])("%s", async (_, lines, expected) => {
  const { at, table } = await played(...lines);
  expect([at, table.game.logs, table.game.drops]).toEqual([expected, [], []]);
});

test.each([
  [["/ascend"], "no safe floor above"],
  [["/descend"], "no safe floor below"],
  [["/unstuck"], "not stuck"],
  [["/jumpto"], "not looking at a block"],
  [["/thru"], "no wall ahead"],
  [["@look 0 90", "/thru"], "nowhere safe"],
  [[floor(70), "/up 5"], "0 70 0 is in the way"],
  [["/up 300"], "outside the world"],
  [["@commandblock 0 60 0 /ascend", "@commandblock 0 60 0 /up 1"], ""],
  [["@as Bea member", WALL, "@hold strata:navigator", "@use"], "strata.builder"],
])("%j moves nobody and builds nothing", async (lines, reason) => {
  const { at, said, table } = await played(...lines);
  expect([at, table.count("glass", "0 0 0 0 319 0")]).toEqual(["0 64 0", 0]);
  expect(said).toContain(reason);
});

describe("up", () => {
  test("stands on glass whatever the global mask, and an undo takes the glass away", async () => {
    const { table } = await played("/gmask stone", "/up 10");
    expect(table.id("0 73 0")).toBe("glass");
    table.say("/undo");
    expect(table.id("0 73 0")).toBe("air");
  });

  test("by 0 gives a floor to someone in the air, and leaves a floor that is there", async () => {
    const { table } = await played("/up 0", "@tp 0 80 0", "/up 0");
    expect([table.id("0 63 0"), table.id("0 79 0"), where(table)]).toEqual(["stone", "glass", "0 80 0"]);
  });
});
