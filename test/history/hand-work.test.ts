import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

const AROUND = "-4 58 -4 20 72 8";
const [CELL, EAST, WEST] = ["15 65 2", "16 65 2", "14 65 2"];
const SIGN_EAST = [`@place ${EAST} wall_sign[facing_direction=5]`, `@sign ${EAST} Shop`];
const SIGN_WEST = [`@place ${WEST} wall_sign[facing_direction=4]`];

describe("a container or a sign", () => {
  test.each(["Bea", "Alex"])("that %s has filled since is kept, and the reply says so", async (who) => {
    const table = await openTable();
    table.on("0 64 0 1 64 0", "/set barrel", `@as ${who}`, "@use 0 64 0", "@chest 0 64 0 diamond 9", "@restart");
    expect(table.say("@as Alex", "/undo")).toContain(`Kept 1 block changed since by ${who}`);
    expect([table.items("0 64 0"), table.id("1 64 0")]).toEqual([["diamond 9"], "air"]);
  });

  test("that was only looked into goes with the undo", async () => {
    const table = await openTable();
    table.at(CELL, "/set barrel", "@as Bea", `@use ${CELL}`);
    expect(table.say("@as Alex", "/undo")).not.toContain("Kept");
    expect(table.id(CELL)).toBe("air");
  });

  test("stays the work of whoever filled it when someone else looks into it", async () => {
    const table = await openTable();
    table.at(CELL, "/set barrel", "@as Bea", `@use ${CELL}`, `@chest ${CELL} diamond 9`, "@as Cy", `@use ${CELL}`);
    expect(table.say("@as Alex", "/undo")).toContain("changed since by Bea");
  });

  test("stays someone's work under a later edit", async () => {
    const table = await openTable();
    table.at(CELL, "/set barrel", "@as Bea", `@use ${CELL}`, `@chest ${CELL} diamond 9`, "@as Cy");
    table.at(CELL, "/set glass", "@as Alex", "/undo", "@as Cy", "/undo");
    expect(table.items(CELL)).toEqual(["diamond 9"]);
  });

  test("is not rewound by the undo of what stood on it", async () => {
    const table = await openTable();
    table.at(CELL, "/set barrel");
    table.at("15 66 2", "/set white_carpet", `@chest ${CELL} diamond 9`, "/undo");
    expect([table.items(CELL), table.id("15 66 2")]).toEqual([["diamond 9"], "air"]);
  });

  test("gets only its water back when a drain is undone", async () => {
    const table = await openTable();
    table.say("@chest 2 63 2 apple 1", "@bucket 2 63 2 water", "@tp 2 64 2", "/drain 1");
    expect(table.block("2 63 2").waterlogged).toBe(false);
    table.say("@as Bea", "@use 2 63 2", "@take 2 63 2", "@as Alex", "/undo");
    expect([table.items("2 63 2"), table.block("2 63 2").waterlogged]).toEqual([[], true]);
    table.say("@chest 2 63 2 diamond 9", "/redo");
    expect([table.items("2 63 2"), table.block("2 63 2").waterlogged]).toEqual([["diamond 9"], false]);
  });

  test("that a command filled, with no event, can be restored after the redo stack has ended", async () => {
    const table = await openTable();
    table.at(CELL, "/set barrel", `@chest ${CELL} diamond 9`, "/undo");
    table.at("0 64 0", "/set dirt", "@restart", "/restore 1");
    expect(table.items(CELL)).toEqual(["diamond 9"]);
  });
});

describe("a block that holds up work by hand", () => {
  test("stays for the sign that is left when another is taken down", async () => {
    const table = await openTable();
    table.at(CELL, "/set oak_planks", "@as Bea", ...SIGN_EAST, ...SIGN_WEST, `@break ${WEST}`, "@as Alex", "/undo");
    expect([table.id(CELL), table.value(`@text ${EAST}`)]).toEqual(["oak_planks", "Shop"]);
  });

  test("goes once it holds nothing", async () => {
    const table = await openTable();
    table.at(CELL, "/set oak_planks", "@as Bea", ...SIGN_EAST, `@break ${EAST}`, "@as Alex", "/undo");
    expect(table.id(CELL)).toBe("air");
  });

  test("stays the work of whoever placed it when what it held has gone", async () => {
    const table = await openTable();
    table.at(CELL, "/set oak_planks", "@as Cy", `@break ${CELL}`, `@place ${CELL} oak_log`);
    table.say("@as Bea", ...SIGN_EAST, `@break ${EAST}`);
    expect(table.say("@as Alex", "/undo")).toContain("changed since by Cy");
    expect(table.id(CELL)).toBe("oak_log");
  });

  test("stays although the edit's author placed it", async () => {
    const table = await openTable();
    table.at(CELL, "/set oak_planks", `@break ${CELL}`, `@place ${CELL} oak_log`, "@as Bea", ...SIGN_EAST);
    table.say("@as Alex", "/undo");
    expect([table.id(CELL), table.value(`@text ${EAST}`)]).toEqual(["oak_log", "Shop"]);
  });
});

describe("an undo", () => {
  test("keeps water that someone poured, and the crater of an explosion", async () => {
    const table = await openTable();
    table.on("0 62 0 12 64 0", "/set dirt", "@as Bea", "@bucket 0 65 0 water", "@explode 10 62 0 1");
    table.on("0 65 0 0 65 0", "@as Alex");
    expect(table.say("/undo")).toContain("an explosion");
    expect([table.id("10 62 0"), table.id("5 62 0")]).toEqual(["air", "stone"]);
    table.on("0 60 4 2 62 4", "/set air", "@as Bea", "@bucket 1 60 4 water", "@as Alex", "/undo");
    expect([table.id("1 60 4"), table.id("0 60 4")]).toEqual(["water", "stone"]);
  });

  test("takes its author's plain blocks and counts them, but keeps their chest", async () => {
    const table = await openTable();
    table.on("0 60 0 4 62 0", "/set air", "@place 0 60 0 glass", "@place 1 60 0 glass", "@place 3 60 0 chest");
    expect(table.say("/undo")).toMatch(/14 blocks.*includes 2 blocks.*by hand[^]*Kept 1 block/);
    expect([table.count("glass", AROUND), table.id("3 60 0")]).toEqual([0, "chest"]);
  });

  test("with force lifts a later edit out of its way, and the redo puts that back", async () => {
    const table = await openTable();
    table.on("0 64 0 3 64 0", "/set dirt", "@as Bea");
    table.on("2 64 0 5 64 0", "/set glass");
    const edited = table.hash(AROUND);
    table.say("@as Alex", "/undo 1 force");
    expect([table.count("dirt", AROUND), table.count("glass", AROUND)]).toEqual([0, 2]);
    table.say("@restart", "/redo");
    expect(table.hash(AROUND)).toBe(edited);
  });
});

test("an undo names those whose work it kept by how much, and then by name, wherever that work lies", async () => {
  const table = await openTable();
  table.on("0 60 0 63 60 0", "/set air");
  for (const [x, who] of Object.entries({ 0: "Dan", 20: "Bea", 40: "Eve", 41: "Eve", 60: "Cy" }))
    table.say(`@as ${who} member`, `@place ${x} 60 0 glass`);
  const named = table.say("@as Alex", "/undo").match(/(?<=since by )\w+/g);
  expect(named).toEqual(["Eve", "Bea", "Cy", "Dan"]);
});
