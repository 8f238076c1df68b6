import { describe, expect, test } from "vitest";
import { loadDeclarations } from "../../tools/declarations";
import { openTable } from "../support/table";
import { picks } from "./menu-paths";

const WORLD = "-40 -64 -40 40 319 40";
const points = (...cells: string[]) => ["/sel points", "@hold strata:wand", ...cells.map((cell) => `@use ${cell}`)];

describe("selecting", () => {
  const BOX = ["/pos1 4 66 0", "/pos2 0 64 6"];

  test.each([
    [[...BOX, "/expandvert"], "from 0 -64 0 to 4 319 6"],
    [[...BOX, "/outset 2"], "from -2 62 -2 to 6 68 8"],
    [[...BOX, "/inset 1"], "from 1 65 1 to 3 65 5"],
    [[...BOX, "/inset 2"], "from 0 64 0 to 4 66 6"],
    [[...BOX, "/sel cylinder", "/expandvert"], "15×384×15"],
    [["/sel sphere", "/pos1 0 70 0", "/pos2 0 70 2", "/outset 3"], "739 blocks"],
    [["@fill dirt 1 64 2 2 65 2", "@fill clay 3 64 5 3 64 5", ...BOX, "/trim"], "from 1 64 2 to 3 65 5"],
    [["@fill dirt 1 64 2 2 65 2", "@fill clay 3 64 5 3 64 5", ...BOX, "/trim clay"], "from 3 64 5 to 3 64 5"],
    [[...BOX, "/trim"], "from 0 64 0 to 4 66 6"],
    [[...BOX, ...points("0 63 0", "4 63 0", "0 63 4")], "15 blocks"],
    [[...points("0 63 0", "4 63 0"), "@hit 0 63 4", "/pos1 0 67 0"], "35 blocks"],
    [[...points("0 63 0", "4 63 0", "0 63 4"), "/shift 1 up", "/pos2 0 68 0"], "35 blocks"],
    [[...points("0 63 0", "4 63 0", "0 63 4"), ...points("9 63 9")], "1 block,"],
    [[...points("0 63 0", "9 63 9", "2 63 2"), "/sel box"], "9 blocks"],
  ])("%j gives a selection with %s", async (lines, size) => {
    const table = await openTable();
    table.say(...lines);
    expect(table.say("/size")).toContain(size);
  });

  test.each([
    [[...BOX, "/inset 2"], "leave nothing"],
    [[...BOX, "/trim"], "No selected block matches"],
    [[...BOX, "/sel sphere", "/expandvert"], "A sphere cannot"],
    [[...points("0 63 0", "4 63 0"), "/outset 1"], "no side to move"],
    [[...points("0 63 0"), "/curve dirt"], "at least two points"],
    [[...points("0 63 0"), "/pos1 9000 64 0"], "distance between the points"],
    [[...BOX, "/sel points", "/set dirt"], "no points yet"],
    [["/sel points", ...Array.from({ length: 65 }, (_, x) => `/pos1 ${x} 64 0`)], "at most 64 points"],
  ])("%j says %s", async (lines, reason) => {
    expect((await openTable()).say(...lines)).toContain(reason);
  });
});

describe("building", () => {
  const PIT = ["@fill air -2 60 -2 2 63 2", "@fill air 6 60 0 6 63 0", "@fill air 3 60 0 3 60 0", "@tp 0 62 0"];

  test.each([
    [[...PIT, "/fillr dirt 9"], 76],
    [[...PIT, "/fillr dirt 9 2"], 50],
    [[...PIT, "@fill deadbush 1 60 1 1 60 1", "/fillr dirt 9"], 76],
    [[...PIT, "/fillr dirt 1"], 14],
    [["@tp 0 50 0", "/fillr dirt 9"], 0],
    [["/replacenear 2 stone dirt"], 50],
    [["/pos1 0 64 0", "/pos2 4 66 4", "/center dirt"], 1],
    [["/pos1 -4 64 -4", "/pos2 -1 67 0", "/center dirt"], 4],
    [["/cone dirt 4"], 137],
    [["@tp 0 70 0", "/torus dirt 5 0"], 28],
    [["/gmask stone", "/torus dirt 5 0"], 0],
    [[...points("0 63 0", "10 63 0", "20 63 0"), "/curve dirt"], 21],
  ])("%j places %i blocks", async (lines, cells) => {
    const table = await openTable();
    table.say(...lines);
    expect(table.count("dirt", WORLD)).toBe(cells);
  });

  test.each([
    ["/removenear dirt 1", 1],
    ["/removenear dirt 3", 125],
    ["/removenear clay 3", 0],
    ["/removeabove 2 5", 9 * 6],
    ["/removeabove 1", 256],
    ["/removebelow 2 5", 9 * 6],
    ["/removebelow 1", 129],
  ])("%s removes %i blocks, and clips none", async (line, cells) => {
    const table = await openTable();
    expect(table.say("@fill dirt -3 -64 -3 3 319 3", line)).not.toContain("clipped");
    expect(table.count("air", "-3 -64 -3 3 319 3")).toBe(cells);
  });

  test("fixwater stills a pool and fills its gaps, but not above its level or in the next pool", async () => {
    const table = await openTable();
    table.say(
      "@fill air 1 61 -1 5 63 1",
      "@fill water[liquid_depth=3] 1 63 -1 2 63 1",
      "@fill flowing_water 3 62 0 3 62 0",
    );
    table.say("@fill flowing_water 0 63 4 0 63 4", "/fixwater 9");
    expect([table.count("water[liquid_depth=0]", WORLD), table.id("0 63 4")]).toEqual([45, "flowing_water"]);
    table.say("@tp 0 68 4", "/fixwater 9");
    expect(table.count("water[liquid_depth=0]", WORLD)).toBe(46);
  });

  test.each([
    "/fillr dirt 4096",
    "/replacenear 4096 stone dirt",
    "/removenear stone 4096",
    "/removeabove 4096",
    "/removebelow 4096",
    "/fixwater 4096",
    "/cone dirt 4096",
    "/torus dirt 4096 100",
    "/limits limit 1000\n/snow 100",
    "/limits limit 1000\n/pos1 0 63 0\n/pos2 9 63 9\n/overlay dirt 64",
    "/sel points\n/pos1 0 0 0\n/pos1 4000 0 0\n/pos1 0 0 4000\n/pos1 0 300 0\n/naturalize",
  ])("%j is refused as too large, at once", async (lines) => {
    const table = await openTable();
    expect(table.say("@cost", ...lines.split("\n"))).toContain("too large");
    expect(table.game.cost().engineMs).toBeLessThan(10);
  });
});

describe("the brush's settings", () => {
  test("change one at a time, on the brush that is carried, and last", async () => {
    const table = await openTable();
    table.say("/brush sphere dirt 1 stone", "/brushsize 2", "@hold clay", "/material hand", "@restart");
    table.say("@use 9 63 9");
    expect(table.count("clay", WORLD)).toBe(51);
    table.say("/mask", "@use 9 63 9");
    expect(table.count("clay", WORLD)).toBe(81);
    expect(table.say("/mask air")).toContain("sphere, radius 2, of clay, only on air");
  });

  test.each([
    [["/brushsize 3"], "not set up"],
    [["/brush raise", "/material dirt"], "The raise brush has no material"],
    [["/brush sphere dirt", "/material sunflower"], "two blocks in one"],
    [["/brush sphere dirt", "/mask drit"], "Did you mean dirt"],
    [["/brush sphere dirt", "/brushsize 33"], "from 0 to 32"],
  ])("%j says %s", async (lines, reason) => {
    expect((await openTable()).say(...lines)).toContain(reason);
  });
});

test.each([
  ["Navigate", "Navigate"],
  ["Select", "Select"],
  ["Region", "Edit the selection"],
  ["Around you", "Around you"],
  ["Shapes", "Shapes"],
])("each command of the group %s has a button in the menu, whose form runs it", async (group, screen) => {
  const table = await openTable();
  for (const { label, name } of loadDeclarations().filter((command) => command.group === group)) {
    let said = table.on("0 63 0 4 67 4", ...picks(screen, label));
    if (table.game.screen.form?.kind === "modal") said += table.say("@submit");
    expect(said, name).toMatch(/\w/);
    expect(said, name).not.toMatch(/failed|undefined|must be/);
  }
  expect(table.game.logs).toEqual([]);
});
