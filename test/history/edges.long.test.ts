import { describe, expect, test } from "vitest";
import { switchedOff } from "../judge/switches";
import { openTable } from "../support/table";

const AROUND = "0 50 0 31 80 31";

describe("sand", () => {
  test("does not fall out of the cells of a drag that is still to be redone", async () => {
    const table = await openTable();
    table.say("@fill gravel 4 64 4 4 66 4", "@fill stone 8 66 4 8 66 4", "@tp 6 72 4", "/brush sphere air 0");
    expect(table.say("@drag 4 66 4 8 66 4 8")).toContain("strokes");
    table.say("@as Bea");
    table.on("4 65 4 4 65 4", "/set air");
    const edited = table.hash(AROUND);
    table.say("/undo", "@as Alex", "/undo", "@as Bea", "/redo", "@as Alex", "/redo");
    expect([table.count("gravel", AROUND), table.hash(AROUND)]).toEqual([1, edited]);
  });

  test("that waits gets its cell before the sand above can fall into it", async () => {
    const table = await openTable();
    table.say("@fill sand 4 64 4 4 65 4");
    const original = table.hash(AROUND);
    table.on("4 63 4 4 65 4", "/set water", "@as Bea");
    table.at("4 63 4", "/move 2 up");
    expect(table.say("@as Alex", "/undo")).toMatch(/1 block waits/);
    table.say("@as Bea", "/undo");
    expect(table.hash(AROUND)).toBe(original);
  });

  test("that waits outlasts an edit nearby that is cancelled", async () => {
    const table = await openTable();
    table.say("@fill gravel 4 64 4 4 65 4");
    table.at("4 64 4", "/set air", "@as Bea");
    table.at("4 64 4", "/move 3 south");
    expect(table.say("@as Alex", "/undo")).toMatch(/1 block waits/);
    table.on("8 64 0 31 79 31", "/limits budget 1", "&/set dirt", "@tick 12");
    expect(table.count("dirt", "8 64 0 31 79 31")).toBeGreaterThan(0);
    expect(table.say("/cancel")).toMatch(/rolled back/);
    table.say("@as Bea", "/undo");
    expect(table.count("gravel", "4 64 4 4 65 4")).toBe(2);
  });

  test("is not doubled by a restore under an edit that has yet to be restored", async () => {
    const table = await openTable();
    table.say("@fill air 4 60 4 4 62 4", "@fill sand 4 63 4 4 64 4");
    table.on("4 65 4 4 66 4", "/set sand");
    table.on("4 64 4 4 66 4", "/set chest");
    const edited = table.hash(AROUND);
    table.say("/revert 2", "/revert 1", "/restore 1", "/restore 2");
    expect(table.hash(AROUND)).toBe(edited);
  });

  test("that is about to fall holds up no chain of vines", async () => {
    const table = await openTable();
    table.say("@fill sand 4 70 4 4 71 4");
    table.on("4 66 4 4 70 4", "/set vine");
    expect([table.count("sand", AROUND), table.game.drops]).toEqual([1, []]);
  });

  test("does not fall into the part of its edit that a rollback has taken back", async () => {
    const table = await openTable();
    const original = table.hash(AROUND);
    table.on("4 64 4 5 67 5", "/set sand");
    table.at("4 64 4", "/rollback Alex 30 selection", "/undo", "/undo");
    expect(table.hash(AROUND)).toBe(original);
  });
});

describe.each(["1", "2", "3", "4"])("farmland (quirks %s)", (quirks) => {
  test("outlasts the first mirrored paste of a crop on it", async () => {
    const table = await openTable({ quirks });
    table.say("@fill farmland 4 63 4 8 63 8", "@fill carrots[growth=3] 4 64 4 4 64 4");
    table.at("4 64 4", "@tp 4 64 4", "/copy", "/flip east", "@tp 6 64 6", "/paste");
    expect([table.id("6 64 6"), table.id("6 63 6")]).toEqual(["carrots", "farmland"]);
  });

  test.each([1, 2])("that is crushed while its edit is cut short in tick %i comes back", async (ticks) => {
    const table = await openTable({ quirks });
    table.say("@fill farmland[moisturized_amount=7] 4 63 4 4 63 4");
    const before = table.hash(AROUND);
    table.on("4 64 4 4 65 4", "&/set farmland", `@tick ${ticks}`, "@restart", "/undo");
    expect(table.hash(AROUND)).toBe(before);
  });

  test("under farmland outlasts a write above both", async () => {
    const table = await openTable({ quirks });
    table.say("@fill farmland 4 63 4 4 63 4", "@fill wheat 4 64 4 4 64 4");
    table.at("4 63 4", "/stack 1 down");
    const before = table.hash(AROUND);
    expect(table.id("4 62 4")).toBe("farmland");
    table.at("4 64 4", "/set oak_planks", "/undo");
    expect(table.hash(AROUND)).toBe(before);
  });
});

test("carpets that are filled in over water are left out, and none drops", async () => {
  const table = await openTable();
  table.say("@fill water 4 63 4 4 63 4");
  expect(table.on("4 64 4 5 65 4", "/set white_carpet")).toMatch(/2 blocks changed.*Left out 2 blocks/);
  expect(table.game.drops).toEqual([]);
});

test("a move that was interrupted keeps an older undo from passing under its chest", async () => {
  for (let ticks = 1; ticks <= 4; ticks++) {
    const table = await openTable();
    const original = table.hash(AROUND);
    table.at("4 64 4", "/limits budget 1", "/set chest", "@as Bea");
    table.at("4 64 4", "&/move 2 east", `@tick ${ticks}`, "@restart");
    table.say("@as Alex", "/undo", "@as Bea", "/undo");
    expect(table.hash(AROUND), `after ${ticks} ticks`).toBe(original);
  }
});

test.each([
  ["top", 317, 319],
  ["bottom", -67, -62],
])("a paste through the %s of the world keeps the items of a chest that fits", async (_, y, chestY) => {
  const table = await openTable();
  const chest = 64 + chestY - y;
  table.say("@fill oak_planks 4 64 4 8 70 8", `@chest 6 ${chest} 6 diamond 3`);
  const column = "16 -64 16 31 319 31";
  const original = table.hash(column);
  table.on("4 64 4 8 70 8", "@tp 4 64 4", "/copy", `@tp 20 ${y} 20`);
  expect(table.say("/paste")).toMatch(/^Paste: \d+ blocks changed/);
  expect(table.items(`22 ${chestY} 22`)).toEqual(["diamond 3"]);
  table.say("/undo");
  expect([table.hash(column), table.game.drops]).toEqual([original, []]);
});

test("a container that had to stay goes back when the edit that only relied on its place is undone", async () => {
  const table = await openTable();
  table.say("@fill dirt 9 64 4 9 64 4", "@chest 9 65 4 diamond 3");
  const original = table.hash(AROUND);
  table.on("9 64 4 9 65 4", "/move 4 down", "@as Bea");
  table.say("@fill dirt 7 64 4 7 64 4");
  table.on("9 64 4 9 65 4", "/move 2 west");
  expect(table.say("@as Alex", "/undo")).toMatch(/Kept/);
  table.say("@as Bea", "/undo", "@fill air 7 64 4 7 64 4");
  expect(table.hash(AROUND)).toBe(original);
});

test("a fill of only the air does not take the cell of a cactus that it has crowded out", async () => {
  const table = await openTable();
  table.say("@fill sand 7 64 5 13 65 11", "@fill cactus 8 66 6 8 66 6", "/gmask air");
  const original = table.hash(AROUND);
  table.on("8 62 6 9 66 8", "/set ice");
  expect(table.id("8 66 6")).toBe("air");
  table.say("/undo");
  expect(table.hash(AROUND)).toBe(original);
});

test("a move of a barrel that is cancelled at any tick leaves an older edit free to be undone", async () => {
  const replies: string[] = [];
  for (let ticks = 1; !/changed/.test(replies.join()); ticks++) {
    const table = await openTable();
    const original = table.hash(AROUND);
    table.at("4 64 4", "/set barrel", "/limits budget 1", "@as Bea");
    replies.push(table.on("4 64 4 6 65 4", "&/move 3 east", `@tick ${ticks}`, "/cancel"));
    table.say("/undo", "@as Alex", "/undo");
    expect(table.hash(AROUND), `after ${ticks} ticks`).toBe(original);
  }
  expect(replies.filter((reply) => /cancelled and rolled back/.test(reply)).length).toBeGreaterThan(2);
});

test.each([64, 65])("a door into which someone has poured water at y %i stays whole", async (y) => {
  const table = await openTable();
  table.on("4 63 4 4 65 4", "/overlay wooden_door", "@as Bea", "@tp 4 66 5", `@bucket 4 ${y} 4 water`, "@idle");
  expect(table.say("@as Alex", "/undo")).toMatch(/Kept 2 blocks changed since by Bea/);
  expect([table.id("4 64 4"), table.id("4 65 4")]).toEqual(["wooden_door", "wooden_door"]);
});

test("gravel that is put on a tall plant falls through both halves, and the edit ends", async () => {
  const table = await openTable();
  table.say("@fill dirt 4 63 4 4 63 4", "@place 4 64 4 tall_grass");
  const original = table.hash(AROUND);
  table.at("4 66 4", "&/set gravel", "@tick 40");
  expect([table.game.isIdle, table.id("4 64 4"), table.id("4 65 4")]).toEqual([true, "gravel", "air"]);
  table.say("/undo");
  expect([table.hash(AROUND), table.game.drops]).toEqual([original, []]);
});

test("a block that its author puts under someone's torch in place of another stays with the torch", async () => {
  const table = await openTable({ quirks: { breaksLater: true } });
  table.at("4 64 4", "/set dirt", "@as Bea", "@place 4 65 4 torch", "@as Alex");
  table.say("@break 4 64 4", "@place 4 64 4 oak_log", "@idle");
  expect(table.say("/undo")).toMatch(/Kept 1 block changed since by Bea/);
  expect([table.id("4 64 4"), table.id("4 65 4")]).toEqual(["oak_log", "torch"]);
});

test("a sign that a move has to leave out under sand comes back with the undo", async () => {
  const table = await openTable();
  table.say("@fill stone 4 64 4 4 65 4", "@sign 4 66 4 Hello", "@fill sand 4 67 4 4 67 4");
  const before = table.hash(AROUND);
  expect(table.on("4 66 4 4 67 4", "/move 4 south")).toMatch(/Left out 1 block/);
  table.say("/undo");
  expect([table.value("@text 4 66 4"), table.hash(AROUND)]).toEqual(["Hello", before]);
});

test("a tall plant that is pasted into a heap of sand is buried, and the edit ends", async () => {
  const table = await openTable({ mostBusyTicks: 200 });
  // The halves come from two sections, so each is written under sand by itself.
  table.say(switchedOff(["columns"]), "@restart", "@fill dirt 0 78 0 0 78 0", "@place 0 79 0 tall_grass");
  table.say("@fill dirt 8 68 8 8 68 8", "@fill sand 8 69 8 8 72 8");
  const heap = table.hash(AROUND);
  table.say("/pos1 0 79 0", "/pos2 0 80 0", "@tp 0 79 0", "/copy", "@tp 8 69 8");
  expect(table.say("/paste")).toMatch(/2 blocks fell/);
  expect([table.count("sand", "8 69 8 8 70 8"), table.count("air", "8 71 8 8 72 8")]).toEqual([2, 2]);
  table.say("/undo");
  expect([table.hash(AROUND), table.game.drops]).toEqual([heap, []]);
});

test("a crop and its farmland come back from under sand that is undone after them", async () => {
  const table = await openTable();
  // The sand lies in two sections, and the lower is undone first.
  table.say(switchedOff(["columns"]), "@restart", "@fill farmland 4 78 4 4 78 4", "@fill wheat 4 79 4 4 79 4");
  const original = table.hash("0 70 0 8 85 8");
  table.on("4 79 4 4 80 4", "/set sand");
  expect(table.say("/undo")).not.toContain("wait");
  expect([table.hash("0 70 0 8 85 8"), table.game.drops]).toEqual([original, []]);
});
