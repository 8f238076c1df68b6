import { describe, expect, test } from "vitest";
import { start } from "./harness";

describe("hand", () => {
  test.each([
    ["redstone", "redstone_wire"],
    ["repeater", "unpowered_repeater"],
    ["oak_sign", "standing_sign"],
    ["cherry_sign", "cherry_standing_sign"],
    ["wheat_seeds", "wheat"],
    ["carrot", "carrots"],
    ["string", "trip_wire"],
    ["oak_leaves", "oak_leaves[persistent_bit=true]"],
  ])("holding %s places %s, and matches it as a mask", async (item, block) => {
    const { say, select, count } = await start();
    if (/seeds|carrot/.test(item)) say("@fill farmland 0 63 5 1 63 5");
    select("0 64 5", "1 64 5");
    say(`@hold ${item}`, "/set hand");
    expect(count(block)).toBe(2);
    expect(say("/count hand")).toMatch(/^2 blocks/);
  });

  test("a global mask keeps the block that was held, and an item that places nothing is refused", async () => {
    const { say, select, count } = await start();
    select("0 63 5", "1 64 5");
    say("@hold stone", "/gmask hand", "@hold glass", "/set hand");
    expect([count("glass", "0 63 5 1 63 5"), count("glass")]).toEqual([2, 0]);
    expect(say("@hold wheat", "/set hand")).toContain("Hold a block");
    expect(say("/count hand")).toContain("Hold a block");
  });
});

test("a short direction does what the long one does, and forms list only the long ones", async () => {
  const { game, say, select } = await start();
  select("0 64 0", "2 65 2");
  const long = "north south east west up down me me back left right".split(" ");
  for (const [index, short] of "n s e w u d f forward b l r".split(" ").entries()) {
    expect(say(`/shift 1 ${short}`)).toBe(say(`/shift 1 ${long[index]}`));
  }
  say("/strata", "@pick Select", "@pick Shift");
  expect(game.screen.form!.controls.at(-1)).toMatchObject({ options: expect.objectContaining({ length: 10 }) });
});

test("quotes are advised only where the game split a name", async () => {
  const { say, select } = await start();
  select("0 64 0", "1 64 1");
  expect(say("/set stoen")).not.toContain("quotes");
  expect(say("/replace stoen dirt")).not.toContain("quotes");
  expect(say("/replace Oak Planks")).toContain('quotes around a name with a space in it: "Oak Planks"');
});

test("an edit that changes nothing names the global mask or the stack", async () => {
  const { say, select } = await start();
  select("0 63 0", "2 63 2");
  expect(say("/set stone")).not.toMatch(/mask|stack/);
  expect(say("/gmask air", "/set glass")).toContain("global mask lets edits change only air");
  expect(say("/brush sphere glass 1", "@use 9 60 9")).toContain("global mask");
  expect(say("/cyl glass 1")).not.toContain("global mask");
  say("/gmask", "/seladd");
  select("9 70 9", "10 70 10");
  expect(say("/replace air dirt")).toContain("your combination of 1 shape");
  expect(say("/cyl glass 1")).not.toContain("stack");
});

test.each([
  ["at once", ["@console /tag Bea add strata.builder"]],
  ["on being made an operator", ["@as Bea operator"]],
  ["on rejoining", ["@leave", "@as Bea member", "&@console /tag Bea add strata.builder", "@leave", "@as Bea member"]],
])("a new builder gets the tools %s, and only once", async (_, lines) => {
  const { game, say, ask } = await start();
  expect(ask("@as Bea member", "@tick 50", "@inventory")).toEqual([]);
  const given = ask(...lines, "@tick 25", "@inventory") as unknown[];
  expect(JSON.stringify(given)).toContain("strata:menu");
  delete game.player.inventory[1];
  say("@leave", "@as Bea member", "@tick 50");
  expect([(ask("@inventory") as unknown[]).length, game.logs]).toEqual([given.length - 1, []]);
});
