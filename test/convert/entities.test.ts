import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { MinecraftEntityTypes } from "@minecraft/vanilla-data";
import { describe, expect, test } from "vitest";
import { TABLE } from "../../tools/convert/java/table";
import { hasBuilds } from "../support/builds";
import { javaStructure, litematic, mcedit, region, type Scene, sponge } from "./java-files";
import { converted, entitiesOf } from "./read-back";

type Entities = NonNullable<Scene["entities"]>;

const room = (entities: Entities, block = "air"): Scene => ({
  size: [6, 6, 6],
  blocks: Array(216).fill(block),
  entities,
});

function single(id: string, fields: object = {}, dataVersion?: number) {
  const { placed, notes } = converted(sponge({ ...room([{ id, Pos: [2.5, 1, 3.5], ...fields }]), dataVersion }));
  return { ...placed[0], notes } as Record<string, unknown>;
}

test.each([
  ["Sponge v2", (entities: Entities) => sponge(room(entities))],
  ["Sponge v3", (entities: Entities) => sponge(room(entities), 3)],
  ["Litematica", (entities: Entities) => litematic(region(room(entities), [7, 8, 9], [true, false, true]))],
  ["Java structure", (entities: Entities) => javaStructure(room(entities))],
  ["MCEdit", (entities: Entities) => mcedit(room(entities, "0"))],
])("%s keeps an entity where it stood", (_format, write) => {
  const { placed } = converted(write([{ id: "minecraft:armor_stand", Pos: [4.25, 1, 3.5], Rotation: [22.5, 0] }]));
  expect(placed).toMatchObject([{ identifier: "minecraft:armor_stand", Pos: [4.25, 1, 3.5], Rotation: [22.5, 0] }]);
});

test("one idea of where positions are measured from serves a whole file", () => {
  const entities = [0.5, 3.5].map((x) => ({ id: "Pig", Pos: [x, 0, 0.5] }));
  const { placed } = converted(mcedit(room(entities, "0"), { WEOriginX: 2 }));
  expect(placed.map(({ Pos }) => Pos[0])).toEqual([0.5, 3.5]);
});

describe("a painting", () => {
  test.each([
    ["today's", { variant: "minecraft:skull_and_roses", facing: 1 }, "SkullAndRoses", 1],
    ["Java 1.12's", { Motive: "DonkeyKong", Facing: 3 }, "DonkeyKong", 3],
    ["the oldest", { Motive: "Kebab", Dir: 0 }, "Kebab", 2],
    ["a newer picture's", { variant: "prairie_ride", facing: 0 }, "prairie_ride", 0],
  ])("keeps its picture and side from %s tags", (_age, fields, Motif, Direction) => {
    expect(single("painting", fields)).toMatchObject({ Motif, Direction, Rotation: [Direction * 90, 0], notes: [] });
  });

  test.each([
    [0, [3, 2, 3.03125]],
    [1, [2.96875, 2, 4]],
    [2, [2, 2, 3.96875]],
    [3, [2.03125, 2, 3]],
  ])("facing %i has one middle, whether the file gives that or its cell", (facing, middle) => {
    for (const Pos of [middle, [2.5, 1.5, 3.5], [2, 1, 3]])
      expect(single("painting", { variant: "bust", facing, Pos }).Pos).toEqual(middle);
  });

  test("of a data pack is noted", () => {
    expect(single("painting", { variant: "art:cat" })).toEqual({
      notes: ["Left out the painting art:cat, which Bedrock lacks (1)"],
    });
  });
});

describe("an armour stand", () => {
  const [boots, helmet, sword] = ["iron_boots", "golden_helmet", "diamond_sword"].map((id) => ({ id, Count: 1 }));

  test.each([
    [{ Equipment: [sword, boots, {}, {}, helmet] }],
    [{ ArmorItems: [boots, {}, {}, helmet], HandItems: [sword, {}] }],
    [{ equipment: { feet: boots, head: helmet, mainhand: sword } }],
  ])("keeps its gear from %j", (fields) => {
    expect(single("armor_stand", fields)).toMatchObject({
      Armor: ["minecraft:golden_helmet", "", "", "minecraft:iron_boots"].map((Name) => ({ Name })),
      Mainhand: [{ Name: "minecraft:diamond_sword" }],
    });
  });

  test("takes the nearest pose, and says so if that is another", () => {
    expect(single("armor_stand")).toMatchObject({ Pose: { PoseIndex: 0 }, notes: [] });
    expect(single("armor_stand", { Pose: { LeftArm: [270, 0, 0], RightArm: [-80, 0, 0] } })).toMatchObject({
      Pose: { PoseIndex: 9 },
      notes: ["Gave an armour stand the nearest of Bedrock's 13 poses (1)"],
    });
  });
});

test("boats and minecarts keep their wood, cargo and riders", () => {
  const Items = [{ Slot: 3, id: "apple", Count: 5 }];
  const ChestItems = [{ Slot: 3, Name: "minecraft:apple", Count: 5 }];
  expect(single("cherry_chest_boat", { Items })).toMatchObject({
    identifier: "minecraft:chest_boat",
    Variant: 8,
    ChestItems,
  });
  expect(single("Boat", { Type: "spruce" })).toMatchObject({ identifier: "minecraft:boat", Variant: 1 });
  expect(single("MinecartHopper", { Items })).toMatchObject({ identifier: "minecraft:hopper_minecart", ChestItems });
  const [rider, cart] = converted(
    sponge(room([{ id: "minecart", Pos: [1.5, 0.0625, 1.5], Passengers: [{ id: "cow" }] }])),
  ).placed;
  expect(cart).toMatchObject({ Pos: [1.5, 0.5, 1.5], LinksTag: [{ entityID: rider.UniqueID }] });
});

test("a mob keeps its type and name", () => {
  expect(single("minecraft:villager", { CustomName: '{"text":"Ann"}' })).toMatchObject({
    identifier: "minecraft:villager_v2",
    CustomName: "Ann",
  });
  expect(single("EntityHorse", { Type: 1, CustomName: "Bo" }, 1000)).toMatchObject({
    identifier: "minecraft:donkey",
    CustomName: "Bo",
  });
});

test("each mob with a spawn egg becomes an entity of Mojang's list", () => {
  const mobs = [...TABLE.items].flatMap((item) => /^(.+)_spawn_egg$/.exec(item)?.[1] ?? []);
  const { placed } = converted(sponge(room(mobs.map((id) => ({ id, Pos: [0.5, 0, 0.5] })))));
  const known = new Set<string>(Object.values(MinecraftEntityTypes));
  expect([placed.length, mobs.length > 80]).toEqual([mobs.length, true]);
  expect(placed.map(({ identifier }) => identifier).filter((id) => !known.has(id))).toEqual([]);
});

test("entities outside the build or past the limit are counted", () => {
  const pigs = Array.from({ length: 1003 }, (_, index) => ({ id: "pig", Pos: [index ? 0.5 : 50.5, 0, 0.5] }));
  expect(converted(sponge(room(pigs)))).toMatchObject({
    entities: 1000,
    notes: expect.arrayContaining([
      "Left out entities past the limit of 1,000 (2)",
      "Left out the entity pig, which lies outside the build (1)",
    ]),
  });
});

test.runIf(hasBuilds).each(["minecart_sorter", "train_large"])(
  "the game's own %s keeps every entity with its data",
  (name) => {
    const file = readFileSync(resolve(__dirname, `../../../shared/builds/${name}.mcstructure`));
    const described = (entities: ReturnType<typeof entitiesOf>) =>
      entities.map(({ Pos, LeasherID, ...rest }) => JSON.stringify(rest)).sort();
    expect(entitiesOf(file).length).toBeGreaterThan(4);
    expect(described(converted(file).placed)).toEqual(described(entitiesOf(file)));
  },
);
