import fc from "fast-check";
import { expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const AROUND = "0 56 0 32 92 32";

/** A house of fragile things on the corner where eight tiles meet. */
function furnish(table: Table): void {
  table.say(
    "@fill stone 12 64 12 19 78 19",
    "@fill oak_planks 12 79 16 19 82 16",
    "@fill oak_planks 12 83 12 19 83 19",
  );
  table.say("@fill dirt 17 78 12 19 78 13", "@fill reeds 18 79 12 18 81 12", "@fill sand 12 79 18 13 81 19");
  table.say("@chest 15 79 18 diamond 3", "@chest 16 79 18 emerald 4", "@sign 17 79 19 Hello");
  for (const block of [
    "13 79 13 wooden_door",
    "15 79 14 bed[direction=3]",
    "16 79 12 sunflower",
    "14 80 15 torch[torch_facing_direction=south]",
    "15 81 15 wall_sign[facing_direction=2]",
    "16 80 15 ladder[facing_direction=2]",
    "16 82 14 lantern[hanging=true]",
    "14 79 17 white_carpet",
    "14 80 17 white_carpet",
    "12 82 19 torch",
  ]) {
    table.say(`@place ${block}`);
  }
  table.game.blocks().set({ x: 15, y: 79, z: 12 }, "oak_fence", { waterlogged: true });
}

const corner = fc.tuple(
  fc.integer({ min: 11, max: 20 }),
  fc.integer({ min: 77, max: 84 }),
  fc.integer({ min: 11, max: 20 }),
);
const cut = fc.record({
  box: fc.tuple(corner, corner).map((corners) => corners.flat().join(" ")),
  command: fc.constantFrom(
    "/set air",
    "/set glass",
    "/set water",
    "/set oak_stairs",
    '/set "air,dirt"',
    "/cut",
    "/replace stone air",
    "/walls air",
  ),
});

test("any cuts through a fragile build are undone and redone exactly, and nothing drops", async () => {
  const cases = fc.record({
    quirks: fc.nat(63),
    chargeFactor: fc.constantFrom(1, 40),
    cuts: fc.array(cut, { minLength: 1, maxLength: 3 }),
  });
  const property = fc.asyncProperty(cases, async ({ quirks, chargeFactor, cuts }) => {
    const table = await openTable({ quirks, chargeFactor });
    furnish(table);
    const original = table.hash(AROUND);
    for (const { box, command } of cuts) table.on(box, command);
    const edited = table.hash(AROUND);
    const hashes = ["/undo 3", "/redo 3", "/undo 3"].map((line) => (table.say(line), table.hash(AROUND)));
    table.game.dispose();
    expect([hashes, table.game.drops]).toEqual([[original, edited, original], []]);
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});
