import { describe, expect, it } from "vitest";
import { probe } from "../harness";

const OUT_OF_BOUNDS = "LocationOutOfWorldBoundariesError";
const at = (x: number, y: number, z: number) => ({ x, y, z });

/** A game with this block at 2 63 2, which scripts know as `kept.b`. */
async function withBlock(block: string) {
  const started = await probe();
  started.game.run(`@fill ${block} 2 63 2 2 63 2`);
  started.js(`kept.b = d.getBlock(v(2, 63, 2)); 0`);
  return started;
}

describe("a real server's blocks", () => {
  it("B1: getBlock floors its location", async () => {
    expect((await probe()).js(`d.getBlock(v(1.7, 62.8, -0.5)).location`)).toEqual(at(1, 62, -1));
  });

  it("B2: each getBlock gives a new object with the same dimension", async () => {
    const { js } = await withBlock("stone");
    expect(js(`const b = d.getBlock(v(2, 63, 2)); [b === kept.b, b.dimension === kept.b.dimension]`)).toEqual([
      false,
      true,
    ]);
  });

  it("B3: an unloaded chunk has no block to get", async () => {
    expect((await probe()).js(`d.getBlock(v(5000, 63, 0)) === undefined`)).toBe(true);
  });

  it("B4: the first height above the world reads as air", async () => {
    expect((await probe()).js(`d.getBlock(v(0, 320, 0)).typeId`)).toBe("minecraft:air");
  });

  it("B5: reading below the world or far above it throws", async () => {
    const { js } = await withBlock("stone");
    expect(js(`[thrown(() => d.getBlock(v(0, -65, 0))), thrown(() => kept.b.above(400))]`)).toEqual([
      OUT_OF_BOUNDS,
      OUT_OF_BOUNDS,
    ]);
  });

  it("B6: a block object shows the type that was just set", async () => {
    expect((await withBlock("stone")).js(`kept.b.setType("dirt"); kept.b.typeId`)).toBe("minecraft:dirt");
  });

  it("B7: setting an unknown type throws", async () => {
    const { js } = await withBlock("stone");
    expect(js(`[thrown(() => kept.b.setType("t:no")), thrown(() => d.setBlockType(kept.b, "t:no"))]`)).toEqual([
      "Error",
      "Error",
    ]);
  });

  it("B8: above and below take any number of steps", async () => {
    const { js } = await withBlock("stone");
    expect(js(`[kept.b.above(3).y, kept.b.below(0).y, kept.b.below(-2).y]`)).toEqual([66, 63, 65]);
  });

  it("B9: offset floors, and finds nothing in unloaded land", async () => {
    const { js } = await withBlock("stone");
    const found = `[kept.b.offset(v(0.5, -0.5, 1.7)).location, kept.b.offset(v(1000, 0, 0)) === undefined]`;
    expect(js(found)).toEqual([at(2, 62, 3), true]);
  });

  it("B10: a grass block has four tags", async () => {
    const { js } = await withBlock("grass_block");
    expect(js(`kept.b.getTags()`)).toEqual([
      "dirt",
      "fertilize_area",
      "grass",
      "minecraft:is_shovel_item_destructible",
    ]);
  });

  it("B11: an oak log has four tags", async () => {
    const { js } = await withBlock("oak_log");
    expect(js(`kept.b.getTags()`)).toEqual(["log", "minecraft:is_axe_item_destructible", "oak", "wood"]);
  });

  it("B12: a block matches its own id only", async () => {
    const { js } = await withBlock("grass_block");
    const answers = `[kept.b.matches("grass_block"), kept.b.matches("minecraft:grass_block", {}), kept.b.matches("dirt")]`;
    expect(js(answers)).toEqual([true, true, false]);
  });

  it("B13: a block matches only states that it has", async () => {
    const { js } = await withBlock("oak_log[pillar_axis=x]");
    const states = `[{ pillar_axis: "x" }, { pillar_axis: "y" }, { nothing: 1 }]`;
    expect(js(`${states}.map((states) => kept.b.matches("oak_log", states))`)).toEqual([true, false, false]);
  });

  it("B14: a block gives one of its item, but air and water give none", async () => {
    const { js } = await withBlock("grass_block");
    expect(js(`const item = kept.b.getItemStack(); [item.typeId, item.amount]`)).toEqual(["minecraft:grass_block", 1]);
    expect(js(`["air", "water"].map((id) => (kept.b.setType(id), kept.b.getItemStack() === undefined))`)).toEqual([
      true,
      true,
    ]);
  });

  it("B15: a fence takes water and gives it up", async () => {
    const { js } = await withBlock("oak_fence");
    expect(
      js(`[true, false].map((wet) => (kept.b.setWaterlogged(wet), [kept.b.isWaterlogged, kept.b.typeId]))`),
    ).toEqual([
      [true, "minecraft:oak_fence"],
      [false, "minecraft:oak_fence"],
    ]);
  });

  it("B16: a log refuses water", async () => {
    expect((await withBlock("oak_log")).js(`thrown(() => kept.b.setWaterlogged(true))`)).toBe("Error");
  });

  it("B17: fences and slabs can hold water, but not grass blocks or torches", async () => {
    const { js } = await withBlock("stone");
    const ids = `["grass_block", "oak_fence", "torch", "oak_slab"]`;
    expect(js(`${ids}.map((id) => (kept.b.setType(id), kept.b.canContainLiquid("Water")))`)).toEqual([
      false,
      true,
      false,
      true,
    ]);
  });

  it("B18: water is liquid, and neither air nor waterlogged", async () => {
    const { js } = await withBlock("water");
    expect(js(`[kept.b.isLiquid, kept.b.isAir, kept.b.isWaterlogged]`)).toEqual([true, false, false]);
  });

  it("B19: writing in an unloaded chunk throws", async () => {
    expect((await probe()).js(`thrown(() => d.setBlockType(v(5000, 63, 0), "dirt"))`)).toBe(
      "LocationInUnloadedChunkError",
    );
  });

  it("B20: writing outside the world's height does not throw", async () => {
    const writes = `[() => d.setBlockType(v(0, 400, 0), "dirt"), () => d.setBlockPermutation(v(0, -100, 0), block("dirt"))]`;
    expect((await probe()).js(`${writes}.map(thrown)`)).toEqual(["nothing", "nothing"]);
  });

  it("B21: half a door is still there in the tick of its write", async () => {
    const { js } = await withBlock("air");
    expect(js(`kept.b.setPermutation(block("wooden_door")); kept.b.getItemStack().typeId`)).toBe(
      "minecraft:wooden_door",
    );
  });

  it("B22: grass on water is still there in the tick of its write", async () => {
    const { js } = await withBlock("water");
    expect(js(`d.setBlockType(v(2, 64, 2), "short_grass"); kept.b.above().typeId`)).toBe("minecraft:short_grass");
  });

  it("B23: a new piston is retracted, still and holds nothing", async () => {
    const { js } = await withBlock("piston[facing_direction=1]");
    const read = `const p = kept.b.getComponent("piston"); [p.state, p.isMoving, p.getAttachedBlocks(), p.getAttachedBlocksLocations()]`;
    expect(js(read)).toEqual(["Retracted", false, [], []]);
  });

  it("B24: an explosion breaks stone at once, unless told not to", async () => {
    const { game, js } = await probe();
    game.run("@fill stone 0 90 0 0 90 0");
    const explode = `(options) => [d.createExplosion(v(0, 90, 0), 3, options), d.getBlock(v(0, 90, 0)).typeId]`;
    expect(js(`[{ breaksBlocks: false }, undefined].map(${explode})`)).toEqual([
      [true, "minecraft:stone"],
      [true, "minecraft:air"],
    ]);
  });
});
