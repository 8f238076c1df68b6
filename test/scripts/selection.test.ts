import { describe, expect, test } from "vitest";
import { start } from "./harness";

describe("corners", () => {
  test("default to the player's block, and follow the line of sight", async () => {
    const { say } = await start();
    expect(say("@tp -0.5 64 3.7", "/pos1")).toContain("-1 64 3");
    expect(say("/pos2 ~2 ~1 ~")).toContain("1 65 3 (6 blocks)");
    expect(say("@look 0 90", "/hpos1")).toContain("First corner set to -1 63 3");
    expect(say("@fill dirt -1 65 40 -1 65 40", "@look 0 0", "/hpos2")).toContain("Second corner set to -1 65 40");
    expect(say("@look 0 -90", "/hpos2")).toContain("not looking at a block");
  });

  test("an edit says which are missing", async () => {
    const { say } = await start();
    expect(say("/set dirt")).toContain("no selection");
    expect(say("/pos1", "/set dirt")).toContain("no second corner");
    expect(say("/desel", "/pos2", "/set dirt")).toContain("no first corner");
  });

  test("belong to their dimension", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "1 65 1");
    expect(say("@tp 0 64 0 nether", "/set dirt")).toContain("another dimension, the Overworld");
    expect(count("dirt")).toBe(0);
    expect(say("/pos1")).toContain("new selection");
    expect(say("/set dirt")).toContain("no second corner");
    expect(count("dirt", "0 64 0 1 65 1")).toBe(0);
  });

  test("are each player's own, and wait for one who rejoins", async () => {
    const { say, select } = await start();
    select("0 64 0", "1 65 1");
    expect(say("@as Bea", "/size")).toContain("no selection");
    expect(say("@as Alex", "@leave", "@as Alex", "/size")).toContain("8 blocks");
  });
});

describe("shapes", () => {
  test.each([
    ["sphere", "0 80 5", 739],
    ["cylinder", "5 82 0", 291],
    ["cylinder", "5 78 0", 291],
  ])("a %s to %s holds %i blocks", async (kind, corner, cells) => {
    const { say, select, count } = await start();
    say(`/sel ${kind}`);
    select("0 80 0", corner);
    expect(say("/size")).toContain(`Selection: ${cells} blocks`);
    say("/set dirt");
    expect(count("dirt")).toBe(cells);
  });

  test("connected takes only the blocks that are joined to the first corner", async () => {
    const { say, count } = await start();
    say("@fill dirt 0 64 0 4 64 0", "@fill dirt 4 64 0 4 67 0", "@fill dirt 9 64 9 9 64 9", "/sel connected");
    expect(say("/pos1 0 64 0")).toContain("(8 blocks)");
    expect(say("/expand 2 up")).toContain("no side to move");
    say("/set glass");
    expect([count("glass"), count("dirt")]).toEqual([8, 1]);
  });

  test("a sphere can be begun far from the last one", async () => {
    const { say, select } = await start();
    say("/sel sphere");
    select("0 80 0", "0 80 2");
    expect(select("90000 80 0", "90000 80 1")).toContain("Second corner set");
    expect(say("/size")).toContain("19 blocks");
  });
});

describe("adjusting", () => {
  test.each([
    ["/expand 3 up", "0 64 0 to 4 71 4"],
    ["/expand 3", "0 64 0 to 4 68 7"],
    ["/expand 3 left", "0 64 0 to 7 68 4"],
    ["/expand -3 east", "-3 64 0 to 4 68 4"],
    ["/contract 2 down", "0 64 0 to 4 66 4"],
    ["/contract 2 back", "0 64 0 to 4 68 2"],
    ["/shift 2 north", "0 64 -2 to 4 68 2"],
    ["/contract 5 up", "0 64 0 to 4 68 4"],
  ])("%s leaves %s", async (line, box) => {
    const { say, select } = await start();
    select("4 64 0", "0 68 4");
    expect(say(line, "/size")).toContain(`from ${box}.`);
  });

  test("a round selection grows by even amounts, and a cylinder's height by any", async () => {
    const { say, select } = await start();
    say("/sel cylinder");
    select("0 64 0", "2 64 0");
    expect(say("/expand 1 east")).toContain("even");
    expect(say("/expand 2 up", "/size")).toContain("63 blocks");
    expect(say("/expand 4 east", "/size")).toContain("from -2 64 -2 to 6 66 2");
  });

  test("hundreds of shifts move a sphere whole", async () => {
    const { say, select, count } = await start();
    say("/sel sphere");
    select("0 80 0", "0 80 5");
    for (let i = 0; i < 150; i++) say("&/shift 3 east", "&/shift 3 west");
    say("/shift 7 up", "/set dirt");
    expect(count("dirt", "-5 82 -5 5 92 5")).toBe(739);
  });
});

describe("the stack", () => {
  test("is the selection while it has entries, and shifts as one", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "4 68 4");
    expect(say("/selsub")).toContain("nothing to subtract from");
    say("/seladd");
    expect(select("1 65 1", "3 67 3")).toContain("still the combined shapes");
    expect(say("/size")).toContain("125 blocks");
    say("/selsub", "/shift 10 east", "/set dirt");
    expect([count("dirt"), count("dirt", "10 64 0 14 68 4"), count("dirt", "11 65 1 13 67 3")]).toEqual([98, 98, 0]);
    expect(say("/selpop", "/size")).toContain("125 blocks");
    expect(say("/selpop", "/size")).toContain("27 blocks");
    expect(say("/selpop")).toContain("No shapes are combined");
  });
});

test("count and distr report what is selected", async () => {
  const { say, select } = await start();
  select("0 63 0", "19 66 19");
  expect(say("/count air")).toContain("1,200 blocks");
  expect(say("/distr")).toBe("1,600 blocks of 2 types:\nair: 1,200 (75.0%)\nstone: 400 (25.0%)");
});
