import { expect, test } from "vitest";
import { breathe, openTable, type Table } from "../support/table";

/** How long each tick of some work takes on the engine's clock, which counts calls and jumps and so never varies. */
function tickLengths(table: Table, ...lines: string[]): number[] {
  table.say("@cost", ...lines);
  return table.game.tickCosts.map(({ clockMs }) => clockMs);
}

test(
  "a rollback of 1,000 overlapping edits keeps to the tick, and so does its undo",
  { timeout: 600_000 },
  async () => {
    const table = await openTable();
    const box = "0 64 0 13 68 10";
    const original = table.hash(box);
    for (let edit = 0; edit < 1000; edit++) {
      const [from, to] = [`${edit % 7} 64 ${edit % 5}`, `${8 + (edit % 6)} ${65 + (edit % 4)} ${8 + (edit % 3)}`];
      table.say(`&/pos1 ${from}`, `&/pos2 ${to}`, `&/set ${["dirt", "glass", "gold_block"][edit % 3]}`);
      if (edit % 50 === 49) table.say("@idle");
      await breathe();
    }
    const edited = table.hash(box);
    table.say("@as Bea");
    table.at("40 64 40", "@as Alex");
    const ticks = tickLengths(table, "&/rollback Alex", "@tick 10", "@as Bea", "&/set glass", "@tick 4");
    expect([table.id("40 64 40"), table.game.isIdle]).toEqual(["glass", false]);
    ticks.push(...tickLengths(table, "@as Alex", "@idle"));
    expect(table.hash(box)).toBe(original);
    ticks.push(...tickLengths(table, "/undo"));
    expect(table.hash(box)).toBe(edited);
    expect(Math.max(...ticks)).toBeLessThan(50);
  },
);

test("a rollback of two edits 20,000 blocks apart is quick, and blocks nobody between them", async () => {
  const table = await openTable();
  table.at("0 64 0", "/set dirt");
  table.at("20000 64 20000", "/set dirt", "@as Bea");
  table.at("40 64 40", "@as Alex");
  table.on("-30000 -64 -30000 30000 319 30000", "@stall 1", "&/rollback Alex 30 selection", "@tick 10");
  table.say("@as Bea", "&/set glass", "@tick 4");
  expect([table.id("40 64 40"), table.game.isIdle]).toEqual(["glass", false]);
  const ticks = tickLengths(table, "@idle");
  expect([table.id("0 64 0"), table.id("20000 64 20000")]).toEqual(["air", "air"]);
  // All but a few are spent waiting for the area that was made to stall.
  expect(ticks.length).toBeLessThan(270);
  expect(Math.max(...ticks)).toBeLessThan(50);
});
