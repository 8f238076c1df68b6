import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { MinecraftItemTypes } from "@minecraft/vanilla-data";
import { parseUncompressed } from "prismarine-nbt";
import { describe, expect, test } from "vitest";
import { TABLE } from "../../tools/convert/java/table";
import { VANILLA_TYPES } from "../engine/world/block-types";
import { BUILDS, hasBuilds } from "../support/builds";
import { row, type Scene, sponge, typed } from "./java-files";
import { converted } from "./read-back";

function single(block: string, data?: object, rest?: Partial<Scene>) {
  const { at, notes } = converted(sponge(row([block], { data: data && { 0: data }, ...rest })));
  return { ...at(0)!, notes };
}

function item(stack: object, dataVersion?: number) {
  const { data, notes } = single("chest", { Items: [{ Slot: 0, Count: 1, ...stack }] }, { dataVersion });
  return { ...(data!.Items as object[])[0], notes };
}

const sheetOf = (blocks: string[]): Scene => ({ size: [1, 1, blocks.length], blocks });

describe("blocks", () => {
  test("each value of each Java property gives a block that the engine's game has, with all its states", () => {
    const blocks = [...TABLE.families].flatMap(([name, { properties }]) => [
      name,
      ...Object.entries(properties).flatMap(([key, values]) =>
        values.slice(1).map((value) => `${name}[${key}=${value}]`),
      ),
    ]);
    const padded = [...blocks, ...Array(100 - (blocks.length % 100)).fill("air")];
    const { cells, notes } = converted(sponge({ size: [100, 1, padded.length / 100], blocks: padded }));
    const wrong = [...cells.values()].filter(({ id, states, liquid }) => {
      const type = VANILLA_TYPES.newest.get(`minecraft:${id}`);
      if (!type || Object.keys(type.values).sort().join() !== Object.keys(states).sort().join()) return true;
      // The engine has no rule for the water in a bubble column.
      if (liquid && id !== "bubble_column" && !type.traitsOf(type.defaults).holdsWater) return true;
      return Object.entries(states).some(
        ([name, value]) =>
          !type.values[name].some((each) => (typeof each === "boolean" ? Number(each) : each) === value),
      );
    });
    expect(blocks.length).toBeGreaterThan(6000);
    expect(wrong.map(({ id }) => id)).toEqual([]);
    expect(notes.filter((note) => !note.includes("needs a later Minecraft"))).toEqual([]);
  });

  test("every numeric block has its like", () => {
    const { notes } = converted(sponge(sheetOf([...new Set(TABLE.numericBlocks.values())])));
    expect(notes.filter((note) => note.startsWith("Left air"))).toEqual([
      "Left air for the block moving_piston, which Bedrock lacks (12)",
    ]);
  });

  test.each([
    [
      "oak_stairs[facing=south,half=top,shape=inner_left]",
      "oak_stairs",
      { weirdo_direction: 2, upside_down_bit: 1, "minecraft:corner": "inner_left" },
    ],
    ["oak_fence[north=true]", "oak_fence", { "minecraft:connection_north": 1, "minecraft:connection_east": 0 }],
    ["stone_slab[type=double]", "normal_stone_double_slab", {}],
    ["oak_log", "oak_log", { pillar_axis: "y" }],
    ["grass", "short_grass", {}],
    ["chain[axis=x]", "iron_chain", { pillar_axis: "x" }],
    ["wall_sign[facing=east]", "wall_sign", { facing_direction: 5 }],
    ["cauldron[level=3]", "cauldron", { fill_level: 6 }],
    [
      "cobblestone_wall[east=true,west=false,up=true]",
      "cobblestone_wall",
      { wall_connection_type_east: "short", wall_post_bit: 1 },
    ],
  ])("%s becomes %s", (block, id, states) => {
    expect(single(block)).toMatchObject({ id, states, notes: [], liquid: undefined });
  });

  test.each(["oak_stairs[waterlogged=true]", "kelp", "seagrass", "sea_pickle"])("%s stands in water", (block) => {
    expect(single(block).liquid).toBe("minecraft:water");
  });

  test("whatever does not carry over is named and counted", () => {
    const blocks = ["mod:gear", "mod:gear", "constructor", "oak_log[axis=w]", "cinnabar", "beehive"];
    const entities = [
      { id: "minecraft:block_display", Pos: [0.5, 0.5, 0.5] },
      { id: "minecraft:item_frame", Pos: [3.5, 0.5, 0.5] },
    ] as Scene["entities"];
    const result = converted(sponge(row(blocks, { data: { 5: { Bees: [{ a: 1 }] }, 99: {} }, entities })));
    expect(result.blocks).toBe(3);
    expect(result.notes).toEqual([
      "Kept the block cinnabar, which needs a later Minecraft than 1.26.10 (1)",
      "Left air for the block constructor, which Bedrock lacks (1)",
      "Left air for the block mod:gear, which Bedrock lacks (2)",
      "Left out an item frame that shares its cell, which it cannot in Bedrock (1)",
      "Left out block data that lies outside the build (1)",
      "Left out the bees of the block beehive (1)",
      "Left out the entity block_display (1)",
      "Left out the state axis=w of oak_log (1)",
    ]);
  });
});

describe("block entities", () => {
  test.each([
    ["light_blue_bed", { id: "Bed", color: 3 }],
    ["red_wall_banner", { id: "Banner", Base: 1 }],
    ["creeper_head[rotation=12]", { id: "Skull", Rotation: -90, SkullType: 4 }],
    ["potted_dead_bush", { id: "FlowerPot", PlantBlock: { name: "minecraft:deadbush" } }],
    ["note_block[note=17]", { id: "Music", note: 17 }],
    ["shulker_box[facing=west]", { id: "ShulkerBox", facing: 4 }],
    ["sticky_piston[extended=true]", { id: "PistonArm", State: 2, Sticky: 1 }],
  ])("hold the states of %s", (block, data) => {
    expect(single(block).data).toMatchObject(data);
  });

  test("every potted plant is in its pot", () => {
    const pots = [...TABLE.families.keys()].filter((name) => name.startsWith("potted_"));
    expect([...converted(sponge(sheetOf(pots))).cells.values()].filter(({ data }) => data?.PlantBlock)).toHaveLength(
      pots.length,
    );
  });

  test("a double chest is paired, as the game pairs one that faces south", () => {
    const { at } = converted(
      sponge(
        row(["chest[facing=south,type=right]", "chest[facing=south,type=left]", "chest[facing=south,type=right]"]),
      ),
    );
    expect([0, 1].map((x) => at(x)?.data)).toMatchObject([
      { pairx: 1, pairz: 0, pairlead: 1 },
      { pairx: 0, pairlead: 0 },
    ]);
    expect(at(2)?.data).not.toHaveProperty("pairx");
  });

  test.each([
    [
      3000,
      {
        Text1: '{"text":"Shop"}',
        Text3: '{"text":"","extra":[{"text":"open","color":"red","bold":true},"!"]}',
        Color: "blue",
        GlowingText: true,
      },
    ],
    [
      3700,
      {
        front_text: {
          messages: ['"Shop"', '""', '[{"text":"open","color":"red","bold":true},"!"]', '""'],
          color: "blue",
          has_glowing_text: true,
        },
      },
    ],
    [
      4400,
      {
        front_text: {
          messages: [
            { "": "Shop" },
            { "": "" },
            { text: "", extra: [{ text: "open", color: "red", bold: true }, { "": "!" }] },
          ],
          color: "blue",
          has_glowing_text: true,
        },
      },
    ],
  ])("a sign of data version %i keeps its text and style", (dataVersion, data) => {
    const FrontText = { Text: "Shop\n\n§c§lopen§r!", SignTextColor: 0xff3c44aa | 0, IgnoreLighting: 1 };
    expect(single("oak_sign", data, { dataVersion })).toMatchObject({ data: { FrontText }, notes: [] });
  });

  test("a hanging sign keeps its back and its wax", () => {
    const { data } = single("oak_hanging_sign", { back_text: { messages: ['"Back"'] }, is_waxed: true });
    expect(data).toMatchObject({ id: "HangingSign", BackText: { Text: "Back" }, IsWaxed: 1 });
  });

  test.each([
    { Patterns: [{ Pattern: "drs", Color: 4 }] },
    { patterns: [{ pattern: "minecraft:stripe_downright", color: "yellow" }] },
  ])("a banner keeps %j", (data) => {
    expect(single("white_banner", data).data).toMatchObject({ Base: 15, Patterns: [{ Pattern: "drs", Color: 11 }] });
  });

  test("a frame keeps its item and its turn, and stands in the water that was there", () => {
    const frame = {
      id: "minecraft:glow_item_frame",
      Pos: [0.5, 0.03, 0.5],
      Facing: 1,
      ItemRotation: 3,
      Item: { id: "minecraft:clock", count: 1 },
    };
    expect(single("water", undefined, { entities: [frame] as Scene["entities"] })).toMatchObject({
      id: "glow_frame",
      liquid: "minecraft:water",
      states: { facing_direction: 1 },
      data: { id: "GlowItemFrame", ItemRotation: 135, Item: { Name: "minecraft:clock" } },
    });
  });

  test("a brewing stand's slots are Bedrock's", () => {
    const Items = [0, 3].map((Slot) => ({ Slot, id: Slot ? "sugar" : "potion", Count: 1 }));
    expect(single("brewing_stand", { Items }).data?.Items).toMatchObject([
      { Slot: 1, Name: "minecraft:potion" },
      { Slot: 0 },
    ]);
  });

  test.each([
    ["Blaze", "minecraft:blaze"],
    ["PigZombie", "minecraft:zombie_pigman"],
    ["VillagerGolem", "minecraft:iron_golem"],
    ["MushroomCow", "minecraft:mooshroom"],
    ["EntityHorse", "minecraft:horse"],
    ["CaveSpider", "minecraft:cave_spider"],
    ["minecraft:vindication_illager", "minecraft:vindicator"],
    ["minecraft:snowman", "minecraft:snow_golem"],
  ])("a spawner of %s spawns %s", (EntityId, EntityIdentifier) => {
    expect(single("spawner", { EntityId })).toMatchObject({ data: { EntityIdentifier }, notes: [] });
  });

  test("a spawner of a mob that Bedrock lacks is empty, with a note", () => {
    expect(single("spawner", { SpawnData: { entity: { id: "mod:yeti" } } })).toMatchObject({
      data: { EntityIdentifier: "" },
      notes: ["Left a spawner empty, as Bedrock has no mod:yeti to spawn (1)"],
    });
  });

  test.each([
    ["end_portal", "EndPortal"],
    ["end_gateway", "EndGateway"],
    ["sculk_sensor", "SculkSensor"],
    ["sculk_shrieker", "SculkShrieker"],
    ["sculk_catalyst", "SculkCatalyst"],
    ["suspicious_sand", "BrushableBlock"],
    ["cauldron", "Cauldron"],
    ["water_cauldron[level=3]", "Cauldron"],
    ["lodestone", "Lodestone"],
  ])("%s gets its block entity although the file has none", (block, id) => {
    expect(single(block).data?.id).toBe(id);
  });

  test("a structure block keeps its settings", () => {
    const settings = {
      name: "town:well",
      mode: "LOAD",
      sizeX: 3,
      sizeZ: 5,
      posY: 1,
      rotation: "CLOCKWISE_180",
      integrity: 0.5,
    };
    expect(single("structure_block[mode=load]", settings)).toMatchObject({
      data: {
        structureName: "town:well",
        data: 2,
        xStructureSize: 3,
        zStructureSize: 5,
        yStructureOffset: 1,
        rotation: 2,
        integrity: 50,
      },
      notes: [],
    });
  });

  test("a lectern is open at the same page", () => {
    const Book = { id: "writable_book", Count: 1, tag: { pages: [..."abcdefg"] } };
    expect(single("lectern[has_book=true]", { Book, Page: 5 }).data).toMatchObject({ page: 2, totalPages: 7 });
  });

  test("an ominous banner is of Bedrock's own type, as a block and as an item", () => {
    const Patterns = Object.entries({ mr: 9, bs: 8, cs: 7, bo: 8, ms: 15, hh: 8, mc: 8 })
      .concat([["bo", 15]])
      .map(([Pattern, Color]) => ({ Pattern, Color }));
    const CustomName = '{"color":"gold","translate":"block.minecraft.ominous_banner"}';
    const { data, notes } = single("white_wall_banner", { Patterns, CustomName });
    expect([data?.Type, data?.Patterns, data?.CustomName, notes]).toEqual([1, undefined, undefined, []]);
    expect(single("white_banner", { Patterns }).data?.Type).toBe(1);
    expect(single("white_banner", { Patterns: Patterns.slice(1) }).data?.Type).toBe(0);
    const tag = { BlockEntityTag: { Patterns }, display: { Name: CustomName } };
    expect(item({ id: "white_banner", tag })).toMatchObject({ tag: { Type: 1 }, notes: [] });
  });

  test("the data of a block that became air is noted under that block's name", () => {
    expect(single("mod:press", { Speed: 2 }).notes).toEqual([
      "Left air for the block mod:press, which Bedrock lacks (1)",
      "Left out the contents and settings of the block mod:press (1)",
    ]);
  });

  test("a frame that is given its wall's cell hangs on that wall", () => {
    const entities = [{ id: "item_frame", Pos: [0.5, 0.5, 0.5], Facing: 5 }];
    expect(converted(sponge(row(["stone", "air"], { entities }))).at(1)?.id).toBe("frame");
  });

  test("a command block does not run by being placed", () => {
    const { data, notes } = single("repeating_command_block", { Command: "say hi", auto: true });
    expect(data).toMatchObject({ Command: "say hi", auto: 0 });
    expect(notes).toHaveLength(2);
  });

  test.runIf(hasBuilds)("have the ids, names and types of those that the game saved", () => {
    type Tags = Record<string, { type: string; value: never }>;
    const fieldsIn = (file: Uint8Array) => {
      const extras = ["structure", "palette", "default", "block_position_data"].reduce<Tags>(
        (tags, name) => tags[name].value,
        parseUncompressed(Buffer.from(file), "little").value as Tags,
      );
      const entities = Object.values(extras).flatMap<Tags>(
        ({ value }) => (value as Tags).block_entity_data?.value ?? [],
      );
      return entities.flatMap((tags) =>
        Object.entries(tags).map(([name, { type }]) => `${tags.id.value}.${name} ${type}`),
      );
    };
    const real = new Set(
      BUILDS.flatMap((name) =>
        fieldsIn(readFileSync(resolve(__dirname, `../../../shared/builds/${name}.mcstructure`))),
      ),
    );
    const { tiles } = converted(sponge(sheetOf([...TABLE.families.keys()])));
    const ours = new Set(tiles.flatMap(({ contents }) => (typeof contents === "string" ? [] : fieldsIn(contents))));
    const compared = [...ours].filter((field) => real.has(field.replace(/\..*/, ".id string")));
    expect(compared.length).toBeGreaterThan(150);
    // The saved pots and bookshelves are empty.
    expect(compared.filter((field) => !real.has(field)).sort()).toEqual([
      "ChiseledBookshelf.Items list",
      "FlowerPot.PlantBlock compound",
    ]);
  });
});

describe("items", () => {
  test.each([
    ["cobblestone_stairs", "stone_stairs", 0],
    ["stone_stairs", "normal_stone_stairs", 0],
    ["nether_brick", "netherbrick", 0],
    ["repeater", "repeater", 0],
    ["oak_sign", "oak_sign", 0],
    ["blue_bed", "bed", 11],
    ["blue_banner", "banner", 4],
  ])("%s is %s:%i", (id, name, Damage) => {
    expect(item({ id: `minecraft:${id}` })).toMatchObject({ Name: `minecraft:${name}`, Damage, notes: [] });
  });

  test("that Bedrock names otherwise are in Mojang's list", () => {
    const known = new Set<string>(Object.values(MinecraftItemTypes));
    expect([...TABLE.blockItems.values()].filter((id) => !known.has(`minecraft:${id}`))).toEqual([]);
  });

  test.each([
    {
      tag: {
        Damage: 7,
        display: { Name: '"Edge"', Lore: ['"Old"'] },
        Enchantments: [{ id: "minecraft:sharpness", lvl: typed("short", 5) }],
      },
    },
    {
      components: {
        "minecraft:damage": 7,
        "minecraft:custom_name": '"Edge"',
        "minecraft:lore": ['"Old"'],
        "minecraft:enchantments": { levels: { "minecraft:sharpness": 5 } },
      },
    },
  ])("keep their wear, name and enchantments from %j", (data) => {
    const tag = { Damage: 7, display: { Name: "Edge", Lore: ["Old"] }, ench: [{ id: 9, lvl: 5 }] };
    expect(item({ id: "iron_sword", ...data })).toMatchObject({ tag, notes: [] });
  });

  test("keep what is in them", () => {
    const inside = {
      "minecraft:container": [
        {
          slot: 4,
          item: {
            id: "minecraft:splash_potion",
            components: { "minecraft:potion_contents": { potion: "minecraft:healing" } },
          },
        },
      ],
    };
    expect(item({ id: "shulker_box", components: inside })).toMatchObject({
      tag: { Items: [{ Slot: 4, Damage: 21 }] },
    });
    const book = { title: "Log", author: "Kim", pages: ['{"text":"Day 1"}'] };
    expect(item({ id: "written_book", tag: book })).toMatchObject({
      tag: { title: "Log", pages: [{ text: "Day 1" }] },
      notes: [],
    });
  });

  test("that Bedrock lacks are named, as is their data", () => {
    expect(item({ id: "spectral_arrow", Count: 9 })).toEqual({
      notes: ["Left out the item spectral_arrow, which Bedrock lacks (9)"],
    });
    expect(item({ id: "filled_map", tag: { map: 3 } }).notes).toEqual([
      "Left out the picture of the item filled_map (1)",
    ]);
  });
});
