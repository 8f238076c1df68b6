import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { oldNumberOf } from "../../tools/convert/java/old-names";
import { TABLE } from "../../tools/convert/java/table";
import { javaStructure, mcedit, nbt, region, row, type Scene } from "./java-files";
import { converted } from "./read-back";

/** Blocks as Java 1.12 named them, and as it numbered them. */
const TWINS = Object.entries({
  "wool[color=silver]": "35:8",
  "concrete_powder[color=lime]": "252:5",
  "stone[variant=smooth_diorite]": "1:4",
  "grass[snowy=false]": "2:0",
  "log[axis=z,variant=jungle]": "17:11",
  "log2[axis=none,variant=dark_oak]": "162:13",
  "leaves[check_decay=false,decayable=false,variant=spruce]": "18:5",
  "sapling[stage=1,type=acacia]": "6:12",
  "stone_slab[half=top,variant=stone_brick]": "44:13",
  "stone_slab[half=bottom,variant=stone]": "44:0",
  "double_stone_slab[seamless=true,variant=sandstone]": "43:9",
  "double_wooden_slab[variant=birch]": "125:2",
  "purpur_slab[half=top,variant=default]": "205:8",
  "stone_stairs[facing=west,half=top,shape=straight]": "67:5",
  "torch[facing=up]": "50:5",
  "unlit_redstone_torch[facing=north]": "75:4",
  "wooden_button[facing=up,powered=false]": "143:5",
  "stone_button[facing=west,powered=true]": "77:10",
  "lever[facing=down_z,powered=true]": "69:15",
  "powered_repeater[delay=3,facing=east,locked=false]": "94:11",
  "unpowered_comparator[facing=west,mode=subtract,powered=false]": "149:5",
  "trapdoor[facing=east,half=top,open=true]": "96:15",
  "anvil[damage=2,facing=north]": "145:10",
  "quartz_block[variant=lines_x]": "155:3",
  "red_flower[type=houstonia]": "38:3",
  "tallgrass[type=tall_grass]": "31:1",
  "red_mushroom_block[variant=all_stem]": "100:15",
  "snow_layer[layers=4]": "78:3",
  snow: "80:0",
  "lit_furnace[facing=south]": "62:3",
  "pumpkin[facing=west]": "86:1",
  "cauldron[level=2]": "118:2",
  "standing_sign[rotation=7]": "63:7",
  "wall_sign[facing=east]": "68:5",
  "skull[facing=south,nodrop=false]": "144:3",
  "piston_head[facing=up,short=false,type=sticky]": "34:9",
  "golden_rail[powered=true,shape=ascending_west]": "27:11",
  "flowing_water[level=3]": "8:3",
  "sponge[wet=true]": "19:1",
  "silver_glazed_terracotta[facing=north]": "243:2",
  "fence[east=false,north=false,south=false,west=false]": "85:0",
  "cobblestone_wall[east=false,north=false,south=false,up=false,variant=mossy_cobblestone,west=false]": "139:1",
  "double_plant[facing=north,half=lower,variant=double_rose]": "175:4",
});

const oldLitematic = (scene: Scene) =>
  gzipSync(nbt({ Version: 4, MinecraftDataVersion: 1343, Regions: { a: region(scene) } }));

describe.each([
  ["structure", (scene: Scene) => javaStructure({ ...scene, dataVersion: 1343 })],
  ["litematic", oldLitematic],
])("a %s of Java 1.12", (_format, write) => {
  test("gives the blocks that an MCEdit file of the same gives", () => {
    const [named, numbered] = [write(row(TWINS.map(([name]) => name))), mcedit(row(TWINS.map(([, id]) => id)))].map(
      converted,
    );
    expect([named.blocks, named.notes]).toEqual([TWINS.length, []]);
    expect(named.cells).toEqual(numbered.cells);
  });

  test("takes from neighbours and block data what its states lacked", () => {
    const blocks = [
      ...["wooden_door[facing=south,half=lower,hinge=left,open=true]", "bed[facing=east,part=foot]", "mod:gear"],
      ...["wooden_door[facing=north,half=upper,hinge=right,open=false]", "air", "air"],
    ];
    const { at, notes } = converted(write({ size: [3, 2, 1], blocks, data: { 1: { color: 11 } } }));
    expect(at(0, 1)?.states).toEqual({ ...at(0)?.states, upper_block_bit: 1 });
    expect([at(0)?.states, at(1)?.data]).toMatchObject([{ door_hinge_bit: 1, open_bit: 1 }, { color: 11 }]);
    expect(notes).toEqual(["Left air for the block mod:gear, which Bedrock lacks (1)"]);
  });
});

test("a structure that states no version is as old as its names", () => {
  const file = (Name: string, Properties: object) =>
    nbt({ size: [1, 1, 1], palette: [{ Name, Properties }], blocks: [{ pos: [0, 0, 0], state: 0 }] });
  expect(converted(file("minecraft:wool", { color: "red" })).at(0)?.id).toBe("red_wool");
  expect(converted(file("minecraft:stone", { variant: "granite" })).at(0)?.id).toBe("granite");
  expect(converted(file("minecraft:snow", { layers: "2" })).at(0)?.id).toBe("snow_layer");
});

test("each name of an item that placed a block of its number has that number", () => {
  expect([...TABLE.itemNumbers].filter(([name, number]) => number < 256 && oldNumberOf(name) !== number)).toEqual([]);
});

describe("an MCEdit file with mods", () => {
  const idsWith = (more: object) => {
    const { at, notes } = converted(mcedit(row(["41", "1", "57", "4"]), more));
    return [[0, 1, 2, 3].map((x) => at(x)?.id ?? "air").join(" "), ...notes];
  };
  const lost = (name: string) => [
    "gold_block air diamond_block cobblestone",
    `Left air for the block ${name}, which Bedrock lacks (1)`,
  ];

  test.each([
    ["MCEdit", { AddBlocks: Uint8Array.of(0x01, 0) }],
    ["WorldEdit", { AddBlocks: Uint8Array.of(0x10, 0, 0), WEOriginX: 0 }],
    ["early Schematica", { Add: Uint8Array.of(0, 1, 0, 0) }],
  ])("is read in the order of %s", (_tool, more) => {
    expect(idsWith(more)).toEqual(lost("number 257"));
  });

  test("is read by its own table of names", () => {
    expect(idsWith({ SchematicaMapping: { "mod:marble": 1 } })).toEqual(lost("mod:marble"));
    expect(idsWith({ BlockIDs: { 1: "mod:marble" } })).toEqual(lost("mod:marble"));
    expect(idsWith({ SchematicaMapping: { "minecraft:brick_block": 1 } })).toEqual([
      "gold_block brick_block diamond_block cobblestone",
    ]);
  });
});
