import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const ROW = "0 64 5 3 64 5";

function put(table: Table, ...blocks: string[]) {
  blocks.forEach((block, x) => table.game.blocks().set({ x, y: 64, z: 5 }, block));
}

describe("#gradient", () => {
  test.each([
    ["up", (at: number) => `-20 ${70 + at} -20 0 ${70 + at} 0`],
    ["w", (at: number) => `${-at} 70 -20 ${-at} 90 0`],
    ["south", (at: number) => `-20 70 ${at - 20} 0 90 ${at - 20}`],
  ])("%s fades each block into the next across the whole selection", async (direction, layer) => {
    const table = await openTable();
    table.on("-20 70 -20 0 90 0", `/set "#gradient[${direction}][tuff,andesite,calcite]"`);
    const shares = (at: number) =>
      ["tuff", "andesite", "calcite"].map((id) => Number(table.count(id, layer(at))) / 441);
    expect([0, 10, 20].map(shares)).toEqual([
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]);
    expect(shares(2)).toEqual([expect.closeTo(0.8, 0.7), expect.closeTo(0.2, 0.7), 0]);
    expect(shares(15)).toEqual([0, expect.closeTo(0.5, 0.7), expect.closeTo(0.5, 0.7)]);
  });
});

describe("#noise", () => {
  /** The mean length of the runs of one block along x, in a layer. */
  function meanRun(table: Table, y: number) {
    let runs = 0;
    for (let z = -32; z < 32; z++) {
      for (let x = -32; x < 32; x++)
        if (x === -32 || table.id(`${x} ${y} ${z}`) !== table.id(`${x - 1} ${y} ${z}`)) runs++;
    }
    return 64 ** 2 / runs;
  }

  test.each([4, 8])("[%i] makes patches of about that size", async (size) => {
    const table = await openTable();
    table.on("-32 70 -32 31 70 31", `/set "#noise[${size}][tuff,calcite]"`);
    expect(meanRun(table, 70) / size).toSatisfy((ratio: number) => ratio > 0.7 && ratio < 1.4);
  });

  test("keeps to its shares, and two edits side by side make the same as one", async () => {
    const table = await openTable();
    const [box, pattern] = ["-16 70 -16 15 101 15", '/set "#noise[3][10%tuff,30%calcite,clay]"'];
    table.on(box, pattern);
    expect(["tuff", "calcite", "clay"].map((id) => Number(table.count(id, box)) / 32 ** 3)).toEqual(
      [0.1, 0.3, 0.6].map((share) => expect.closeTo(share, 1.2)),
    );
    const whole = table.hash(box);
    table.say("/undo");
    table.on("-16 70 -16 2 101 15", pattern);
    table.on("3 70 -16 15 101 15", pattern);
    expect(table.hash(box)).toBe(whole);
  });
});

test("a lone share changes that share of the cells, says how many, and breaks nothing in the rest", async () => {
  const table = await openTable();
  const box = "0 70 0 19 71 19";
  table.say("@fill stone 0 70 0 19 70 19", "@fill torch[torch_facing_direction=top] 0 71 0 19 71 19");
  const before = table.hash(box);
  const said = table.on(box, '/set "20%tuff"');
  const changed = Number(table.count("tuff", box));
  expect(changed).toSatisfy((cells: number) => cells > 110 && cells < 210);
  expect(said).toContain(`${changed} blocks changed`);
  table.say("/undo");
  expect([table.hash(box), table.game.drops]).toEqual([before, []]);
});

describe("^[states]", () => {
  test.each([
    ["^[pillar_axis=x]", "birch_log", "birch_log[pillar_axis=x]"],
    ["^[axis=z]", "basalt", "basalt[pillar_axis=z]"],
    ["^[half=top]", "oak_stairs[weirdo_direction=1]", "oak_stairs[weirdo_direction=1,upside_down_bit=true]"],
    ["^[facing=east]", "stone_button[facing_direction=1]", "stone_button[facing_direction=1]"],
    ["^[facing=east]", "torch[torch_facing_direction=top]", "torch[torch_facing_direction=top]"],
    ["^[facing=east]", "furnace", "furnace[minecraft:cardinal_direction=east]"],
    ["^[type=double]", "oak_slab", "oak_double_slab"],
    ["^[color=red]", "white_wool", "white_wool"],
  ])("%s turns %s into %s, and leaves a block that lacks the state", async (pattern, from, to) => {
    const table = await openTable();
    put(table, from, "dirt");
    table.on(ROW, `/set "${pattern}"`);
    expect([to, "dirt", "air"].map((block) => table.count(block, ROW))).toEqual([1, 1, 2]);
  });
});

describe("^ loses nothing that a block holds", () => {
  test.each([
    ["red_shulker_box", "@chest 0 64 5 emerald 7", "^blue_shulker_box", "blue_shulker_box"],
    ["barrel", "@chest 0 64 5 emerald 7", "^[facing=up]", "barrel[facing_direction=1]"],
    ["standing_sign", "@sign 0 64 5 Hello", "^birch_sign", "birch_standing_sign"],
  ])("a %s with contents stays and is reported, and an empty one changes", async (block, fill, pattern, result) => {
    const table = await openTable();
    put(table, block, block);
    table.say(fill);
    const held = table.hash("0 64 5 0 64 5");
    expect(table.on("0 64 5 1 64 5", `/set "${pattern}"`)).toMatch(/1 block changed.*Left 1 block alone/);
    expect([table.hash("0 64 5 0 64 5"), table.count(result, ROW)]).toEqual([held, 1]);
  });

  test("what scripts cannot see into stays, and water does", async () => {
    const table = await openTable();
    put(table, "standing_banner", "flower_pot");
    expect(table.on("0 64 5 0 64 5", '/set "^[rotation=4]"')).toContain("Left 1 block alone");
    expect(table.on("1 64 5 1 64 5", '/set "^stone"')).toContain("Left 1 block alone");
    table.on("2 60 5 2 60 5", '/set "oak_slab[waterlogged=true]"', '/set "^birch_slab"');
    expect(table.block("2 60 5")).toMatchObject({ id: "minecraft:birch_slab", waterlogged: true });
  });
});

describe("masks", () => {
  test.each([
    ["water", ["water", "flowing_water"], ["flowing_lava", "ice"]],
    ["lava[level=0]", ["lava", "flowing_lava"], ["flowing_lava[liquid_depth=2]"]],
    ["repeater", ["powered_repeater", "unpowered_repeater[repeater_delay=2]"], ["unpowered_comparator"]],
    ["oak_button", ["wooden_button[facing_direction=1]"], ["birch_button[facing_direction=1]"]],
    ["wall_torch", ["torch[torch_facing_direction=south]"], ["torch[torch_facing_direction=top]"]],
    ["stone_slab", ["normal_stone_slab[minecraft:vertical_half=top]"], ["normal_stone_double_slab"]],
    ["#solid", ["glass", "oak_fence", "chest"], ["white_carpet", "water", "web", "air"]],
    ["##logs", ["mangrove_log", "stripped_warped_stem", "oak_wood"], ["mushroom_stem", "oak_planks"]],
    ["##planks", ["crimson_planks", "mangrove_planks"], ["oak_log"]],
    ["##leaves", ["azalea_leaves_flowered", "cherry_leaves"], ["oak_log"]],
    ["##slabs,##stairs", ["oak_slab", "double_cut_copper_slab", "stone_stairs"], ["stone"]],
    ["##wool,##ores", ["red_wool", "lit_redstone_ore", "quartz_ore"], ["red_carpet", "heavy_core"]],
    ["##plants", ["poppy", "short_grass", "oak_sapling"], ["snow_layer", "oak_leaves", "grass_block"]],
  ])("%s matches %j and not %j", async (mask, hits, misses) => {
    const table = await openTable();
    const matches = [...hits, ...misses].map((block, index) => {
      const at = { x: 2 * index, y: 60, z: 5 };
      table.game.blocks().set({ ...at, y: 59 }, "dirt");
      table.game.blocks().set(at, block);
      return table.on(`${at.x} 60 5 ${at.x} 60 5`, `/count "${mask}"`).split(" ")[0];
    });
    expect(matches).toEqual([...hits.map(() => "1"), ...misses.map(() => "0")]);
  });

  test("waterlogged tells wet blocks from dry ones, and ~ reaches across a section's edge", async () => {
    const table = await openTable();
    table.say("@fill oak_slab 0 60 5 2 60 5", "@fill gold_block 15 70 15 15 70 15");
    table.game.blocks().set({ x: 0, y: 60, z: 5 }, "oak_slab", { waterlogged: true });
    expect(table.on("0 60 5 3 60 5", '/count "oak_slab[waterlogged=true]"')).toMatch(/^1 /);
    expect(table.say('/count "oak_slab[waterlogged=false]"')).toMatch(/^2 /);
    expect(table.on("10 66 10 20 75 20", '/count "~gold_block"')).toMatch(/^6 /);
  });

  test("a tag that no block has is refused with the nearest, and changes nothing", async () => {
    const table = await openTable();
    expect(table.on("0 63 0 1 63 1", '/replace "!##stoen" dirt')).toMatch(/Unknown tag "##stoen".*##stone/);
    expect(table.count("dirt", "0 63 0 1 63 1")).toBe(0);
    expect(table.say('/count "##minecraft:stone"')).toMatch(/^4 /);
    expect(table.say('/count "##crop"')).toMatch(/^0 /);
  });
});
