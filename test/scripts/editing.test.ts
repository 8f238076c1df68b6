import { describe, expect, test } from "vitest";
import { start } from "./harness";

describe("in a selection of 5×5×5 whose lowest layer is ground", () => {
  test.each([
    ["/set dirt", "dirt", 125],
    ["/replace air dirt", "dirt", 100],
    ["/replace dirt", "dirt", 25],
    ["/walls dirt", "dirt", 80],
    ["/faces dirt", "dirt", 98],
    ["/overlay dirt", "dirt", 25],
    ["/line dirt", "dirt", 5],
    ["/gmask stone\n/set dirt", "dirt", 25],
    ["/gmask stone\n/gmask\n/set dirt", "dirt", 125],
    ["@hold dirt\n/set hand", "dirt", 125],
    ["/set dirt\n/stack 2 east", "dirt", 375],
    ["/shift 9 up\n/set dirt\n/hollow 1 glass", "glass", 27],
  ])("%j leaves %s × %i, in one line", async (lines, block, cells) => {
    const { say, select, count } = await start();
    select("0 63 0", "4 67 4");
    expect(say(lines)).toMatch(/^[^\n]*: \d+ blocks changed\.$/);
    expect(count(block, "-20 60 -20 20 90 20")).toBe(cells);
  });
});

test.each([
  ["/sphere dirt 5", 739],
  ["/hsphere dirt 5", 278],
  ["/sphere dirt 5 0", 97],
  ["/cyl dirt 5", 97],
  ["/cyl dirt 0 3 2", 15],
  ["/hcyl dirt 5 2", 56],
  ["/pyramid dirt 5", 165],
  ["/hpyramid dirt 5", 81],
])("%s builds %i blocks at the player", async (line, cells) => {
  const { say, count } = await start();
  expect(say("@tp 20 80 20", line)).toContain(`${cells} blocks changed`);
  expect(count("dirt", "15 75 15 25 85 25")).toBe(cells);
});

test("move takes the blocks and leaves the selection", async () => {
  const { say, select, count } = await start();
  select("0 64 0", "1 65 1");
  say("/set dirt", "/move 5");
  expect([count("dirt"), count("dirt", "0 64 5 1 65 6")]).toEqual([8, 8]);
  expect(say("/size")).toContain("from 0 64 0");
});

test("smooth lowers a spike, and drain empties a pool", async () => {
  const { say, select, count } = await start();
  say("@fill stone 20 64 20 20 72 20", "@fill water -2 63 -2 2 63 2");
  select("15 60 15", "25 75 25");
  say("/smooth 3", "/drain 5");
  expect([count("stone", "20 67 20 20 72 20"), count("water", "-2 63 -2 2 63 2")]).toEqual([0, 0]);
});

test("an edit says when it changed nothing, and when it was clipped", async () => {
  const { say, select } = await start();
  select("0 318 0", "0 330 0");
  expect(say("/set dirt")).toMatch(/2 blocks changed; clipped/);
  expect(say("/set dirt")).toContain("nothing changed");
});

test.each([
  ["/set stne", /Unknown block "stne".*stone/],
  ['/set "oak_stairs[up=1]"', /no state "up"/],
  ["/set hand", /Hold a block/],
  ['/set "#clipboard"', /Copy something/],
  ['/gmask "#nope"', /Unknown mask/],
  ["/sphere dirt 99999", /radius must be from 0 to 4,096/],
  ["/sphere dirt -1", /radius must be from 0/],
  ["/sphere dirt 1000", /too large.*16,777,216/],
  ["/stack 1000000", /count must be from 1 to 1,000/],
  ["/undo 0", /n must be from 1/],
  ["/paste", /clipboard is empty/],
  ["/confirm", /No edit is waiting/],
  ["/cancel", /nothing to cancel/],
])("%s is refused with its cause, and changes nothing", async (line, message) => {
  const { game, say, select, hash } = await start();
  select("0 60 0", "4 67 4");
  const before = hash();
  expect(say(line)).toMatch(message);
  expect(hash()).toBe(before);
  expect(game.logs).toEqual([]);
});

describe("size limits", () => {
  test("a large edit waits for confirm, and keeps the selection it was given", async () => {
    const { say, select, count } = await start();
    say("/limits confirm 100");
    select("0 64 0", "9 73 9");
    expect(say("/set dirt")).toContain("/confirm");
    expect(count("dirt")).toBe(0);
    expect(say("/desel", "/confirm")).toContain("1,000 blocks changed");
    expect(say("/confirm")).toContain("No edit is waiting");
  });

  test("cancel drops it, even in the same tick", async () => {
    const { say } = await start();
    expect(say("&/sphere dirt 100", "&/cancel", "/confirm")).toContain("No edit is waiting");
  });

  test("a size that is found only while planning waits too", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "3 67 3");
    say("/seladd");
    select("10 64 0", "13 67 3");
    expect(say("/seladd", "/limits confirm 100", "/set dirt")).toContain("/confirm");
    say("/confirm");
    expect(count("dirt")).toBe(128);
  });

  test("settings are checked, and survive a restart", async () => {
    const { say } = await start();
    expect(say("/limits budget 51")).toContain("from 1 to 50");
    expect(say("/limits limit 500", "@restart", "/sphere dirt 5")).toMatch(/too large.*500/);
  });
});

describe("order", () => {
  test("actions typed in one tick run as typed", async () => {
    const { say, count } = await start();
    const lines = ["/pos1 0 64 0", "/pos2 19 83 19", "/set dirt", "/copy", "/pos2 0 64 0", "/set glass", "/rotate 180"];
    say(
      ...lines.map((line) => `&${line}`),
      "&@tp -1 64 -1",
      "&/paste",
      "&/set sand",
      "&/undo",
      "@tp 30 64 30",
      "@idle",
    );
    expect([count("dirt", "-20 64 -20 -1 83 -1"), count("glass"), count("sand")]).toEqual([8000, 1, 0]);
  });

  test("cancel and history answer within a tick, and cancel ends waiting work too", async () => {
    const { say, select, hash } = await start();
    const before = hash();
    select("-40 50 -40", "40 100 40");
    expect(say("&/set dirt", "&/sphere glass 3", "@tick 3", "&/history", "@tick 1")).toMatch(
      /#1 Alex: Fill with dirt.*running/,
    );
    expect(say("&/cancel", "@tick 1")).toContain("Cancelling 2 actions");
    expect(say("@idle")).toContain("cancelled and rolled back");
    expect(hash()).toBe(before);
  });

  test("a failed edit is rolled back, and does not block the next", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "39 83 39");
    expect(say("@fail 6 fillBlocks", "/set dirt")).toContain("failed and was rolled back");
    expect(count("dirt")).toBe(0);
    expect(say("/set glass")).toContain("32,000 blocks changed");
  });

  test("an edit ends well after its player has left", async () => {
    const { game, say, select, count } = await start();
    select("-40 64 -40", "39 100 39");
    say("&/set dirt", "@tick 3", "@leave", "@idle");
    expect(count("dirt")).toBe(80 * 80 * 37);
    expect(game.logs.map((entry) => entry.text).join()).toContain("Alex: Fill with dirt");
  });

  test("only long work shows progress", async () => {
    const { ask, select } = await start();
    select("0 64 0", "3 67 3");
    expect(ask("/set dirt", "@actionbar")).toBeFalsy();
    select("-60 50 -60", "60 120 60");
    expect(ask("&/set glass", "@tick 15", "@actionbar")).toMatch(/Fill with glass \|+ \d+%/);
  });
});

test("a change of type to a door takes only doors, and drops nothing", async () => {
  const { say, ask, select, count, hash } = await start();
  say("@place 1 64 1 wooden_door");
  const before = hash();
  select("0 63 0", "2 66 2");
  expect(say('/set "^spruce_door"')).toContain("2 blocks changed");
  expect([count("spruce_door", "0 63 0 2 66 2"), ask("@drops")]).toEqual([2, 0]);
  say("/undo");
  expect(hash()).toBe(before);
});

test("damaged settings are logged, and the defaults apply", async () => {
  const { game, say } = await start();
  say("/limits confirm 12345");
  game.properties()["strata:settings/world"] = "1:99:{";
  expect(say("@restart", "/limits confirm")).toContain("2,000,000");
  expect(game.logs.map(({ text }) => text)).toEqual([expect.stringContaining("saved settings cannot be read")]);
});
