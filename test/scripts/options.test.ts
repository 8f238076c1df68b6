import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

/** Two gold blocks with a gap between them, selected. */
async function selected() {
  const table = await openTable();
  table.on("0 70 0 2 70 0", "@fill gold_block 0 70 0 0 70 0", "@fill gold_block 2 70 0 2 70 0");
  return table;
}

test("the selection follows a move, so that nudging twice eats nothing", async () => {
  const table = await selected();
  table.say("/move 1 east select", "/move 1 east select");
  expect([table.id("2 70 0"), table.id("4 70 0"), table.count("gold_block", "0 70 0 9 70 0")]).toEqual([
    "gold_block",
    "gold_block",
    2,
  ]);
});

test.each([
  ["/move 1 up noair select", []],
  ["/move 1 up select noair", []],
  ["/stack 1 up noair select", []],
  ["/paste select noair", ["/copy", "@tp 0 65 0"]],
])("%s leaves what is under the air, and selects the result", async (command, before) => {
  const table = await selected();
  table.say("@fill glass 1 71 0 1 71 0", ...before, command);
  expect([table.id("0 71 0"), table.id("1 71 0")]).toEqual(["gold_block", "glass"]);
  table.say("/set dirt");
  expect([table.count("dirt", "0 71 0 2 71 0"), table.count("dirt", "-5 64 -5 5 75 5")]).toEqual([3, 3]);
});

test("the selection follows only once a large move has been confirmed", async () => {
  const table = await selected();
  table.say("/limits confirm 2", "/move 1 up select", "/cancel", "/limits confirm 100", "/set dirt");
  expect(table.count("dirt", "0 70 0 2 70 0")).toBe(3);
});

test.each([
  ["/copy", 1, 0],
  ["/copy entities", 1, 1],
  ["/cut entities", 0, 1],
])("%s and a paste leave %i and make %i armour stands", async (command, left, made) => {
  const table = await selected();
  table.say("@summon armor_stand 1 70 0", command, "@tp 0 64 9", "/paste");
  const stands = (box: string) => (table.value(`@entities ${box}`) as string[]).length;
  expect([stands("0 70 0 2 70 0"), stands("0 70 9 2 70 9")]).toEqual([left, made]);
});

describe("entities", () => {
  const stands = (table: Table, box: string) => (table.value(`@entities ${box}`) as string[]).length;
  const rows = (table: Table) => [70, 71, 72].map((y) => stands(table, `0 ${y} 0 2 ${y} 0`));

  test.each([
    ["/move 1 up", [1, 0, 0]],
    ["/move 1 up entities", [0, 1, 0]],
    ["/move 2 u noair entities select", [0, 0, 1]],
    ["/move 0 up entities", [1, 0, 0]],
    ["/move 300 up entities", [1, 0, 0]],
    ["/stack 2 up", [1, 0, 0]],
    ["/stack 2 up entities", [1, 1, 1]],
  ])("%s leaves %j armour stands in the rows, and is undone and redone", async (command, after) => {
    const table = await selected();
    table.say("@summon armor_stand 1.5 70 0.5");
    const seen = [command, "/undo", "/redo"].map((line) => (table.say(line), rows(table)));
    expect(seen).toEqual([after, [1, 0, 0], after]);
  });

  test("a stack that would make too many is refused", async () => {
    const table = await selected();
    table.say("@summon armor_stand 1 70 0", "@summon armor_stand 2 70 0");
    expect(table.say("/stack 501 south entities")).toContain("more than 1000 entities");
    expect(table.count("gold_block", "0 70 0 2 70 600")).toBe(2);
  });
});

test("a stack of shapes stays where it is when its move is dropped", async () => {
  const table = await selected();
  table.say("/seladd", "/limits confirm 2", "/move 1 up select", "/cancel", "/limits confirm 100", "/set dirt");
  expect(table.count("dirt", "0 70 0 2 70 0")).toBe(3);
});
