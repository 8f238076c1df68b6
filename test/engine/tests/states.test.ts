import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { blockIds } from "../index";
import { packageFile } from "../paths";
import { BlockRegistry } from "../world/registry";
import { upgrade } from "../world/upgrade";
import { probe } from "./harness";

describe("the blocks of each game", () => {
  it("number 1,322 in the oldest and 1,477 in the newest", async () => {
    for (const [game, count, hasStrawBed] of [
      ["oldest", 1322, false],
      ["newest", 1477, true],
    ] as const) {
      const { js } = await probe({ game });
      expect(js(`[mc.BlockTypes.getAll().length, !!mc.BlockTypes.get("straw_bed")]`)).toEqual([count, hasStrawBed]);
    }
  });

  it("include every id of @minecraft/vanilla-data", () => {
    const typings = readFileSync(packageFile("@minecraft/vanilla-data/lib/mojang-block.d.ts"), "utf8");
    const published = [...typings.matchAll(/= "(minecraft:\w+)"/g)].map(([, id]) => id);
    const known = new Set(blockIds());
    expect(published.length).toBeGreaterThan(1400);
    expect(published.filter((id) => !known.has(id))).toEqual([]);
  });

  it("have corners and connections only in the newest", async () => {
    const states = `["oak_stairs", "iron_bars"].map((id) => Object.keys(block(id).getAllStates()).length)`;
    expect((await probe({ game: "oldest" })).js(states)).toEqual([2, 0]);
    expect((await probe({ game: "newest" })).js(states)).toEqual([3, 4]);
  });

  it("gain the newer states, and keep their hash, when an older save is opened", async () => {
    const old = await probe({ game: "oldest" });
    old.game.run("@fill oak_stairs[weirdo_direction=2] 0 64 0 0 64 0");
    const { js, value } = await probe({ save: old.game.exportSave() });
    expect(js(`d.getBlock(v(0, 64, 0)).permutation === block("oak_stairs", { weirdo_direction: 2 })`)).toBe(true);
    expect(value("@hash 0 64 0 1 64 0")).toBe(old.value("@hash 0 64 0 1 64 0"));
  });
});

describe("legacy states", () => {
  // These are rows of JSPrismarine's dump of a 1.26.60 server.
  it.each([
    ["light_gray_carpet", { color: "silver" }],
    ["birch_double_slab", { "minecraft:vertical_half": "bottom", top_slot_bit: false, wood_type: "birch" }],
    ["cobbled_deepslate_slab", { "minecraft:vertical_half": "bottom", top_slot_bit: false }],
    ["resin_brick_slab", { "minecraft:vertical_half": "bottom" }],
    [
      "cut_red_sandstone_slab",
      { "minecraft:vertical_half": "bottom", top_slot_bit: false, stone_slab_type_4: "cut_red_sandstone" },
    ],
    ["furnace", { "minecraft:cardinal_direction": "south", facing_direction: 3 }],
    ["amethyst_cluster", { "minecraft:block_face": "up", facing_direction: 1 }],
    ["spruce_wood", { pillar_axis: "y", stripped_bit: false, wood_type: "spruce" }],
    ["dead_tube_coral_wall_fan", { coral_direction: 0, dead_bit: true, coral_hang_type_bit: false }],
    ["dead_bubble_coral", { dead_bit: true, coral_color: "purple" }],
    ["material_reducer", { direction: 0, chemistry_table_type: "material_reducer" }],
    ["deprecated_purpur_block_2", { pillar_axis: "y", chisel_type: "smooth" }],
    ["oxeye_daisy", { flower_type: "oxeye" }],
    ["brown_mushroom_block", { huge_mushroom_bits: 14 }],
    ["cherry_sapling", { age_bit: false }],
  ])("of %s are those of the real server", async (id, states) => {
    expect((await probe()).js(`block("${id}").getAllStates()`)).toEqual(states);
  });

  it.each(["oldest", "newest"] as const)("resolve back to every block of the %s game", async (game) => {
    const { js } = await probe({ game });
    const differs = `({ id }) => block(id, block(id).getAllStates()) !== block(id)`;
    expect(js(`mc.BlockTypes.getAll().filter(${differs}).map(({ id }) => id)`)).toEqual([]);
  });

  it("keep the other states when they change the type", async () => {
    const { js } = await probe();
    const changed = `block("oak_wood", { pillar_axis: "x" }).withState("wood_type", "birch").withState("stripped_bit", true)`;
    expect(js(`${changed} === block("stripped_birch_wood", { pillar_axis: "x" })`)).toBe(true);
  });

  it.each([true, false])("win over the new name in a conflict: %s", async (oldStateWins) => {
    const { js } = await probe({ quirks: { oldStateWins } });
    const slab = `block("oak_slab", { top_slot_bit: false, "minecraft:vertical_half": "top" })`;
    expect(js(`${slab}.getState("minecraft:vertical_half")`)).toBe(oldStateWins ? "bottom" : "top");
  });

  it("can be named in a scenario, but are not shown by @block", async () => {
    const { game, value } = await probe();
    game.run("@fill oak_slab[top_slot_bit=true] 0 64 0 1 64 0");
    expect(value("@count oak_slab[wood_type=oak,top_slot_bit=true] 0 64 0 3 64 0")).toBe(2);
    expect(value("@block 0 64 0")).toEqual({
      id: "minecraft:oak_slab",
      states: { "minecraft:vertical_half": "top" },
      waterlogged: false,
    });
    expect(() => game.run("@fill oak_log[pillar_axis=w] 0 64 0 0 64 0")).toThrow(/pillar_axis/);
  });
});

describe("old blocks", () => {
  const registry = new BlockRegistry();

  it.each([
    ["wool", { color: "silver" }, "light_gray_wool"],
    ["stone", { stone_type: "diorite_smooth" }, "polished_diorite"],
    ["stone", {}, "stone"],
    ["stone_slab", { stone_slab_type: "wood", top_slot_bit: 1 }, "petrified_oak_slab[minecraft:vertical_half=top]"],
    ["leaves", { old_leaf_type: "birch", persistent_bit: 1 }, "birch_leaves[persistent_bit=true]"],
    ["cherry_wood", { stripped_bit: 1, pillar_axis: "z" }, "stripped_cherry_wood[pillar_axis=z]"],
    ["chest", { facing_direction: 5 }, "chest[minecraft:cardinal_direction=east]"],
    ["anvil", { damage: "very_damaged", direction: 1 }, "damaged_anvil[minecraft:cardinal_direction=west]"],
    ["chain", { pillar_axis: "x" }, "iron_chain[pillar_axis=x]"],
    ["grass", {}, "grass_block"],
  ])("upgrade from %s %j to %s", (id, states, today) => {
    expect(upgrade(registry, `minecraft:${id}`, states)).toBe(registry.parse(today));
  });

  it("stay as they are when nothing defines them", () => {
    expect(upgrade(registry, "other:lamp", { "other:lit": 1 })).toMatchObject({
      id: "other:lamp",
      states: { "other:lit": 1 },
    });
  });
});
