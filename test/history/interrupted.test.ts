import { expect, test } from "vitest";
import { openTable } from "../support/table";

const [AROUND, FLOOR, BOTH] = ["4 57 4 15 66 15", "7 60 7 12 60 12", "7 60 7 12 61 12"];

test.each([
  ["that is undone first", ["/revert 1", "/revert 2"], ["/undo", "/undo"]],
  ["that is undone last", ["@as Bea", "/undo", "@as Alex", "/undo"], ["/redo", "@as Bea", "/redo"]],
])("the props that an interrupted edit left in an older edit's cells come back if %s", async (_, undo, redo) => {
  let propped = 0;
  for (let ticks = 1; ticks <= 12; ticks++) {
    const table = await openTable();
    table.on(FLOOR, "/limits budget 1", "/set air", "@as Bea operator");
    table.on(BOTH, '&/set "sand,air"', `@tick ${ticks}`, "@restart", "@as Alex");
    if (table.count("stone", FLOOR) === 0) continue;
    propped++;
    const edited = table.hash(AROUND);
    table.say(...undo);
    expect(table.count("stone", BOTH)).toBe(72);
    table.say(...redo);
    expect(table.hash(AROUND)).toBe(edited);
  }
  expect(propped).toBeGreaterThan(0);
});
