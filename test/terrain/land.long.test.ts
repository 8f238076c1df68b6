import { expect, test } from "vitest";
import { generateLand } from "../support/land";
import { Random } from "../support/random";
import { openTable, type Table } from "../support/table";

const BOX = "-3 50 -3 30 85 30";
/** What the generated land has besides ground, plants and water. */
const LASTING =
  /log|leaves|plank|door|bed$|chest|barrel|sign|torch|lantern|fence|glass|stairs|slab|ladder|rail|frame|lever|button/;
const BRUSHES = ["raise air", "lower air", "flatten air", "erode air", "smooth air", "overlay clay", "overlay lilac"];
const COMMANDS = ["/smooth 2", "/naturalize", "/overlay sand 2", "/green 9", "/snow 9", "/thaw 9"];

function lasting(table: Table): string[] {
  const blocks = table.game.blocks();
  const found: string[] = [];
  for (let index = 0; index < 28 * 28 * 24; index++) {
    const [x, y, z] = [index % 28, 56 + Math.floor(index / 784), Math.floor(index / 28) % 28];
    if (LASTING.test(blocks.idAt(x, y, z))) found.push(`${x} ${y} ${z} ${blocks.idAt(x, y, z)}`);
  }
  return found;
}

test.each([1, 4])("on land %i, terrain tools in any order harm no tree or building, and are undone", async (seed) => {
  const [table, random] = [await openTable({ quirks: seed }), new Random("terrain", seed)];
  table.say(...generateLand({ seed, x: 0, z: 0, plots: 4 }).lines, "@tp 14 80 14");
  table.on("0 56 0 27 80 27");
  const [hash, kept] = [table.hash(BOX), lasting(table)];
  expect(kept.length).toBeGreaterThan(50);
  for (const tool of random.shuffled([...BRUSHES, ...COMMANDS])) {
    const stroke = [`/brush ${tool} ${random.int(3, 9)}`, `@use ${random.int(3, 24)} 61 ${random.int(3, 24)}`];
    table.say(...(tool[0] === "/" ? [tool] : stroke));
    expect([lasting(table), table.game.drops], tool).toEqual([kept, []]);
  }
  expect(table.hash(BOX)).not.toBe(hash);
  table.say("/undo 13");
  expect([table.hash(BOX), table.game.drops, table.game.logs]).toEqual([hash, [], []]);
});
