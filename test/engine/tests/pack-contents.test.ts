import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import * as nbt from "prismarine-nbt";
import { describe, expect, it } from "vitest";
import { blockIds, Game } from "../index";
import { readMcstructure } from "../world/mcstructure";
import { compileCondition } from "../world/molang";
import { permutationOf } from "../world/palette";
import { probe, scratch, writeProbe } from "./harness";

const SHARED = path.resolve(__dirname, "../../../../shared");

const LAMP = {
  description: {
    identifier: "t:lamp",
    states: { "t:lit": [false, true], "t:north_level": { values: { min: 1, max: 3 } } },
    traits: { "minecraft:placement_direction": { enabled_states: ["minecraft:cardinal_direction"] } },
  },
  components: {
    "tag:t:light": {},
    "minecraft:liquid_detection": { detection_rules: [{ liquid_type: "water", can_contain_liquid: true }] },
    "minecraft:placement_filter": {
      conditions: [{ allowed_faces: ["up"], block_filter: ["minecraft:stone", { tags: "q.any_tag('dirt')" }] }],
    },
  },
  permutations: [
    {
      condition: "q.block_state('t:lit')",
      components: { "tag:t:hot": {}, "minecraft:placement_filter": { conditions: [{ allowed_faces: ["side"] }] } },
    },
  ],
};

const blockFile = (block: object) => ({
  "blocks/b.json": `// A comment\n${JSON.stringify({ "minecraft:block": block })}`,
});

/** A row of blocks along z, as the game writes a structure. */
function structureFile(...blocks: [string, Record<string, nbt.Tags[nbt.TagType]>][]): Buffer {
  const ints = (value: number[]) => ({ type: "int", value });
  const palette = blocks.map(([name, states]) => ({ name: nbt.string(name), states: nbt.comp(states) }));
  const structure = nbt.comp({
    block_indices: {
      type: "list",
      value: { type: "list", value: [ints([...blocks.keys()]), ints(blocks.map(() => -1))] },
    },
    palette: nbt.comp({ default: nbt.comp({ block_palette: nbt.list(nbt.comp(palette)) }) }),
  });
  const file = nbt.comp({ size: { type: "list", value: ints([1, 1, blocks.length]) }, structure }, "");
  return nbt.writeUncompressed(file as unknown as nbt.NBT, "little");
}

const ROW = structureFile(
  ["t:lamp", { "t:lit": nbt.byte(1) }],
  ["minecraft:fence", { wood_type: nbt.string("birch") }],
);
const lampPack = writeProbe("", { ...blockFile(LAMP), "structures/t/row.mcstructure": ROW });

describe("custom blocks", () => {
  it("have their states, tags, item and room for water", async () => {
    const { js } = await probe({ packs: [lampPack] });
    expect(js(`block("t:lamp").getAllStates()`)).toEqual({
      "t:lit": false,
      "t:north_level": 1,
      "minecraft:cardinal_direction": "south",
    });
    expect(js(`[false, true].map((lit) => block("t:lamp", { "t:lit": lit }).getTags())`)).toEqual([
      ["t:light"],
      ["t:hot", "t:light"],
    ]);
    const facts = `[block("t:lamp").canContainLiquid("Water"), new ItemStack("t:lamp").maxAmount, mc.BlockStates.get("t:north_level").validValues]`;
    expect(js(facts)).toEqual([true, 64, [1, 2, 3]]);
    expect((await probe()).js(`thrown(() => block("t:lamp"))`)).toBe("Error");
  });

  it.each([
    ["t:lamp", "0, 63, 0", "grass_block", []],
    ["t:lamp", "0, 63, 0", "glass", ["t:lamp"]],
    ["t:lamp", "1, 64, 0", "air", []],
    ["t:lamp[t:lit=true]", "0, 63, 0", "air", []],
    ["t:lamp[t:lit=true]", "1, 64, 0", "air", ["t:lamp"]],
  ])("follow their placement filter: %s with %s set to %s drops %j", async (lamp, at, block, drops) => {
    const { game, js, id } = await probe({ packs: [lampPack] });
    game.play(`@fill stone 1 64 0 1 64 0\n@place 0 64 0 ${lamp}`);
    js(`d.setBlockType(v(${at}), "${block}")`);
    game.runUntilIdle();
    expect([game.drops.map(({ typeId }) => typeId), id(0, 64, 0)]).toEqual([
      drops,
      drops.length > 0 ? "air" : "t:lamp",
    ]);
  });

  it("turn by their built-in states only, and come back from a save", async () => {
    const { game, js } = await probe({ packs: [lampPack] });
    game.run("@fill t:lamp[t:north_level=2] 0 64 0 0 64 0");
    js(`sm.place(sm.createFromWorld("t:s", d, v(0, 64, 0), v(0, 64, 0)), d, v(5, 64, 0), { rotation: "Rotate90" })`);
    const reopened = await probe({ packs: [lampPack], save: game.exportSave() });
    const turned = `block("t:lamp", { "t:north_level": 2, "minecraft:cardinal_direction": "west" })`;
    expect(reopened.js(`d.getBlock(v(5, 64, 0)).permutation === ${turned}`)).toBe(true);
  });

  it.each([
    [{ description: { identifier: "minecraft:lamp" } }, /b\.json.*own namespace/],
    [
      { description: { identifier: "t:a", states: { "t:n": { values: { min: 0, max: 1e9 } } } } },
      /t:n needs from 1 to 16/,
    ],
    [{ ...LAMP, permutations: [{ condition: "q.is_raining" }] }, /Unexpected q.is_raining/],
  ])("are refused with the cause when the file is wrong: %#", async (block, cause) => {
    await expect(Game.start({ packs: [writeProbe("", blockFile(block))] })).rejects.toThrow(cause);
  });

  it.each([
    ["q.block_state('n') >= 2 && query.block_state('s') == 'up'", true],
    ["q.block_state('b') == false || !(q.block_state('n') != -1)", false],
    ["q.all_tags('a', 'z') || q.any_tag('z', 'a') && q.block_state('b') == true", true],
    ["q.all_tags('a', 'z')", false],
  ])("evaluate the condition %s", (source, result) => {
    expect(compileCondition(source)({ states: { n: 2, s: "up", b: true }, tags: ["a"] })).toBe(result);
  });
});

describe("an .mcpack", () => {
  function zipped(name: string, root: string): string {
    const files = ["manifest.json", "scripts/main.js", "blocks/b.json", "structures/t/row.mcstructure"];
    const entries = files.map((file) => [root + file, readFileSync(path.join(lampPack, file))]);
    writeFileSync(path.join(scratch, name), zipSync(Object.fromEntries(entries)));
    return path.join(scratch, name);
  }

  it.each([
    ["newest", ""],
    ["oldest", "inner/"],
  ] as const)("gives its script, blocks and structures to the %s game from the folder '%s'", async (game, root) => {
    const { js } = await probe({ packs: [zipped(`${game}.mcpack`, root)], game });
    const read = `const at = (z) => sm.get("t:row").getBlockPermutation(v(0, 0, z));`;
    expect(js(`${read} [at(0) === block("t:lamp", { "t:lit": true }), at(1) === block("birch_fence")]`)).toEqual([
      true,
      true,
    ]);
  });

  it("is refused if it is no archive or has no manifest", async () => {
    writeFileSync(path.join(scratch, "text.mcpack"), "text");
    await expect(Game.start({ packs: [path.join(scratch, "text.mcpack")] })).rejects.toThrow(/as an \.mcpack/);
    await expect(Game.start({ packs: [zipped("deep.mcpack", "a/b/")] })).rejects.toThrow(/No manifest\.json/);
  });
});

describe("@load", () => {
  it("reads a gzipped file and upgrades its blocks", async () => {
    const { game, id } = await probe({ packs: [lampPack] });
    writeFileSync(path.join(scratch, "row.gz"), gzipSync(ROW));
    game.run(`@load "${path.join(scratch, "row.gz")}" 0 64 0`);
    expect([id(0, 64, 0), id(0, 64, 1)]).toEqual(["t:lamp", "birch_fence"]);
  });

  it.skipIf(!existsSync(SHARED))("leaves no old id in real builds or land", () => {
    const builds = readdirSync(path.join(SHARED, "builds")).filter((file) => file.endsWith(".mcstructure"));
    const known = new Set(blockIds("oldest"));
    for (const file of [...builds.map((name) => `builds/${name}`), "land/forest_1_1.mcstructure.gz"]) {
      const cells = [...new Set(readMcstructure(readFileSync(path.join(SHARED, file))).cells)].filter(Boolean);
      expect(
        cells.map((cell) => permutationOf(cell).id).filter((id) => !known.has(id)),
        file,
      ).toEqual([]);
    }
  });
});
