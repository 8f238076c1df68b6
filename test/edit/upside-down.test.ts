import { expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

/** A slab of stone from y 70 to 74 with a hollow middle, across a section's edge. It flips about y 80 to 86 to 90. */
function room(table: Table) {
  table.say("@fill stone 10 70 0 30 74 4", "@fill air 11 71 1 29 73 3", "@tp 0 80 0");
  return "10 70 0 30 74 4";
}

const PAIRS = [
  [71, "oak_stairs[weirdo_direction=2]", "oak_stairs[weirdo_direction=2,upside_down_bit=true]"],
  [73, "oak_slab[minecraft:vertical_half=top]", "oak_slab[minecraft:vertical_half=bottom]"],
  [71, "trapdoor[direction=1]", "trapdoor[direction=1,upside_down_bit=true]"],
  [73, "lantern[hanging=true]", "lantern[hanging=false]"],
  [71, "stone_button[facing_direction=1]", "stone_button[facing_direction=0]"],
  [71, "lever[lever_direction=up_east_west]", "lever[lever_direction=down_east_west]"],
  [71, "glow_lichen[multi_face_direction_bits=1]", "glow_lichen[multi_face_direction_bits=2]"],
  [72, "oak_log[pillar_axis=x]", "oak_log[pillar_axis=x]"],
] as const;

test.each([1, 2])("blocks, water, items and text land mirrored, and are undone (quirks %i)", async (quirks) => {
  const table = await openTable({ quirks });
  const box = room(table);
  PAIRS.forEach(([y, block], index) => table.game.blocks().set({ x: 12 + index, y, z: 2 }, block));
  table.game.blocks().set({ x: 20, y: 70, z: 2 }, "oak_slab", { waterlogged: true });
  table.say("@chest 22 71 2 diamond 5", "@chest 24 73 2 emerald 2", "@place 26 71 2 wooden_door");
  table.say("@fill stone 26 73 2 26 73 2", "@fill wall_sign[facing_direction=3] 28 72 1 28 72 1", "@sign 28 72 1 Hi");
  const before = table.hash("0 80 -5 35 95 10");
  expect(table.on(box, "/copy", "/flip up", "/paste")).not.toContain("Left out");
  expect(PAIRS.map(([y, , block], index) => table.count(block, `${12 + index} ${160 - y} 2 `.repeat(2)))).toEqual(
    PAIRS.map(() => 1),
  );
  expect(table.block("20 90 2").waterlogged).toBe(true);
  expect(["22 89 2", "24 87 2"].map((at) => table.value(`@items ${at}`))).toMatchObject([
    [{ amount: 5 }],
    [{ amount: 2 }],
  ]);
  expect(table.block("26 88 2").states.upper_block_bit).toBe(false);
  expect(table.count("wooden_door", "26 88 2 26 89 2")).toBe(2);
  expect(table.hash("28 88 1 28 88 1")).toBe(table.hash("28 72 1 28 72 1"));
  table.say("/undo");
  expect([table.hash("0 80 -5 35 95 10"), table.game.drops]).toEqual([before, []]);
});

test("what cannot stand upside down is left out and counted, and what cannot turn is counted", async () => {
  const table = await openTable();
  const box = room(table);
  table.say("@fill dirt 12 70 2 12 70 2", "@fill poppy 12 71 2 12 71 2", "@fill oak_planks 12 72 2 12 72 2");
  table.say("@sign 14 71 2 Hello", "@fill barrel[facing_direction=1] 16 71 2 16 71 2");
  expect(table.on(box, "/copy", "/flip down", "/paste")).toMatch(/1 block with data.*\n.*Left out 2 blocks/);
  expect([table.count("barrel", "16 89 2 16 89 2"), table.game.drops]).toEqual([1, []]);
});

test("a flipped clipboard can be turned, saved and placed, and is freed", async () => {
  const table = await openTable();
  table.say("@fill stone 2 64 0 2 71 0", "@chest 2 66 0 diamond 5");
  table.on("2 64 0 2 71 0", "/copy", "/rotate 90", "/flip up", "/blueprint save it", "@restart");
  expect(table.say("/blueprint place it 5 80 5")).toContain("8 blocks changed");
  expect(table.value("@items 5 85 5")).toMatchObject([{ amount: 5 }]);
  const held = table.game.structures.size;
  table.say("/blueprint load it", "/flip up", "/flip up", "@leave", "@idle");
  expect(table.game.structures.size).toBe(held);
});
