import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const AROUND = "0 40 0 40 100 40";

/** Plays an edit, an undo, a redo and an undo, and expects each to be exact and nothing to drop. */
function roundTrip(table: Table, edit: () => void, check: () => void): void {
  const original = table.hash(AROUND);
  edit();
  check();
  const edited = table.hash(AROUND);
  const hashes = ["/undo", "/redo", "/undo"].map((line) => (table.say(line), table.hash(AROUND)));
  expect([hashes, table.game.drops]).toEqual([[original, edited, original], []]);
}

describe.each([1, 2, 3, 4])("under quirks %i", (quirks) => {
  test("a door, a bed and a double chest across chunk borders stay whole through a move and its undo", async () => {
    const table = await openTable({ quirks });
    table.say("@fill stone 12 78 12 19 78 19", "@place 13 79 13 wooden_door", "@place 15 79 14 bed[direction=3]");
    table.say("@chest 15 79 17 diamond 3", "@chest 16 79 17 emerald 4");
    const build = table.hash("12 78 12 19 81 19");
    roundTrip(
      table,
      () => table.on("12 78 12 19 81 19", "/move 3 east"),
      () => expect([table.hash("15 78 12 22 81 19"), table.count("air", "12 78 12 14 81 19")]).toEqual([build, 96]),
    );
  });

  test("an edit that cuts through a door and a bed takes their other halves, and undo brings them back", async () => {
    const table = await openTable({ quirks });
    table.say("@place 5 64 5 wooden_door", "@place 15 64 5 bed[direction=3]");
    roundTrip(
      table,
      () => table.on("4 64 4 15 64 6", "/set glass"),
      () => expect([table.id("5 65 5"), table.id("16 64 5")]).toEqual(["air", "air"]),
    );
  });

  test("half a bed whose other half is missing does not drop when that cell is overwritten", async () => {
    const table = await openTable({ quirks });
    table.say("@place 15 64 5 bed[direction=3]", "@fill dirt 15 64 5 15 64 5");
    roundTrip(
      table,
      () => table.on("14 64 5 17 64 5", "/set glass"),
      () => expect(table.count("glass", AROUND)).toBe(4),
    );
  });

  test("what hangs on the edge of an edit goes only if its support does", async () => {
    const table = await openTable({ quirks });
    table.say(
      "@fill dirt 15 64 4 15 66 6",
      "@place 16 65 5 torch[torch_facing_direction=west]",
      "@place 15 67 5 poppy",
    );
    table.say("@fill sand 15 66 6 15 66 6", "@fill reeds 15 67 6 15 69 6");
    const left = () => ["torch", "poppy", "reeds"].map((block) => table.count(block, AROUND));
    roundTrip(
      table,
      () => table.on("15 64 4 15 66 6", "/set air"),
      () => expect(left()).toEqual([0, 0, 0]),
    );
    roundTrip(
      table,
      () => table.say("/set grass_block"),
      () => expect(left()).toEqual([1, 1, 3]),
    );
  });

  test("undo leaves a plant on the odd ground that it stood on before", async () => {
    const table = await openTable({ quirks });
    table.say("@fill red_terracotta 5 63 5 5 63 5", "@place 5 64 5 deadbush");
    roundTrip(
      table,
      () => table.on("5 63 5 5 63 5", "/set sand"),
      () => expect(table.id("5 64 5")).toBe("deadbush"),
    );
  });

  test("sand above an edit falls, and undo puts it back", async () => {
    const table = await openTable({ quirks });
    table.say("@fill stone 14 70 14 17 70 17", "@fill sand 14 71 14 17 82 17");
    roundTrip(
      table,
      () => table.on("14 68 14 17 70 17", "/set air", "@idle"),
      () => expect(table.count("sand", "14 64 14 17 75 17")).toBe(192),
    );
  });

  test("sand that is set in the air falls, and undo takes it from where it landed", async () => {
    const table = await openTable({ quirks });
    roundTrip(
      table,
      () => table.on("14 78 14 17 81 17", "/set sand"),
      () => expect(table.count("sand", "14 64 14 17 67 17")).toBe(64),
    );
  });

  test("a tall block of sand is emptied on a slow device without any of it falling through the work", async () => {
    const table = await openTable({ quirks, chargeFactor: 20 });
    table.say("@fill sand 10 64 10 20 99 20");
    roundTrip(
      table,
      () => table.on("10 64 10 20 99 20", "/set air"),
      () => expect(table.count("sand", AROUND)).toBe(0),
    );
  });

  test("a waterlogged fence in a pool is dry after a drain, and wet again after undo", async () => {
    const table = await openTable({ quirks });
    table.say("@fill water 14 62 14 18 63 18", "@fill water 22 63 16 22 63 16", "@tp 16 64 16");
    table.game.blocks().set({ x: 15, y: 63, z: 15 }, "oak_fence", { waterlogged: true });
    roundTrip(
      table,
      () => table.say("/drain 8"),
      () => {
        expect(table.block("15 63 15")).toMatchObject({ id: "minecraft:oak_fence", waterlogged: false });
        expect([table.count("water", AROUND), table.id("22 63 16")]).toEqual([1, "water"]);
      },
    );
  });

  test("a block that is set in water is dry, whatever the game would do", async () => {
    const table = await openTable({ quirks });
    table.say("@fill water 14 62 14 18 63 18");
    roundTrip(
      table,
      () => table.on("15 63 15 16 63 16", "/set oak_stairs"),
      () => expect(table.block("16 63 16").waterlogged).toBe(false),
    );
  });

  test("a change of type keeps each stair's orientation and water, and both halves of a door", async () => {
    const table = await openTable({ quirks });
    const stairs = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => ({ x: 12 + n, y: 64, z: 3 }));
    stairs.forEach((at, n) => {
      const block = `oak_stairs[weirdo_direction=${n % 4},upside_down_bit=${n > 3}]`;
      table.game.blocks().set(at, block, { waterlogged: n % 3 === 0 });
    });
    const expected = stairs.map((at) => ({ ...table.game.blocks().get(at), id: "minecraft:spruce_stairs" }));
    roundTrip(
      table,
      () => table.on("10 63 2 21 65 4", '/replace oak_stairs "^spruce_stairs"'),
      () => expect(stairs.map((at) => table.game.blocks().get(at))).toEqual(expected),
    );
    table.say("@fill stone 5 78 5 5 78 5", "@place 5 79 5 wooden_door");
    roundTrip(
      table,
      () => table.on("4 78 4 6 81 6", '/replace wooden_door "^iron_door"'),
      () => expect(table.count("iron_door", AROUND)).toBe(2),
    );
  });
});
