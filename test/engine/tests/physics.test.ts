import { describe, expect, it } from "vitest";
import { blockIds, validPlacement } from "../index";
import { plus } from "../world/box";
import { probe } from "./harness";

describe("containers", () => {
  it.each([
    [`d.getBlock(v(0, 64, 0)).setType("air")`, 2],
    [`d.setBlockPermutation(v(0, 64, 0), block("stone"))`, 2],
    [`d.fillBlocks(box(0, 64, 0, 0, 64, 0), "air")`, 0],
    [`sm.place(sm.createFromWorld("t:air", d, v(0, 70, 0), v(0, 70, 0)), d, v(0, 64, 0))`, 0],
  ])("lose their items to %s, with %i drops", async (write, drops) => {
    const { game, js, value } = await probe();
    game.run("@chest 0 64 0 apple 70");
    js(write);
    expect([value("@items 0 64 0"), value("@drops")]).toEqual([[], drops]);
  });

  it("keep their items when only a state changes", async () => {
    const { game, js } = await probe();
    game.run("@chest 0 64 0 apple 5");
    js(`d.setBlockPermutation(v(0, 64, 0), block("chest", { "minecraft:cardinal_direction": "east" }))`);
    expect(js(`d.getBlock(v(0, 64, 0)).getComponent("inventory").container.getItem(0).amount`)).toBe(5);
  });
});

describe("attachments", () => {
  it.each([
    ["torch", "0 66 0"],
    ["torch[torch_facing_direction=west]", "1 65 0"],
    ["ladder[facing_direction=2]", "0 65 -1"],
    ["wall_sign[facing_direction=4]", "-1 65 0"],
    ["lever[lever_direction=south]", "0 65 1"],
    ["lantern[hanging=true]", "0 64 0"],
  ])("%s pops when its support goes", async (attachment, at) => {
    const { game, js, value } = await probe();
    game.play(`@fill stone 0 65 0 0 65 0\n@fill ${attachment} ${at} ${at}`);
    js(`d.fillBlocks(box(0, 65, 0, 0, 65, 0), "dirt")`);
    game.runUntilIdle();
    expect(value("@drops")).toBe(0);
    js(`d.fillBlocks(new ListBlockVolume([v(0, 65, 0)]), "air")`);
    game.runUntilIdle();
    expect([value(`@block ${at}`), value("@drops")]).toMatchObject([{ id: "minecraft:air" }, 1]);
  });

  it("pop when written without support, and are left alone when nothing of theirs changed", async () => {
    const { game, js, id } = await probe();
    game.run("@fill torch 0 70 0 0 70 0");
    js(`d.fillBlocks(box(0, 69, 0, 1, 69, 0), "air"); d.setBlockType(v(1, 70, 0), "rail")`);
    game.runUntilIdle();
    expect([id(0, 70, 0), id(1, 70, 0)]).toEqual(["torch", "air"]);
  });

  it("pop in a cascade, a door dropping once", async () => {
    const { game, js, id, value } = await probe();
    game.run("@place 0 64 0 wooden_door");
    expect(id(0, 65, 0)).toBe("wooden_door");
    js(`d.setBlockType(v(0, 63, 0), "air")`);
    game.runUntilIdle();
    expect([id(0, 64, 0), id(0, 65, 0), value("@drops")]).toEqual(["air", "air", 1]);
  });

  it("break when the other half goes", async () => {
    const { game, js, id, value } = await probe();
    game.play("@place 0 64 0 wooden_door\n@place 5 64 0 bed[direction=3]");
    js(`d.setBlockType(v(0, 65, 0), "air"); d.setBlockType(v(6, 64, 0), "stone")`);
    game.runUntilIdle();
    expect([id(0, 64, 0), id(5, 64, 0), value("@drops")]).toEqual(["air", "air", 2]);
  });

  it("are not checked inside one placement, but are at its seams", async () => {
    const { game, js, id } = await probe();
    game.run("@fill torch 0 70 0 0 70 0");
    js(`sm.place(sm.createFromWorld("t:whole", d, v(0, 69, 0), v(0, 70, 0)), d, v(5, 69, 0));
      sm.place(sm.createFromWorld("t:cut", d, v(0, 70, 0), v(0, 70, 0)), d, v(9, 70, 0))`);
    game.runUntilIdle();
    expect([id(5, 70, 0), id(9, 70, 0)]).toEqual(["torch", "air"]);
  });
});

describe("the time of a break", () => {
  const TOWER = "@fill scaffolding 0 64 0 0 66 0";
  const UNDERMINE = `d.setBlockType(v(0, 63, 0), "air")`;

  it("is the next tick, and a tick more for each block in a chain", async () => {
    const { game, js, value } = await probe();
    game.run(TOWER);
    js(UNDERMINE);
    const seen = [0, 1, 1, 1].map((ticks) => {
      game.tick(ticks);
      return [value("@count scaffolding 0 64 0 0 66 0"), game.isIdle];
    });
    expect(seen).toEqual([
      [3, false],
      [2, false],
      [1, false],
      [0, true],
    ]);
  });

  it("is the same for every block that one tick leaves unsupported", async () => {
    const { game, js } = await probe();
    js(`d.fillBlocks(box(0, 70, 0, 7, 72, 7), "scaffolding")`);
    expect([game.runUntilIdle(), game.drops.length]).toEqual([3, 192]);
  });

  it("is within the write when breaksLater is off", async () => {
    const { game, js, value } = await probe({ quirks: { breaksLater: false } });
    game.run(TOWER);
    js(UNDERMINE);
    expect([value("@count scaffolding 0 64 0 0 66 0"), value("@drops"), game.isIdle]).toEqual([0, 3, true]);
  });

  it("never comes for a block that has its support again", async () => {
    const { game, js, value } = await probe();
    game.run(TOWER);
    js(`${UNDERMINE}; d.setBlockType(v(0, 63, 0), "dirt")`);
    game.runUntilIdle();
    expect([value("@count scaffolding 0 64 0 0 66 0"), value("@drops")]).toEqual([3, 0]);
  });

  it("comes after a restart and in an exported save", async () => {
    const { game, js } = await probe();
    game.run(TOWER);
    js(UNDERMINE);
    const { game: copy } = await probe({ save: JSON.parse(JSON.stringify(game.exportSave())) });
    game.restart();
    for (const reopened of [game, copy]) reopened.runUntilIdle();
    expect([game.drops.length, copy.drops.length]).toEqual([3, 3]);
  });
});

describe("what a block needs", () => {
  // Each case lays a scene, changes one cell and names what is then at 0 64 0.
  it.each([
    ["dirt 0 63 0; poppy 0 64 0", "0, 63, 0", "podzol", "poppy"],
    ["dirt 0 63 0; poppy 0 64 0", "0, 63, 0", "stone", "air"],
    ["farmland 0 63 0; wheat 0 64 0", "0, 63, 0", "dirt", "air"],
    ["stone 0 63 0", "0, 64, 0", "oak_sapling", "oak_sapling"],
    ["water 0 63 0", "0, 64, 0", "short_grass", "air"],
    ["water 0 63 0", "0, 64, 0", "waterlily", "waterlily"],
    ["water 0 63 0; waterlily 0 64 0", "0, 63, 0", "stone", "air"],
    ["sand 0 63 0; cactus 0 64 0", "1, 64, 0", "stone", "air"],
    ["sand 0 63 0", "0, 64, 0", "reeds", "air"],
    ["torch 0 64 0", "0, 63, 0", "rail", "air"],
    ["stone 0 63 0", "0, 64, 0", "pale_moss_carpet", "pale_moss_carpet"],
    ["straw_bed 0 64 0; straw_bed[head_piece_bit=true] 0 64 1", "0, 64, 1", "stone", "air"],
    ["stone 0 64 1; vine[vine_direction_bits=1] 0 64 0; vine 0 65 0", "0, 64, 1", "air", "vine"],
    ["stone 1 64 0; glow_lichen[multi_face_direction_bits=33] 0 64 0", "0, 63, 0", "air", "glow_lichen"],
    ["stone 1 64 0; glow_lichen[multi_face_direction_bits=1] 0 64 0", "0, 63, 0", "air", "air"],
    ["scaffolding 0 64 0; scaffolding 1 64 0", "0, 63, 0", "air", "scaffolding"],
    ["air 1 63 0; scaffolding 0 64 0; scaffolding 1 64 0", "0, 63, 0", "air", "air"],
    ["end_stone 1 63 0; chorus_plant 1 64 0; chorus_plant 0 64 0", "0, 63, 0", "air", "chorus_plant"],
    ["end_stone 1 63 0; chorus_plant 1 64 0; chorus_plant 0 64 0", "1, 63, 0", "air", "air"],
    ["farmland 0 64 0", "0, 65, 0", "stone", "dirt"],
    ["grass_path 0 64 0", "0, 65, 0", "oak_slab", "dirt"],
    ["farmland 0 64 0", "0, 65, 0", "farmland", "dirt"],
    ["farmland 0 64 0", "0, 65, 0", "wheat", "farmland"],
    ["grass_path 0 64 0", "0, 65, 0", "fence_gate", "grass_path"],
  ])("with %s, setting %s to %s leaves %s", async (scene, at, block, left) => {
    const { game, js, id } = await probe();
    for (const part of scene.split("; ")) game.run(`@fill ${part} ${part.slice(part.indexOf(" "))}`);
    js(`d.setBlockType(v(${at}), "${block}")`);
    game.runUntilIdle();
    expect(id(0, 64, 0)).toBe(left);
  });

  it("makes dirt of farmland that is covered for one tick", async () => {
    const { game, js, id, value } = await probe();
    game.run("@fill farmland 0 63 0 0 63 0");
    js(`d.setBlockType(v(0, 64, 0), "glass"); system.runTimeout(() => d.setBlockType(v(0, 64, 0), "air"), 1)`);
    game.runUntilIdle();
    expect([id(0, 63, 0), id(0, 64, 0), value("@drops")]).toEqual(["dirt", "air", 0]);
  });

  it.each(["oldest", "newest"] as const)(
    "is met by every valid placement on the %s game, until its support goes",
    async (version) => {
      const { game } = await probe({ game: version });
      const [blocks, level] = [game.blocks(), game.world.levels.overworld];
      const placed = blockIds(version).map((id, i) => {
        const at = { x: (i % 40) * 4, y: 100, z: Math.floor(i / 40) * 4 };
        const { cells, supports } = validPlacement(id, version);
        for (const { offset, block, waterlogged } of cells) blocks.set(plus(at, offset), block, { waterlogged });
        // Writing every cell again makes physics check it.
        level.setBlocks(cells.map(({ offset }) => [plus(at, offset), level.store.at(plus(at, offset))]));
        return { id, at, supports, isStable: level.physics.isStable(at) };
      });
      const standing = () => placed.filter(({ id, at }) => blocks.get(at).id === id);
      game.runUntilIdle();
      expect([standing().length, game.drops, placed.filter(({ isStable }) => !isStable)]).toEqual([
        placed.length,
        [],
        [],
      ]);

      const air = level.store.at({ x: 0, y: 200, z: 0 });
      for (const { at, supports } of placed) for (const offset of supports) level.setBlock(plus(at, offset), air);
      game.runUntilIdle();
      expect(standing().filter(({ supports }) => supports.length > 0)).toEqual([]);
      const attachments =
        /candle|coral(_wall)?(_fan)?$|sign$|vines?$|lichen|dripleaf|chorus|scaffolding|spike|dripstone$|_mushroom$|:bell/;
      expect(standing().filter(({ id }) => attachments.test(id))).toEqual([]);
    },
  );
});

describe("gravity", () => {
  it.each([
    ["torch", "torch", "air", 1],
    ["oak_slab", "oak_slab", "air", 1],
    ["white_carpet", "white_carpet", "air", 1],
    ["oak_slab[minecraft:vertical_half=top]", "oak_slab", "sand", 0],
    ["short_grass", "sand", "air", 0],
    ["water", "sand", "air", 0],
    ["farmland", "dirt", "sand", 0],
  ])("lets sand fall on %s, which leaves %s under %s and %i drops", async (block, lower, upper, drops) => {
    const { game, js, id, value } = await probe();
    game.run(`@fill ${block} 0 64 0 0 64 0`);
    js(`d.setBlockType(v(0, 70, 0), "sand")`);
    game.runUntilIdle();
    expect([id(0, 64, 0), id(0, 65, 0), value("@drops")]).toEqual([lower, upper, drops]);
  });

  it.each(["sand", "gravel", "red_concrete_powder", "anvil"])("makes %s fall on a later tick", async (name) => {
    const { game, js, id, value } = await probe();
    js(`d.fillBlocks(box(0, 70, 0, 0, 72, 0), "${name}")`);
    expect([id(0, 70, 0), game.isIdle]).toEqual([name, false]);
    game.runUntilIdle();
    expect([value(`@count ${name} 0 64 0 0 66 0`), id(0, 70, 0)]).toEqual([3, "air"]);
  });

  it("leaves floating sand until something is written beneath it", async () => {
    const { game, js, id } = await probe();
    game.play("@fill sand 0 70 0 0 70 0\n@tick 5");
    expect(id(0, 70, 0)).toBe("sand");
    js(`d.fillBlocks(box(0, 69, 0, 0, 69, 0), "air")`);
    game.runUntilIdle();
    expect(id(0, 64, 0)).toBe("sand");
  });
});
