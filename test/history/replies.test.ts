import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

describe("a count is of cells that differ", () => {
  test("when nothing would hold the blocks, and then there is nothing to undo", async () => {
    const table = await openTable();
    expect(table.on("0 66 0 2 68 2", "/set ladder")).toMatch(/\(0 blocks\).*Left out 27 blocks/);
    expect([table.say("/undo"), table.traces()]).toEqual([expect.stringContaining("Nothing to undo"), []]);
  });

  test("when a paste meets much that is the same", async () => {
    const table = await openTable();
    table.say("@fill oak_fence 0 64 0 3 64 3", "@chest 1 65 1 apple 1", "@chest 2 65 3 apple 1");
    table.on("0 63 0 3 65 3", "/copy", "@fill air 0 64 0 0 64 1", "@take 1 65 1");
    expect(table.say("/paste original")).toContain("3 blocks changed");
  });

  test("when only the water is new", async () => {
    const table = await openTable();
    table.at("0 64 0", "@fill oak_slab 0 64 0 1 64 0", '/set "oak_slab[waterlogged=true]"');
    expect(table.on("0 64 0 1 64 0", '/set "oak_slab[waterlogged=true]"')).toContain("1 block changed");
    table.say("/undo");
    expect([table.block("0 64 0").waterlogged, table.block("1 64 0").waterlogged]).toEqual([true, false]);
  });

  test("over several undos of the same cells", async () => {
    const table = await openTable();
    table.on("0 64 0 1 64 1", "/set dirt", "/set glass", "/set gold_block");
    expect(table.say("/undo 3")).toContain("3 edits: 4 blocks");
    table.say("/redo", "/set air");
    expect(table.say("/undo 2")).toContain("2 edits: 0 blocks");
  });

  test("when a rollback keeps one cell from several edits", async () => {
    const table = await openTable();
    table.at("0 64 0", "/set dirt", "/set glass", "/set gold_block", "@as Cy");
    expect(table.at("0 64 0", "/set oak_planks", "/rollback Alex")).toContain("Kept 1 block changed since by Cy");
  });
});

test.each([
  ["an edit", ["&/set dirt"], /edit #1 \(Fill with dirt\) was interrupted.*\/undo/],
  ["an undo", ["/set dirt", "&/undo"], /undo or redo of your edit #1.*was interrupted/],
])("an author hears on joining that %s was interrupted, until they have dealt with it", async (_, lines, told) => {
  const table = await openTable();
  expect(table.on("0 64 0 63 95 63", "/limits budget 8", ...lines, "@tick 5", "@restart")).toMatch(told);
  expect(table.say("/undo", "@restart")).not.toContain("interrupted");
});

test("/inspect lists the edits that changed a block, newest first", async () => {
  const table = await openTable();
  table.on("0 64 0 1 64 0", "/set dirt", "@as Bea");
  table.on("1 64 0 2 64 0", "/set dirt");
  table.at("1 64 0", "/set glass", "/undo");
  expect(table.say("/inspect 1 64 0")).toMatch(
    /by 2 edits.*\n#3 Bea: Fill with glass.*undone\n#1 Alex: Fill with dirt.*applied$/,
  );
  expect(table.say("/inspect 9 64 9")).toContain("No edit");
});

test("a redo counts as kept the cells that a later edit brought back with it, and another then covered", async () => {
  const table = await openTable();
  table.on("0 64 0 3 64 0", "/set clay");
  table.say("@as Bea operator");
  table.on("0 64 0 4 64 0", "/set clay");
  table.on("0 64 0 1 64 0", "/set glass", "/undo 2", "@as Alex", "/undo", "@as Bea", "/redo 2", "@as Alex");
  expect(table.say("/redo")).toMatch(/: 0 blocks.*\nKept 2 blocks changed since by Bea/);
});

test("a redo says that it kept a block which a later edit has drained", async () => {
  const table = await openTable();
  table.say("@fill chest 4 64 4 4 64 4", "@bucket 4 64 4 water");
  table.at("4 64 4", "/stack 1 up", "@as Bea operator", "@tp 4 65 4", "/drain 1", "/undo", "@as Alex", "/undo");
  table.say("@as Bea", "/redo", "@as Alex");
  expect(table.say("/redo")).toMatch(/Kept 1 block changed since by Bea/);
  expect(table.block("4 65 4")).toMatchObject({ id: "minecraft:chest", waterlogged: false });
});

test("the revert of a drain says that it kept a block which a later edit has replaced", async () => {
  const table = await openTable();
  table.say("@fill oak_fence 4 64 4 4 64 4", "@bucket 4 64 4 water", "@tp 4 65 4", "/drain 1", "@as Bea operator");
  expect(table.at("4 64 4", "/set gold_block", "/revert 1")).toMatch(/Kept 1 block changed since by Bea/);
  table.say("/revert 2");
  expect(table.block("4 64 4")).toMatchObject({ id: "minecraft:oak_fence", waterlogged: true });
});

test("a move whose container is gone with an undone edit names that edit's author at its redo", async () => {
  const table = await openTable();
  table.say("@as Bea");
  table.at("2 64 2", "/set chest", "@as Alex");
  table.at("2 64 2", "/move 3 east", "/undo", "@as Bea", "/undo");
  expect(table.say("@as Alex", "/redo")).toContain("Kept 1 block changed since by Bea.");
});
