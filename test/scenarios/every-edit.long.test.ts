import { describe, expect, test } from "vitest";
import { loadDeclarations } from "../../tools/declarations";
import { hasBuilds, loading } from "../support/builds";
import { openTable, type Table } from "../support/table";

const EDITS = (await loadDeclarations()).filter(({ edits }) => edits);
const AROUND = "-70 30 -70 70 130 70";

/** What some commands need before they have anything to do. */
const SET_UPS: Record<string, string[]> = {
  up: ["@tp -9 64 0"],
  fillr: ["@fill air -9 62 0 -7 63 2", "@tp -8 63 1"],
  fixwater: ["@fill water[liquid_depth=3] 1 64 1 2 64 1"],
  green: ["@fill dirt -9 63 0 -7 63 2"],
  thaw: ["@fill snow_layer -9 64 0 -7 64 2", "@fill ice -9 63 4 -7 63 6"],
  smooth: ["/outset 4"],
  naturalize: ["/outset 4"],
  cleartrees: ["@fill oak_leaves -9 67 -1 -7 69 1", "@fill oak_log -8 64 0 -8 68 0", "/outset 6"],
  forest: ["/outset 12"],
  scatter: ["/outset 20"],
  road: ["/outset 6"],
  river: ["/outset 6", "/shift 30 west"],
  curve: ["/sel points", "/pos1 -3 64 -2", "/pos1 0 65 2", "/pos1 4 70 0"],
};

function smallBuild(table: Table): string {
  table.say(
    "@fill oak_planks -3 64 -2 4 68 5",
    "@fill air -2 65 -1 3 67 4",
    "@chest -1 65 0 diamond 5",
    "@sign 0 65 2 Hello",
  );
  table.say("@place -1 65 3 bed[direction=3]", "@place 2 65 0 wooden_door", "@place 0 69 0 torch");
  return "-3 64 -2 4 70 5";
}

function realBuild(table: Table): string {
  const { line, from, to } = loading("minecart_sorter", -3, 64, -2);
  table.say(line);
  return `${from} ${to}`;
}

test("the commands that edit are known", () => {
  expect(EDITS.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["set", "cut", "paste", "move", "hsphere", "drain"]),
  );
});

for (const [title, build, present] of [
  ["a small build", smallBuild, true],
  ["a real build", realBuild, hasBuilds],
] as const) {
  describe.skipIf(!present)(`on ${title}`, () => {
    test.each(EDITS)("/$name $example is undone and redone exactly, and drops nothing", async (command) => {
      const table = await openTable({ quirks: EDITS.indexOf(command) });
      const box = build(table);
      // Water to drain, a mound to smooth and a solid block to hollow.
      table.say("@fill water 1 64 1 2 64 2", "@fill dirt 3 64 2 4 70 5", "@fill stone -3 64 -2 -1 66 -1");
      table.on(box, "/copy", "/blueprint save house", "@tp 2 65 1", ...(SET_UPS[command.name] ?? []));
      const original = table.hash(AROUND);
      const said = table.say(`/${command.name} ${command.example}`);
      const edited = table.hash(AROUND);
      expect(edited, said).not.toBe(original);
      const hashes = ["/undo", "/redo", "/undo"].map((line) => (table.say(line), table.hash(AROUND)));
      expect([hashes, table.game.drops, table.game.logs]).toEqual([[original, edited, original], [], []]);
    });
  });
}
