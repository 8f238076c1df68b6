// A small build with every kind of data, for the tests that damage files.
import { gzipSync } from "node:zlib";
import { convertBuild } from "../../tools/convert/convert-build";
import { javaStructure, litematic, mcedit, region, type Scene, sponge } from "./java-files";

const Items = [
  {
    Slot: 0,
    id: "written_book",
    Count: 1,
    tag: { pages: ['"A"'], display: { Name: '{"text":"B"}' }, Enchantments: [{ id: "mending", lvl: 1 }] },
  },
];
export const scene: Scene = {
  size: [3, 1, 2],
  blocks: ["chest[type=left]", "chest[type=right]", "oak_sign", "red_banner", "air", "decorated_pot"],
  data: {
    0: { Items },
    2: { front_text: { messages: ['"Hi"'] } },
    3: { Patterns: [{ Pattern: "cr", Color: 1 }] },
    5: { sherds: ["brick"] },
  },
  entities: [
    { id: "item_frame", Pos: [1.5, 0.5, 1.5], Facing: 3, Item: Items[0] },
    { id: "painting", Pos: [1.5, 0.5, 1.03], facing: 0, variant: "pool" },
    {
      id: "armor_stand",
      Pos: [0.5, 0, 0.5],
      Pose: { Head: [1.5, 2, 3] },
      HandItems: [{ id: "stick" }],
      Rotation: [9.5, 0],
    },
    { id: "chest_boat", Pos: [2.5, 0, 0.5], Type: "birch", Passengers: [{ id: "Skeleton", CustomName: "Bo" }] },
  ],
};
/** The scene in each format, by the format's name. */
export const FILES = Object.entries({
  "Sponge v2": sponge(scene),
  "Sponge v3": sponge(scene, 3),
  Litematica: litematic(region(scene)),
  "Java structure": javaStructure(scene),
  MCEdit: mcedit(
    { ...scene, blocks: ["54:2", "144:1", "63", "176", "0", "140"] },
    { AddBlocks: new Uint8Array(3), SchematicaMapping: { "minecraft:chest": 54 } },
  ),
  "Java 1.12 structure": javaStructure({
    ...scene,
    blocks: [
      "chest[facing=north]",
      "skull[facing=up]",
      "standing_sign",
      "anvil[damage=1]",
      "air",
      "log[variant=birch]",
    ],
    dataVersion: 1343,
  }),
  "Bedrock entities": gzipSync(convertBuild(sponge(scene)).entityTiles[1].contents),
  "Bedrock structure": gzipSync(convertBuild(sponge(scene)).tiles[0].contents as Uint8Array),
});
