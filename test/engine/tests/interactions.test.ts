import { describe, expect, it } from "vitest";
import { probe } from "./harness";

const CLICKS = `world.afterEvents.playerInteractWithBlock.subscribe(({ block, blockFace, itemStack }) =>
  seen.push([block.x, block.y, block.z, blockFace, itemStack?.typeId].join(" "))); 0`;

describe("@bucket", () => {
  it("pours with a click on the block beside the cell, and scoops with a click on the liquid", async () => {
    const { game, js, id } = await probe();
    js(CLICKS);
    game.play("@bucket 3 64 3 water\n@bucket 5 64 3 lava\n@bucket 3 64 3 empty");
    expect([id(3, 64, 3), id(5, 64, 3), game.player.inventory]).toEqual(["air", "lava", {}]);
    expect(js("seen")).toEqual([
      "3 63 3 Up minecraft:water_bucket",
      "5 63 3 Up minecraft:lava_bucket",
      expect.stringMatching(/^3 64 3 \w+ minecraft:bucket$/),
    ]);
  });

  it("waterlogs and drains a chest, which keeps its items", async () => {
    const { game, value } = await probe();
    game.play("@chest 3 64 3 apple 2\n@bucket 3 64 3 water");
    expect(value("@block 3 64 3")).toMatchObject({ id: "minecraft:chest", waterlogged: true });
    game.run("@bucket 3 64 3 empty");
    expect([value("@block 3 64 3"), value("@items 3 64 3")]).toMatchObject([{ waterlogged: false }, [{ amount: 2 }]]);
  });

  it("does nothing when cancelled, and is a bad line where it cannot work", async () => {
    const { game, js, id } = await probe();
    js(`world.beforeEvents.playerInteractWithBlock.subscribe((event) => { event.cancel = true; }); 0`);
    game.run("@bucket 3 64 3 water");
    expect(id(3, 64, 3)).toBe("air");
    expect(() => game.run("@bucket 3 63 3 water")).toThrow(/stone at 3 63 3 has no room/);
    expect(() => game.run("@bucket 3 64 3 empty")).toThrow(/no source/);
  });
});

describe("@explode", () => {
  const LISTEN = `world.afterEvents.blockExplode.subscribe((e) => seen.push(e.explodedBlockPermutation.type.id + " " + e.block.isAir));
    world.afterEvents.explosion.subscribe((e) => seen.push(e.getImpactedBlocks().length));`;

  it("breaks what is in reach but obsidian, spills containers and reports each block", async () => {
    const { game, js, id, value } = await probe();
    js(
      `${LISTEN} world.beforeEvents.explosion.subscribe((e) => seen.push(e.getImpactedBlocks().map((b) => b.typeId))); 0`,
    );
    game.play("@chest 0 70 0 apple 70\n@fill dirt 2 70 0 3 70 0\n@fill obsidian 0 71 0 0 71 0\n@explode 0 70 0 2");
    expect([id(0, 70, 0), id(2, 70, 0), id(3, 70, 0), id(0, 71, 0), value("@drops")]).toEqual([
      "air",
      "air",
      "dirt",
      "obsidian",
      2,
    ]);
    expect(js("seen")).toEqual([
      ["minecraft:chest", "minecraft:dirt"],
      "minecraft:chest true",
      "minecraft:dirt true",
      2,
    ]);
  });

  it.each([
    ["e.cancel = true", 7, []],
    ["e.setImpactedBlocks(e.getImpactedBlocks().slice(0, 1))", 6, ["minecraft:stone true", 1]],
  ])("obeys a listener that does %s, also inside createExplosion", async (change, left, events) => {
    const { game, js, value } = await probe();
    js(`${LISTEN} world.beforeEvents.explosion.subscribe((e) => { ${change}; }); 0`);
    game.run("@explode 0 30 0 1");
    expect([Number(value("@count stone -1 29 -1 1 31 1")) - 20, js("seen")]).toEqual([left, events]);
    expect(js(`const went = d.createExplosion(v(9, 30, 0), 1); d.setBlockType(v(0, 80, 0), "dirt"); went`)).toBe(
      left < 7,
    );
  });

  it("refuses a radius out of range and an unloaded place", async () => {
    const { game } = await probe();
    expect(() => game.run("@explode 0 64 0 1000")).toThrow(/at most 32/);
    expect(() => game.run("@explode 5000 64 0 2")).toThrow(/not loaded/);
  });
});

describe("@summon and @entities", () => {
  it("add entities and list those in a box, sorted and without players", async () => {
    const { game, js, value } = await probe();
    game.play("@summon pig 1.9 64 0\n@summon armor_stand 0 64 0\n@summon cow 2 64 0");
    expect(value("@entities 1 64 0 0 64 0")).toEqual(["minecraft:armor_stand", "minecraft:pig"]);
    expect(js(`d.getEntities({ type: "pig" })[0].location.x`)).toBe(1.9);
    expect(() => game.run("@summon dragonfly 0 64 0")).toThrow(/cannot be summoned/);
  });
});

describe("@use", () => {
  const ACCESS = `for (const [name, source] of [["Opened", "openSource"], ["Closed", "closeSource"]]) {
    world.afterEvents["blockContainer" + name].subscribe((e) =>
      seen.push([name, e[source].entity.typeId, e.block.getComponent("inventory").container.emptySlotsCount].join(" ")));
  } 0`;

  it.each(["@as Bob", "@tp 1 64 1", "/scriptevent t:t", "@leave"])(
    "opens a container, which %s closes",
    async (next) => {
      const { game, js } = await probe();
      js(ACCESS);
      game.play("@chest 3 64 3 apple 1\n@use 3 64 3\n@chest 3 64 3 stick 1\n@tick 20");
      expect(js("seen")).toEqual(["Opened minecraft:player 26"]);
      game.run(next);
      expect(js("seen")).toEqual(["Opened minecraft:player 26", "Closed minecraft:player 25"]);
    },
  );

  it("does not open a container for a player who sneaks with an item", async () => {
    const { game, js } = await probe();
    js(ACCESS);
    game.play("@chest 3 64 3 apple 1\n@hold stick\n@sneak on\n@use 3 64 3\n@sneak off");
    expect(js("seen")).toEqual([]);
  });

  it("raises only the click on the oldest game, for a container, a sign and a door", async () => {
    const { game, js } = await probe({ game: "oldest" });
    js(CLICKS);
    game.play(
      "@chest 3 64 3 apple 1\n@sign 4 64 3 Hi\n@place 5 64 3 wooden_door\n@use 3 64 3\n@use 4 64 3\n@use 5 64 3",
    );
    expect(js(`[seen.map((click) => click[0]), "blockContainerOpened" in world.afterEvents]`)).toEqual([
      ["3", "4", "5"],
      false,
    ]);
  });
});

describe("a sign's component", () => {
  it("keeps text and dye for each side, and wax", async () => {
    const { game, js } = await probe();
    game.run("@sign 0 64 0 Front");
    js(`kept.s = d.getBlock(v(0, 64, 0)).getComponent("sign"); kept.s.setText({ rawtext: [{ text: "Back" }] }, "Back");
      kept.s.setTextDyeColor("Red", "Back"); kept.s.setWaxed(true)`);
    const side = (name: string) =>
      js(
        `({ text: kept.s.getText("${name}"), raw: kept.s.getRawText("${name}"), dye: kept.s.getTextDyeColor("${name}") })`,
      );
    expect([side("Front"), side("Back"), js("kept.s.isWaxed")]).toEqual([
      { text: "Front" },
      { raw: { rawtext: [{ text: "Back" }] }, dye: "Red" },
      true,
    ]);
    expect(js(`kept.s.setText("Plain", "Back"); kept.s.getText("Back")`)).toBe("Plain");
    expect(js(`d.setBlockType(v(0, 64, 0), "air"); thrown(() => kept.s.getText())`)).toBe("InvalidBlockComponentError");
  });
});

describe("the newest game's members", () => {
  it("clone blocks with their data, moving or filtering them", async () => {
    const { game, js, id, value } = await probe();
    game.play("@chest 0 64 0 apple 3\n@fill dirt 1 64 0 1 64 0");
    const hash = value("@hash 0 64 0 1 64 0");
    js(`d.cloneBlocks(v(0, 64, 0), v(1, 64, 0), v(5, 64, 0), mc.CloneMode.Copy);
      d.cloneBlocks(v(0, 64, 0), v(1, 64, 0), v(9, 64, 0), mc.CloneMode.Move, { includeTypes: ["chest"] })`);
    expect([value("@hash 5 64 0 6 64 0"), value("@items 9 64 0"), value("@drops")]).toMatchObject([
      hash,
      [{ amount: 3 }],
      0,
    ]);
    expect([0, 1, 10].map((x) => id(x, 64, 0))).toEqual(["air", "dirt", "air"]);
  });

  it("refuse a clone that overlaps unless forced, or that leaves the world", async () => {
    const { js } = await probe();
    const clones = `[[64, 0], [64, 1], [319, 0]].map(([y, mode]) => thrown(() => d.cloneBlocks(v(0, 63, 0), v(0, 64, 0), v(0, y, 0), mode)))`;
    expect(js(clones)).toEqual(["Error", "nothing", "LocationOutOfWorldBoundariesError"]);
  });

  it("find the closest and the farthest cells", async () => {
    const { js } = await probe();
    const xs = (cells: string) => js(`[...${cells}].map(({ x }) => x)`);
    expect(xs(`box(0, 0, 0, 9, 0, 0).getClosest(2, v(12, 0, 0))`)).toEqual([9, 8]);
    expect(xs(`new ListBlockVolume([v(5, 0, 0), v(1, 0, 0)]).getFarthest(9, v(4, 0, 0))`)).toEqual([1, 5]);
    expect(
      xs(`d.getBlocks(box(0, 0, 0, 9, 0, 0), { closest: 1, location: v(4, 9, 0) }).getBlockLocationIterator()`),
    ).toEqual([4]);
  });
});
