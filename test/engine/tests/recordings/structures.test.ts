import { writeUncompressed } from "prismarine-nbt";
import { beforeEach, expect, it } from "vitest";
import { sharedProbe, writeProbe } from "../harness";

const ints = (...value: number[]) => ({ type: "int", value });
const compound = (value: object) => ({ type: "compound", value });
const list = (value: object) => ({ type: "list", value });

/** A file of two cells along x: glass, and an empty one. */
const FILE = compound({
  size: list(ints(2, 1, 1)),
  structure: compound({
    block_indices: list(list([ints(0, -1), ints(-1, -1)])),
    palette: compound({
      default: compound({
        block_palette: list(compound([{ name: { type: "string", value: "minecraft:glass" }, states: compound({}) }])),
      }),
    }),
  }),
});
const file = writeUncompressed({ name: "", ...FILE } as Parameters<typeof writeUncompressed>[0], "little");
const shared = sharedProbe({ packs: [writeProbe("", { "structures/pack/pair.mcstructure": file })] });
const { js, id, value } = shared;

beforeEach(() => {
  shared.game.structures.clear();
  shared.game.play(
    "@fill air 0 64 0 15 65 15\n@fill stone 0 64 0 0 64 0\n@fill oak_log[pillar_axis=x] 1 64 0 1 64 0\n@fill glass 2 64 1 2 64 1",
  );
  js(`kept.s = sm.createFromWorld("t:s", d, v(0, 64, 0), v(2, 65, 1))`);
});

it("S1 an unknown id is neither found nor deleted", () => {
  expect(js(`[typeof sm.get("t:no"), sm.delete("t:no")]`)).toEqual(["undefined", false]);
});

it("S2 the corners of a capture come in either order", () => {
  const size = { x: 3, y: 2, z: 2 };
  expect(js(`[kept.s.size, sm.createFromWorld("t:r", d, v(2, 65, 1), v(0, 64, 0)).size]`)).toEqual([size, size]);
});

it("S3 a new id must be free and have a namespace", () => {
  const code = `const capture = (id) => () => sm.createFromWorld(id, d, v(0, 0, 0), v(0, 0, 0));
    [capture("t:s"), capture("bare"), () => kept.s.saveAs("t:s")].map(thrown)`;
  expect(js(code)).toEqual(Array(3).fill("InvalidArgumentError"));
});

it("S4 structures in memory are listed with the saved ones", () => {
  js(`sm.createFromWorld("t:m", d, v(0, 0, 0), v(0, 0, 0), { saveMode: "Memory" })`);
  expect(js("sm.getWorldStructureIds().sort()")).toEqual(["t:m", "t:s"]);
});

it("S5 one id gives one object, even among many that are dropped", () => {
  js(`for (let i = 0; i < 300; i++) sm.get("pack:pair").size, d.getBlock(v(0, 0, 0))`);
  expect(js(`[sm.get("t:s") === kept.s, sm.get("pack:pair") === sm.get("pack:pair")]`)).toEqual([true, true]);
});

it("S6 captured air is a block like any other", () => {
  const ids = js("[0, 1, 2].map((x) => kept.s.getBlockPermutation(v(x, 0, 0)).type.id)");
  expect(ids).toEqual(["minecraft:stone", "minecraft:oak_log", "minecraft:air"]);
});

it("S7 a cell outside the structure is refused", () => {
  const code = `[() => kept.s.getBlockPermutation(v(3, 0, 0)), () => kept.s.getBlockPermutation(v(-1, 0, 0)),
    () => kept.s.setBlockPermutation(v(0, 2, 0), block("dirt"))].map(thrown)`;
  expect(js(code)).toEqual(Array(3).fill("InvalidArgumentError"));
});

it("S8 a cell can be set and emptied", () => {
  const read = `sm.get("t:s").getBlockPermutation(v(0, 0, 0))`;
  expect(js(`kept.s.setBlockPermutation(v(0, 0, 0), block("dirt")); ${read}.type.id`)).toBe("minecraft:dirt");
  expect(js(`kept.s.setBlockPermutation(v(0, 0, 0)); typeof ${read}`)).toBe("undefined");
});

it("S9 a placement in a loaded chunk is done when the call returns", () => {
  expect(js(`sm.place("t:s", d, v(8, 64, 8)); d.getBlock(v(9, 64, 8)).typeId`)).toBe("minecraft:oak_log");
});

it("S10 a quarter turn is clockwise and turns a log", () => {
  js(`sm.place("t:s", d, v(8, 64, 8), { rotation: "Rotate90" })`);
  expect([id(9, 64, 8), id(9, 64, 9), id(8, 64, 10)]).toEqual(["stone", "oak_log", "glass"]);
  expect(value("@block 9 64 9")).toMatchObject({ states: { pillar_axis: "z" } });
});

it("S11 a placement without blocks leaves the world's", () => {
  js(`d.setBlockType(v(8, 64, 8), "gold_block"); sm.place("t:s", d, v(8, 64, 8), { includeBlocks: false })`);
  expect(id(8, 64, 8)).toBe("gold_block");
});

it("S12 an unknown id cannot be placed", () => {
  expect(js(`thrown(() => sm.place("t:no", d, v(8, 64, 8)))`)).toBe("InvalidStructureError");
});

it("S13 an empty structure has no blocks, and is listed", () => {
  expect(js(`typeof sm.createEmpty("t:e", v(2, 2, 2)).getBlockPermutation(v(0, 0, 0))`)).toBe("undefined");
  expect(js("sm.getWorldStructureIds()")).toContain("t:e");
});

it("S14 an empty cell of a pack's file leaves the world's block", () => {
  js(`d.fillBlocks(box(8, 64, 8, 9, 64, 8), "dirt"); sm.place("pack:pair", d, v(8, 64, 8))`);
  expect([id(8, 64, 8), id(9, 64, 8)]).toEqual(["glass", "dirt"]);
});

it("S15 deleting a structure makes its object invalid", () => {
  expect(js(`[sm.delete("t:s"), kept.s.isValid, thrown(() => kept.s.size)]`)).toEqual([
    true,
    false,
    "InvalidStructureError",
  ]);
});

it("S16 a pack's structure cannot be deleted, and is listed apart", () => {
  expect(js(`thrown(() => sm.delete("pack:pair"))`)).toBe("InvalidArgumentError");
  expect(js("[sm.getWorldStructureIds(), sm.getPackStructureIds()]")).toEqual([["t:s"], ["pack:pair"]]);
});
