import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

const AROUND = "0 58 -4 24 72 8";
const [FROM, TO] = ["14 64 2", "17 64 2"];

async function movedChest() {
  const table = await openTable();
  table.say(`@chest ${FROM} diamond 9`);
  const original = table.hash(AROUND);
  table.at(FROM, "/move 3 east");
  return { table, original };
}

describe("a moved container", () => {
  test("goes back and forth as it is now", async () => {
    const { table } = await movedChest();
    table.say("@as Bea", `@use ${TO}`, `@take ${TO}`, `@chest ${TO} apple 2`, "@as Alex", "@restart", "/undo");
    expect([table.items(FROM), table.id(TO)]).toEqual([["apple 2"], "air"]);
    table.say(`@use ${FROM}`, `@take ${FROM}`, "/redo");
    expect([table.id(FROM), table.items(TO)]).toEqual(["air", []]);
  });

  test("that was broken does not come back", async () => {
    const { table } = await movedChest();
    table.say("@as Bea", `@break ${TO}`, "@as Alex", "/undo");
    expect(table.count("chest", AROUND)).toBe(0);
  });

  test("stays in one place while someone's block is in its old one", async () => {
    const { table } = await movedChest();
    expect(table.say("@as Bea", `@place ${FROM} gold_block`, "@as Alex", "/undo")).toContain("Bea");
    expect([table.id(FROM), table.items(TO)]).toEqual(["gold_block", ["diamond 9"]]);
  });

  test("is not buried under a later edit, and goes back when that is undone", async () => {
    const { table, original } = await movedChest();
    table.say("@as Bea");
    table.at(FROM, "/set glass", "@as Alex", "/undo");
    expect([table.id(FROM), table.items(TO)]).toEqual(["glass", ["diamond 9"]]);
    table.say("@restart", "@as Bea", "/undo");
    expect(table.hash(AROUND)).toBe(original);
  });

  test.each([
    ["Alex", "Bea"],
    ["Bea", "Alex"],
  ])("that was moved again exists once when %s undoes and redoes first", async (...order) => {
    const { table, original } = await movedChest();
    table.say("@as Bea");
    table.at(TO, "/move 3 east");
    const edited = table.hash(AROUND);
    for (const [command, wanted] of [
      ["/undo", original],
      ["/redo", edited],
    ]) {
      for (const who of order) {
        table.say(`@as ${who}`, command as string);
        expect(table.count("chest", AROUND)).toBe(1);
      }
      expect(table.hash(AROUND)).toBe(wanted);
    }
  });

  test("in a row that overlaps its old place keeps its own items", async () => {
    const table = await openTable();
    const cells = [14, 15, 16, 17].map((x) => `${x} 64 2`);
    table.on(
      "14 64 2 16 64 2",
      "@fill barrel 14 64 2 16 64 2",
      ...[0, 1, 2].map((n) => `@chest ${cells[n]} apple ${n + 1}`),
    );
    table.say("/move 1 east", `@take ${cells[2]}`, "/undo");
    expect([...cells.slice(0, 3).map((cell) => table.items(cell)), table.id(cells[3])]).toEqual([
      ["apple 1"],
      [],
      ["apple 3"],
      "air",
    ]);
  });

  test("that takes the place of its exact like is not counted as a change", async () => {
    const table = await openTable();
    for (const [x, amount] of [
      [11, 1],
      [13, 1],
      [15, 1],
      [17, 1],
      [19, 2],
    ])
      table.say(`@chest ${x} 64 2 diamond ${amount}`);
    expect(table.on("11 64 2 19 64 2", "/move 2 east")).toMatch(/: 3 blocks changed/);
  });

  test.each(["/move 30 east", "/undo"])("exists once at whichever tick of %s the world restarts", async (command) => {
    for (let ticks = 0, busy = true; busy; ticks++) {
      const table = await openTable();
      table.say(`@chest ${FROM} diamond 9`, "@sign 16 64 2 Home");
      const original = table.hash("0 60 0 50 70 4");
      table.on(
        "14 64 2 16 64 2",
        ...(command === "/undo" ? ["/move 30 east"] : []),
        "/limits budget 1",
        `&${command}`,
        `@tick ${ticks}`,
      );
      busy = !table.game.isIdle;
      table.say("@restart", ...(ticks % 2 ? ["/redo"] : []), "/undo");
      expect([table.hash("0 60 0 50 70 4"), table.game.drops], `tick ${ticks}`).toEqual([original, []]);
      table.game.dispose();
    }
  });
});

describe("a move", () => {
  test("of sand over a drop says that it fell, and its undo does not double it", async () => {
    const table = await openTable();
    table.say("@fill oak_planks 14 64 2 14 66 2", "@fill sand 14 67 2 14 68 2", "@fill oak_slab 14 69 2 14 69 2");
    const original = table.hash(AROUND);
    expect(table.on("14 67 2 14 69 2", "/move 3 east")).toContain("2 blocks fell");
    expect(table.count("sand", "17 64 2 17 65 2")).toBe(2);
    table.say("/undo");
    expect(table.hash(AROUND)).toBe(original);
  });

  test("leaves the blocks that a mask stops, and those that would land on them", async () => {
    const table = await openTable();
    table.say("@fill gold_block 2 66 0 4 66 1", "@fill glass 5 66 0 5 66 0", '/gmask "!glass"');
    expect(table.on("2 66 0 4 66 1", "/move 1 east")).toMatch(/2 blocks changed.*Left 3 blocks in place/);
    expect([table.count("gold_block", "2 66 0 4 66 0"), table.count("gold_block", "3 66 1 5 66 1")]).toEqual([3, 3]);
  });

  test("leaves the blocks that would pass the height limit", async () => {
    const table = await openTable();
    table.say("@fill gold_block 0 312 0 0 313 0", "@fill gold_block 0 319 0 0 319 0");
    expect(table.on("0 312 0 0 319 0", "/move 2 up")).toContain("Left 1 block in place");
    expect([table.count("gold_block", "0 314 0 0 315 0"), table.id("0 319 0")]).toEqual([2, "gold_block"]);
  });
});
