import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const ROW = "2 64 2 8 64 2";
const AROUND = "-4 60 -4 20 70 9";

async function withBuilders() {
  const table = await openTable();
  for (const name of ["Cy", "Bea"]) table.say(`@as ${name} member`, `@console /tag ${name} add strata.builder`);
  return table;
}

/** Bea tries every command on every entry, twice over. After none may there be more of a block than now. */
function expectNoWayBack(table: Table, block: string): void {
  const most = Number(table.count(block, AROUND));
  const routes = ["/redo", "/undo", "/redo", "/undo 9", "/redo 9", "/rollback Bea", "/undo"];
  for (const id of [1, 2, 3, 4]) routes.push(`/restore ${id}`, `/revert ${id}`, "/undo", `/restore ${id} force`);
  table.say("@restart", "@as Bea");
  for (const route of [...routes, "/clearhistory", ...routes]) {
    table.say(route);
    expect(table.count(block, AROUND), route).toBeLessThanOrEqual(most);
  }
}

describe.each([
  ["stands", []],
  ["has been erased", ["/clearhistory"]],
])("while an operator's entry %s, a builder cannot bring back", (_, afterwards) => {
  const PART = ["/pos1 0 60 0", "/pos2 4 70 9", "/rollback Bea 30 selection"];
  test.each([
    ["a reverted edit", ["/set gold_block"], ["/revert 1"], 0],
    ["an edit that was rolled back in part", ["/set gold_block"], PART, 4],
    ["her own restore", ["/set gold_block", "/undo", "/restore 1"], ["/revert 2"], 0],
    ["her own restore that was rolled back in part", ["/set gold_block", "/undo", "/restore 1"], PART, 4],
    ["what she reverted and brought back", ["/set gold_block", "/revert 1", "/undo"], ["/rollback Bea"], 0],
    ["a drag", ["@tp 5 70 5", "/brush paint gold_block 0", "@drag 2 63 2 8 63 2 8"], ["/rollback Bea"], 0],
    ["a part of a drag", ["@tp 5 70 5", "/brush paint gold_block 0", "@drag 2 63 2 8 63 2 8"], PART, 4],
  ])("%s", async (_, work, ruling, left) => {
    const table = await withBuilders();
    table.on(ROW, ...work, "@as Alex", ...ruling, ...afterwards);
    expect(table.count("gold_block", AROUND)).toBe(left);
    expectNoWayBack(table, "gold_block");
  });

  test("the hole that her own undo left, once an operator has restored the edit", async () => {
    const table = await withBuilders();
    table.on(ROW, "/set gold_block", "/undo", "@as Alex", "/restore 1", ...afterwards);
    expect(table.count("gold_block", AROUND)).toBe(7);
    expectNoWayBack(table, "air");
  });

  test("an edit that she has undone and an operator has forced out", async () => {
    const table = await withBuilders();
    table.on(ROW, "/set gold_block", "@as Cy", "@place 2 65 2 torch", "@as Bea", "/undo");
    table.say("@as Alex", "/revert 1 force", ...afterwards);
    expect(table.count("gold_block", AROUND)).toBe(0);
    expectNoWayBack(table, "gold_block");
  });
});

test("a builder has her say again once the operator has undone the rollback", async () => {
  const table = await withBuilders();
  table.on(
    ROW,
    "/set gold_block",
    "@as Alex",
    "/rollback Bea",
    "/undo",
    "/clearhistory",
    "@as Bea",
    "/undo",
    "/restore 1",
  );
  expect(table.count("gold_block", AROUND)).toBe(7);
});

test("a ruling outlasts the operator's entry when that ages out first", async () => {
  const table = await withBuilders();
  table.on(ROW, "/set gold_block", "@as Alex", "/revert 1", "/limits stored 8000");
  for (let x = 0; x < 40; x++) table.at(`${x} 80 0`, "/set dirt");
  expect(table.say("/restore 2")).toContain("no edit #2");
  expect(table.say("@as Bea", "/restore 1")).toContain("Only an operator");
});

test.each([0, 3, 12])("a rollback %i ticks into a drag that is held takes back all of it", async (ticks) => {
  const table = await withBuilders();
  const original = table.hash(AROUND);
  table.say("@tp 5 70 5", "/brush sphere lava 1", "@press 0 63 0", "@tick 3", "@aim 6 63 0", `@tick ${ticks}`);
  table.say("@as Alex", "&/rollback Bea", "@tick 20", "@as Bea", "@aim 12 63 0", "@tick 20", "@release");
  expect(table.hash(AROUND)).toBe(original);
  expectNoWayBack(table, "lava");
});

describe("a builder", () => {
  test.each([
    ["saved", []],
    ["deleted", ["/blueprint delete house"]],
  ])("cannot replace or erase a blueprint that another has %s", async (_, lines) => {
    const table = await withBuilders();
    table.on("2 63 2 5 63 5", "/copy", "/blueprint save house", ...lines, "@as Cy");
    table.at("3 63 3", "/copy");
    for (const verb of ["save", "save", "delete", "delete"])
      expect(table.say(`/blueprint ${verb} house`)).toContain("Only an operator");
    expect(table.say("@as Bea", "/blueprint restore house", "/blueprint list")).toContain("4×1×4");
  });

  test("may fill a quarter of the room for blueprints, and all together no more than the whole", async () => {
    const table = await withBuilders();
    table.on("2 63 2 5 63 5", "/copy", "/blueprint save house", "/blueprint save hut");
    const enlarge = (cells: number) => {
      const key = "strata:blueprint/n/house";
      const json = String(table.game.properties()[key])
        .replace(/^\d+:\d+:/, "")
        .replace(/"cells":\d+/, `"cells":${cells}`);
      table.game.properties()[key] = `3:${json.length}:${json}`;
    };
    enlarge(32_000_000 - 32);
    expect(table.say("/blueprint save shed")).toContain("Saved");
    expect(table.say("/blueprint save barn")).toMatch(
      /Not saved: a builder may keep 500 blueprints with 32,000,000 blocks/,
    );
    expect(table.say("/blueprint delete hut", "/blueprint delete hut", "/blueprint save barn")).toContain("Saved");
    enlarge(128_000_000);
    const saved = Object.keys(table.game.properties());
    table.say("@as Alex");
    expect(table.on("2 63 2 5 63 5", "/copy", "/blueprint save tower")).toContain("Not saved: a world may keep 2,000");
    expect(
      Object.keys(table.game.properties()).filter((key) => key.includes("blueprint") && !saved.includes(key)),
    ).toEqual([]);
  });
});
