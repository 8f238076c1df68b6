import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { deflateSync, gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DYES } from "../../tools/convert/java/dyes";
import { BUILDS, hasBuilds } from "../support/builds";
import {
  javaStructure,
  litematic,
  mcedit,
  nbt,
  region,
  row,
  type Scene,
  sponge,
  spongeRoot,
  type Triple,
} from "./java-files";
import { cellsOf, converted } from "./read-back";
import { hasSamples, SAMPLES } from "./samples";

/** Over 127 blocks that have one id in both editions, so that numbers take two bytes, and bits straddle longs. */
const PLAIN = [
  "wool",
  "carpet",
  "concrete",
  "concrete_powder",
  "terracotta",
  "stained_glass",
  "candle",
  "candle_cake",
  "stained_glass_pane",
].flatMap((kind) => DYES.map((dye) => `${dye}_${kind}`));

const scenes = fc
  .tuple(
    fc.integer({ min: 1, max: 19 }),
    fc.integer({ min: 1, max: 4 }),
    fc.integer({ min: 1, max: 19 }),
    fc.integer({ min: 0, max: 143 }),
  )
  .chain(([x, y, z, kinds]) =>
    fc
      .array(fc.nat(kinds), { minLength: x * y * z, maxLength: x * y * z })
      .map((numbers): Scene => ({ size: [x, y, z], blocks: numbers.map((number) => PLAIN[number]) })),
  );

function idsOf(file: Uint8Array, [width, height, length]: Triple) {
  const { at } = converted(file);
  return Array.from(
    { length: width * height * length },
    (_, i) => at(i % width, Math.floor(i / width / length), Math.floor(i / width) % length)?.id,
  );
}

const WRITERS: [string, (scene: Scene, backwards: boolean[]) => Uint8Array][] = [
  ["Sponge v1", (scene) => sponge(scene, 1)],
  ["Sponge v2", (scene) => sponge(scene, 2)],
  ["Sponge v3", (scene) => sponge(scene, 3)],
  ["Litematica", (scene, backwards) => litematic(region(scene, [-7, 3, 40], backwards))],
  ["Java structure", javaStructure],
];

describe.each(WRITERS)("%s", (format, write) => {
  test("gives every block of any build its place", () => {
    const flags = fc.array(fc.boolean(), { minLength: 3, maxLength: 3 });
    const check = (scene: Scene, backwards: boolean[]) =>
      void expect(idsOf(write(scene, backwards), scene.size)).toEqual(scene.blocks);
    fc.assert(fc.property(scenes, flags, check), { seed: 14, numRuns: 12 });
    check({ size: [12, 1, 12], blocks: PLAIN }, [true, false, true]);
  });

  test("gives block entities and item frames their places", () => {
    const blocks = Array<string>(24).fill("air").with(17, "barrel");
    const data = { 17: { Items: [{ Slot: 3, id: "minecraft:apple", Count: 5 }] } };
    const entities = [{ id: "minecraft:item_frame", Pos: [1.5, 0.5, 3.97], Facing: 2 }];
    const result = converted(write({ size: [3, 2, 4], blocks, data, entities }, [true, true, false]));
    expect(result.format).toBe(format);
    expect(result.at(2, 1, 1)?.data).toMatchObject({
      id: "Barrel",
      x: 2,
      y: 1,
      z: 1,
      Items: [{ Slot: 3, Name: "minecraft:apple", Count: 5 }],
    });
    expect(result.at(1, 0, 3)).toMatchObject({ id: "frame", states: { facing_direction: 2 } });
  });
});

test.each([
  ["no compression", (bytes: Buffer) => bytes],
  ["zlib", (bytes: Buffer) => deflateSync(bytes)],
  ["gzip twice", (bytes: Buffer) => gzipSync(gzipSync(bytes))],
  ["padding after the gzip", (bytes: Buffer) => Buffer.concat([gzipSync(bytes), Buffer.alloc(9)])],
])("a file with %s is read", (_how, pack) => {
  expect(converted(pack(nbt(spongeRoot(row(["dirt"]))))).at(0)?.id).toBe("dirt");
});

test("a litematic's regions keep their places, with empty cells between, and air hides nothing", () => {
  const { at, size, notes } = converted(
    litematic(
      region(row(["stone", "dirt"]), [-2, 0, 0]),
      region(row(["air", "sand"]), [-1, 0, 0]),
      region(row(["clay"]), [3, 1, 0]),
    ),
  );
  expect(size).toEqual({ x: 6, y: 2, z: 1 });
  expect([at(0), at(1), at(2), at(3), at(5, 1)].map((cell) => cell?.id)).toEqual([
    "stone",
    "dirt",
    "sand",
    undefined,
    "clay",
  ]);
  expect(notes).toEqual([]);
});

describe("MCEdit's numeric blocks gain what was not stored with them", () => {
  test("both halves of a door and of a tall plant", () => {
    const { at } = converted(mcedit({ size: [2, 2, 1], blocks: ["64:6", "175:4", "64:9", "175:10"] }));
    const door = { open_bit: 1, door_hinge_bit: 1, "minecraft:cardinal_direction": "north" };
    expect([at(0, 0)?.states, at(0, 1)?.states]).toEqual(
      [0, 1].map((upper_block_bit) => ({ ...door, upper_block_bit })),
    );
    expect([at(1, 0)?.id, at(1, 1)?.id]).toEqual(["rose_bush", "rose_bush"]);
  });

  test("connections, chest pairs and the old slab", () => {
    const { at } = converted(mcedit(row(["1", "85", "102", "102", "54:2", "54:2", "44:0"])));
    const joins = (x: number) => ["west", "east"].map((side) => at(x)?.states[`minecraft:connection_${side}`]);
    expect([1, 2, 3].map(joins)).toEqual([
      [1, 0],
      [0, 1],
      [1, 0],
    ]);
    expect([at(4)?.data?.pairx, at(5)?.data?.pairx, at(6)?.id]).toEqual([5, 4, "smooth_stone_slab"]);
  });

  test("colours, skulls, plants, notes, old items and old text", () => {
    const data = {
      0: { id: "Bed", color: 11 },
      1: { id: "Banner", Base: 1, Patterns: [{ Pattern: "cr", Color: 4 }] },
      2: { id: "Skull", SkullType: 4, Rot: 4 },
      3: { id: "FlowerPot", Item: "minecraft:red_flower", Data: 2 },
      4: { id: "Music", note: 7 },
      5: {
        id: "Chest",
        Items: [
          { Slot: 0, id: 35, Damage: 14, Count: 2 },
          { Slot: 1, id: "minecraft:iron_sword", Damage: 9, Count: 1, tag: { ench: [{ id: 16, lvl: 2 }] } },
        ],
      },
      6: { id: "Sign", Text1: "Plain", Text2: '"JSON"', Text3: "[not JSON]", Text4: "null" },
    };
    const { at, notes } = converted(mcedit(row(["26:0", "176:0", "144:1", "140", "25", "54:2", "63:0"], { data })));
    expect([0, 1, 2, 3, 4, 5, 6].map((x) => at(x)?.data)).toMatchObject([
      { color: 11 },
      { Base: 1, Patterns: [{ Pattern: "cr", Color: 4 }] },
      { SkullType: 4, Rotation: 90 },
      { PlantBlock: { name: "minecraft:allium" } },
      { note: 7 },
      {
        Items: [
          { Name: "minecraft:red_wool" },
          { Name: "minecraft:iron_sword", tag: { Damage: 9, ench: [{ id: 9, lvl: 2 }] } },
        ],
      },
      { FrontText: { Text: "Plain\nJSON\n[not JSON]" } },
    ]);
    expect(notes).toEqual([]);
  });

  test.runIf(hasSamples)("the corners of stairs, as Java itself worked them out in a real house", () => {
    const real = converted(readFileSync(SAMPLES[0].path));
    const { x, y, z } = real.size;
    const places = Array.from({ length: x * y * z }, (_, i): Triple => [
      i % x,
      Math.floor(i / x / z),
      Math.floor(i / x) % z,
    ]);
    const isStairs = (place: Triple) => real.at(...place)?.id.endsWith("_stairs");
    const blocks = places.map((place) => {
      const states = real.at(...place)?.states;
      return isStairs(place) ? `53:${Number(states?.weirdo_direction) + 4 * Number(states?.upside_down_bit)}` : "0";
    });
    const old = converted(mcedit({ size: [x, y, z], blocks }));
    const corners = ({ at }: typeof real) =>
      places.filter(isStairs).map((place) => at(...place)?.states["minecraft:corner"]);
    expect(new Set(corners(real)).size).toBeGreaterThan(2);
    expect(corners(old)).toEqual(corners(real));
  });
});

describe("tiles", () => {
  test("of air or of nothing have no structure", () => {
    const blocks = ["air", "structure_void", "stone"].flatMap((block) => Array<string>(16).fill(block));
    expect(
      converted(sponge(row(blocks))).tiles.map(({ contents }) =>
        typeof contents === "string" ? contents : "structure",
      ),
    ).toEqual(["air", "empty", "structure"]);
  });

  test.each([
    ["a bed", [17, 1, 1], "red_bed[facing=west,part=head]", "red_bed[facing=west,part=foot]"],
    ["a bed", [1, 1, 17], "red_bed[facing=south,part=foot]", "red_bed[facing=south,part=head]"],
    ["a door", [1, 9, 1], "oak_door[half=lower]", "oak_door[half=upper]"],
    ["a double chest", [17, 1, 1], "chest[facing=north,type=left]", "chest[facing=north,type=right]"],
    ["a piston", [17, 1, 1], "piston[facing=east,extended=true]", "piston_head[facing=east]"],
    ["a piston", [1, 9, 1], "piston_head[facing=down]", "piston[facing=down,extended=true]"],
  ])("never part %s along %j", (_what, size, first, second) => {
    const { cells } = converted(
      sponge({ size: size as Triple, blocks: [...Array(Math.max(...size) - 2).fill("stone"), first, second] }),
    );
    expect([...cells.values()].map(({ tile }) => tile)).toEqual(Array(Math.max(...size)).fill("0 0 0"));
  });
});

describe.runIf(hasSamples)("downloaded files", () => {
  test.each(SAMPLES)("$file has its size and all its blocks", ({ path, size, blocks }) => {
    const result = converted(readFileSync(path));
    expect(Object.values(result.size)).toEqual(size);
    expect([result.blocks, [...result.cells.values()].filter(({ id }) => id !== "air").length]).toEqual([
      blocks,
      blocks,
    ]);
  });
});

describe.runIf(hasBuilds)("structures that the game saved", () => {
  test.each(BUILDS.filter((name) => name !== "train_large"))("%s keeps every block, its water and its data", (name) => {
    const file = readFileSync(resolve(__dirname, `../../../shared/builds/${name}.mcstructure`));
    const blocks = (cells: Iterable<[string, object]>) =>
      Object.fromEntries(
        [...cells]
          .map(([at, cell]) => [at, JSON.stringify({ ...cell, tile: 0 })])
          .filter(([, cell]) => !cell.startsWith('{"id":"air"')),
      );
    expect(blocks(converted(file).cells)).toEqual(blocks(cellsOf(file)));
  });
});

test("text beyond the basic plane goes from Java's encoding to Bedrock's", () => {
  const file = gunzipSync(sponge(row(["oak_sign"], { data: { 0: { Text1: "é??????" } } })));
  file.write("eda0bcedbfa0", file.indexOf("??????"), "hex");
  expect(converted(file).at(0)?.data).toMatchObject({ FrontText: { Text: "é🏠" } });
});
