import { describe, expect, test } from "vitest";
import { hasBuilds, loading } from "../support/builds";
import { generateLand } from "../support/land";
import { openTable, type Table } from "../support/table";

const AROUND = "-70 50 -70 70 130 70";

function land(table: Table): string {
  table.say(...generateLand({ seed: 5, x: 0, z: 0, plots: 3 }).lines);
  return "0 58 0 20 72 17";
}

function realBuild(table: Table): string {
  const { line, from, to } = loading("minecart_sorter", 0, 64, 0);
  table.say(line);
  return `${from} ${to}`;
}

/** Empties the containers, and takes down the frames, that a turned move refuses. Returns the hash from before it. */
function confirmUnloaded(table: Table): string {
  for (;;) {
    const [before, said] = [table.hash(AROUND), table.say("/confirm")];
    const [, at] = /block at (.+?) holds items/.exec(said) ?? [];
    if (!at) return before;
    table.say(table.items(at).length > 0 ? `@take ${at}` : `@fill air ${at} ${at}`);
  }
}

for (const [title, build, present] of [
  ["generated land", land, true],
  ["a real build", realBuild, hasBuilds],
] as const) {
  describe.skipIf(!present)(`on ${title}`, () => {
    test.each(["/rotate 90", "/flip east"])("a move with %s equals a cut and a paste, and is undone", async (turn) => {
      const table = await openTable();
      table.on(build(table), "/move 3 east preview", turn);
      const original = confirmUnloaded(table);
      const moved = table.hash(AROUND);
      expect(moved).not.toBe(original);
      const hashes = ["/undo", "/redo", "/undo"].map((line) => (table.say(line), table.hash(AROUND)));
      expect(hashes).toEqual([original, moved, original]);
      table.say("/cut", "/paste original preview", "/nudge 3 east", turn, "/confirm");
      expect([table.hash(AROUND), table.game.drops, table.game.logs]).toEqual([moved, [], []]);
      table.say("/undo 2");
      expect(table.hash(AROUND)).toBe(original);
    });
  });
}
