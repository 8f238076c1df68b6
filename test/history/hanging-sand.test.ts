import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

/** A world in which gravel hangs at some heights of one column, and a way to read that column from the ground up. */
async function hangingAt(...heights) {
  const table = await openTable();
  for (const y of heights) table.game.blocks().set({ x: 4, y, z: 4 }, "gravel");
  return { table, column: () => [64, 65, 66, 67, 68].map((y) => table.id(`4 ${y} 4`)).join(" ") };
}

/** Gravel hangs at 67 and 68. Alex lets it fall to 64 and 65, Bea puts glass from 65 to 67, and both undo, Alex first. */
async function afterBothUndos() {
  const { table, column } = await hangingAt(67, 68);
  table.at("5 67 4", "/set stone");
  expect(column()).toBe("gravel gravel air air air");
  table.say("@as Bea");
  table.on("4 65 4 4 67 4", "/set glass");
  table.say("@as Alex", "/undo");
  expect(column()).toBe("air glass glass glass gravel");
  expect(table.say("@as Bea", "/undo")).toContain("2 blocks fell");
  expect(column()).toBe("gravel gravel air air air");
  return { table, column };
}

describe("sand that an undo lets fall into the cells of an older, undone edit", () => {
  test("goes back with the redo", async () => {
    const { table, column } = await afterBothUndos();
    table.say("/redo");
    expect(column()).toBe("air glass glass glass gravel");
  });

  test.each([
    ["Alex", "Bea"],
    ["Bea", "Alex"],
  ])("is where the edits left it when %s and then %s redo, and is all there after their undos", async (...names) => {
    const { table, column } = await afterBothUndos();
    for (const name of names) table.say("@restart", `@as ${name}`, "/redo");
    expect(column()).toBe("gravel glass glass glass air");
    for (const name of names) table.say(`@as ${name}`, "/undo");
    expect([column(), table.game.logs, table.game.drops]).toEqual(["gravel gravel air air air", [], []]);
  });

  test("leaves a chest that someone has put in its place", async () => {
    const { table, column } = await afterBothUndos();
    table.say("/redo", "@as Cy", "@place 4 64 4 chest");
    expect(table.say("@as Alex", "/redo")).toContain("Kept");
    expect(column()).toMatch(/^chest glass glass glass/);
  });
});

test("sand that falls when an undo lets go of an older edit's cell goes back with the redo", async () => {
  const { table, column } = await hangingAt(67, 68);
  table.at("5 67 4", "/set stone", "@fill dirt 3 68 4 3 68 4", "@as Bea");
  table.on("3 68 4 4 68 4", "/set air", "@as Alex", "/undo");
  expect(column()).toBe("gravel air air air air");
  table.say("@as Bea", "/undo");
  expect(column()).toBe("gravel gravel air air air");
  table.say("/redo");
  expect(column()).toBe("gravel air air air air");
  table.say("@as Alex", "/redo");
  expect(column()).toBe("gravel gravel air air air");
  table.say("/undo", "@as Bea", "/undo");
  expect([column(), table.game.logs]).toEqual(["gravel gravel air air air", []]);
});

describe("sand that the undo of a later edit lets fall is handed back to an older edit that is redone last", () => {
  function expectRoundTrips(table, column, edited, fallen) {
    expect(column()).toBe(edited);
    for (let trip = 0; trip < 2; trip++) {
      table.say("@as Alex", "/undo", "@as Bea", "/undo");
      expect(column()).toBe(fallen);
      table.say("/redo", "@as Alex", "/redo");
      expect([column(), table.game.logs, table.game.drops]).toEqual([edited, [], []]);
    }
  }

  test("where the later edit rests on it", async () => {
    const { table, column } = await hangingAt(66, 67, 68);
    table.at("5 66 4", "/set stone", "@as Bea");
    table.at("4 66 4", "/set white_carpet");
    expectRoundTrips(table, column, "gravel gravel white_carpet air air", "gravel gravel gravel air air");
  });

  test("where it waits, since it could not fall again", async () => {
    const { table, column } = await hangingAt(66, 67);
    table.on("4 65 4 4 66 4", "/set glass", "@as Bea");
    table.at("4 68 4", "/set gravel");
    expectRoundTrips(table, column, "air glass glass gravel gravel", "gravel gravel air air air");
  });
});
