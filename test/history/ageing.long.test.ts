import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

const CHEST = "2 64 2";

/** Bea, a builder, has erased a chest. */
async function erased() {
  const table = await openTable();
  table.say(`@chest ${CHEST} diamond 9`, "@as Bea member", "@console /tag Bea add strata.builder");
  table.at(CHEST, "/set air");
  return table;
}

describe("an operator can roll a builder back", () => {
  test.each([
    ["cleared their history", ["/clearhistory", "/undo", "@expect Nothing to undo"]],
    ["pushed the edit off their stack", ["@console /limits edits 2", "/set dirt", "/set glass", "/set sand"]],
    ["undid the edit and restored it", ["/undo", "/restore 1", "/clearhistory"]],
  ])("who has %s", async (_, lines) => {
    const table = await erased();
    table.say(...lines, "@restart", "@as Alex", "/rollback Bea");
    expect(table.items(CHEST)).toEqual(["diamond 9"]);
  });

  test("and the builder cannot restore what was rolled back", async () => {
    const table = await erased();
    expect(table.say("@as Alex", "/rollback Bea", "@as Bea", "/restore 1")).toContain("Only an operator");
    expect(table.items(CHEST)).toEqual(["diamond 9"]);
  });

  test("and undo that after the builder's history has been erased", async () => {
    const table = await erased();
    table.say("@as Alex", "/rollback Bea", "/clearhistory Bea", "/undo");
    expect(table.id(CHEST)).toBe("air");
  });

  test("until they erase the builder's history", async () => {
    const table = await erased();
    expect(table.say("@as Alex", "/clearhistory Bea", "/rollback Bea")).toContain("no edits");
    expect(table.traces()).toEqual([]);
  });

  test("and is told when some edits have aged out", async () => {
    const table = await erased();
    table.say("@console /limits stored 1000", "/set dirt", "/set glass", "/set sand");
    expect(table.say("@restart", "@as Alex", "/rollback Bea")).toContain("aged out");
  });
});

describe("an undone edit", () => {
  test("stays listed after a new edit, and /restore brings it back as a step that can be undone", async () => {
    const table = await openTable();
    table.at("0 64 0", "/set gold_block", "/undo");
    expect(table.at("1 64 0", "/set dirt", "/redo")).toContain("Nothing to redo");
    expect(table.say("/history")).toMatch(/#1 .*block of gold.*undone/);
    expect(table.say("/restore 1")).toContain("Restored 1 edit (Fill with block of gold): 1 block");
    expect(table.say("/restore 1")).toContain("is applied, so it cannot be restored");
    table.say("/undo");
    expect([table.id("0 64 0"), table.id("1 64 0")]).toEqual(["air", "dirt"]);
  });

  test("gives up the chest that it still holds where its undo kept a hole", async () => {
    const table = await openTable();
    table.at(CHEST, `@chest ${CHEST} diamond 9`, "/set dirt", "@as Bea", `@break ${CHEST}`, "@as Alex", "/undo");
    table.at("9 64 9", "/set dirt", "/revert 1 force");
    expect(table.items(CHEST)).toEqual(["diamond 9"]);
  });

  test("is found and brought back through the history form", async () => {
    const table = await openTable();
    table.at("0 63 0", "/set gold_block", "/undo", "@tp 0 64 0", "@look 0 90");
    table.say("/strata", "@pick History", "@pick Inspect a block", "@pick #1", "@pick Bring this edit back");
    expect(table.id("0 63 0")).toBe("gold_block");
  });
});

test("nothing ages out on account of an edit that is then cancelled", async () => {
  const table = await openTable();
  table.say(
    "/limits stored 38000",
    "@fill oak_fence 16 64 16 79 79 31",
    "@fill oak_fence 16 64 48 127 79 63",
    "@as Bea",
  );
  table.on("16 64 16 79 79 31", "/set dirt");
  table.at(CHEST, "@as Alex");
  table.on("16 64 48 127 79 63", "/limits budget 1", "&/set dirt");
  while (!table.game.isIdle && Number(table.count("dirt", "16 64 48 127 79 63")) < 10_000) table.game.tick(1);
  table.say("@as Bea", "&/count air", "@tick 1", "@as Alex", "/cancel", "@expect rolled back", "@as Bea", "/undo");
  expect(table.count("oak_fence", "16 64 16 79 79 31")).toBe(16_384);
});

test("only as much ages out as must, oldest first", async () => {
  const table = await openTable();
  table.say("/limits stored 14000", "@fill oak_fence 0 64 0 63 79 15");
  for (const x of [0, 16, 32, 48]) table.on(`${x} 64 0 ${x + 15} 79 15`, "/set dirt");
  table.say("/undo 9");
  expect([0, 16, 32, 48].map((x) => table.id(`${x} 64 0`))).toEqual(["dirt", "dirt", "oak_fence", "oak_fence"]);
});

test.each(["/undo", "/rollback Alex"])("an edit does not age out under the %s that is using it", async (command) => {
  let overtaken = 0;
  for (let ticks = 0; ticks < 8; ticks++) {
    const table = await openTable();
    table.say("@fill oak_fence 0 64 0 63 67 15", "@as Bea");
    table.at("0 64 40", "@as Alex");
    const original = table.hash("0 64 0 63 67 15");
    table.on("0 64 0 63 67 15", "/set dirt", "/limits budget 1", `&${command}`, `@tick ${ticks}`);
    const said = table.say("@as Bea", "&/limits stored 1000", "&/count air", "@as Alex", "@idle");
    if (/Undid|Rolled back/.test(said) && ++overtaken)
      expect(table.hash("0 64 0 63 67 15"), `tick ${ticks}`).toBe(original);
    expect(table.game.logs).toEqual([]);
    table.game.dispose();
  }
  expect(overtaken).toBeGreaterThan(3);
});

test("a drag whose first strokes have aged out cannot be reverted as if it were whole", async () => {
  const table = await openTable();
  table.say("/limits stored 6000", "@tp 9 75 -2", "/brush sphere clay 0", "@drag 9 63 -2 20 63 -2 8");
  const [, drag] = /#(\d+)/.exec(table.say("/history"))!;
  const painted = table.count("clay", "5 63 -5 25 64 5");
  table.at("0 70 0", "/set glass", "@idle");
  expect(table.say(`/revert ${drag}`)).not.toContain("Reverted");
  expect(table.count("clay", "5 63 -5 25 64 5")).toBe(painted);
});
