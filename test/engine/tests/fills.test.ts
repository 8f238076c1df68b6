import { describe, expect, it } from "vitest";
import { probe } from "./harness";

describe("with fillUpdatesEachCell", () => {
  const CLEAR_DOOR = `d.fillBlocks(new ListBlockVolume([v(0, 64, 0), v(0, 65, 0)]), "air"); 0`;

  it.each([
    [true, "wooden_door", CLEAR_DOOR, 1],
    [false, "wooden_door", CLEAR_DOOR, 0],
    [true, "bed", `d.fillBlocks(box(-1, 64, -1, 1, 64, 1), "air"); 0`, 1],
    [true, "sunflower", CLEAR_DOOR, 0],
    [true, "wooden_door", `world.gameRules.doTileDrops = false; ${CLEAR_DOOR}`, 0],
  ])("%s, clearing a %s by %s drops %i", async (fillUpdatesEachCell, block, code, drops) => {
    const { game, js, id, value } = await probe({ quirks: { fillUpdatesEachCell } });
    game.play(`@fill dirt 0 63 0 0 63 0\n@place 0 64 0 ${block}`);
    js(code);
    game.runUntilIdle();
    expect([id(0, 64, 0), id(0, 65, 0), value("@drops")]).toEqual(["air", "air", drops]);
  });

  it("a list is filled in an order of its own, in which a block can come before its support", async () => {
    const { js, value } = await probe({ quirks: { fillUpdatesEachCell: true, breaksLater: false } });
    js(`d.fillBlocks(new ListBlockVolume([64, 65, 66, 67, 68, 69].map((y) => v(0, y, 0))), "white_carpet"); 0`);
    expect(value("@drops")).toBeGreaterThan(0);
  });
});

describe("a filter", () => {
  it.each([
    [true, `{ includeTypes: ["stone"] }`, 2],
    [false, `{ includeTypes: ["stone"] }`, 1],
    [true, `{ excludeTypes: ["minecraft:stone"] }`, 0],
    [true, `{ includeTypes: ["granite"] }`, 1],
    [true, `{ includePermutations: [block("stone")] }`, 1],
  ])("with filtersMatchFamilies %s, %s finds %i of stone and granite", async (filtersMatchFamilies, filter, count) => {
    const { game, js } = await probe({ quirks: { filtersMatchFamilies } });
    game.run("@fill granite 0 63 0 0 63 0");
    expect(js(`d.getBlocks(box(0, 63, 0, 1, 63, 0), ${filter}).getCapacity()`)).toBe(count);
  });

  it("that names an unknown type is refused whole", async () => {
    const { js } = await probe();
    const search = `d.getBlocks(box(0, 63, 0, 1, 63, 0), { includeTypes: ["stone", "other:thing"] })`;
    expect(js(`thrown(() => ${search})`)).toBe("InvalidArgumentError");
  });
});

it("a chunk beyond the simulation distance is loaded, but breaks nothing until it ticks", async () => {
  const { game, js, id } = await probe({ viewChunks: 8 });
  js(`d.setBlockType(v(100, 70, 0), "torch")`);
  game.runUntilIdle(5);
  expect(id(100, 70, 0)).toBe("torch");
  game.play("@tp 90 64 0\n@idle");
  expect([id(100, 70, 0), game.drops.length]).toEqual(["air", 1]);
});
