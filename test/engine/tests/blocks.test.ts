import { describe, expect, it } from "vitest";
import { probe } from "./harness";

const BOTH = [true, false];

describe("fillBlocks", () => {
  it("takes 32,768 cells, and changes nothing when given more", async () => {
    const { js, value } = await probe();
    expect(js(`thrown(() => d.fillBlocks(box(0, 64, 0, 31, 96, 31), "dirt"))`)).toBe("Error");
    expect(value("@count dirt 0 64 0 31 96 31")).toBe(0);
    expect(js(`d.fillBlocks(box(-7, 64, -7, 24, 95, 24), "dirt").getCapacity()`)).toBe(32768);
    expect(value("@count dirt -20 60 -20 40 99 40")).toBe(32768);
  });

  it.each(BOTH)("counts a list's bounding box against the cap: %s", async (fillCapCountsBox) => {
    const { js } = await probe({ quirks: { fillCapCountsBox } });
    const outcome = js(`thrown(() => d.fillBlocks(new ListBlockVolume([v(0, 64, 0), v(40, 104, 40)]), "dirt"))`);
    expect(outcome).toBe(fillCapCountsBox ? "Error" : "nothing");
  });

  it.each(BOTH)("reports cells that already held the block: %s", async (fillReportsUnchanged) => {
    const { js } = await probe({ quirks: { fillReportsUnchanged } });
    expect(js(`d.fillBlocks(box(0, 62, 0, 0, 64, 0), "stone").getCapacity()`)).toBe(fillReportsUnchanged ? 3 : 1);
  });

  it("leaves out the cells that the filter rejects", async () => {
    const { js, id } = await probe();
    const fill = `d.fillBlocks(box(0, 63, 0, 0, 64, 0), "dirt", { blockFilter: { excludeTypes: ["air"] } })`;
    expect(js(`[...${fill}.getBlockLocationIterator()]`)).toEqual([{ x: 0, y: 63, z: 0 }]);
    expect([id(0, 63, 0), id(0, 64, 0)]).toEqual(["dirt", "air"]);
  });

  it.each([
    ["oldest", true, ["dirt", "stone", "air", "dirt"]],
    ["oldest", false, ["dirt", "dirt", "air", "air"]],
    ["newest", true, ["dirt", "dirt", "air", "air"]],
  ] as const)("filters on the %s game with filteredFillsWrong %s", async (game, filteredFillsWrong, expected) => {
    const { js, id } = await probe({ game, quirks: { filteredFillsWrong } });
    js(`d.fillBlocks(box(0, 63, 1, 1, 64, 1), "dirt", { blockFilter: { includeTypes: ["stone"] } })`);
    expect([id(0, 63, 1), id(1, 63, 1), id(1, 64, 1), id(0, 64, 1)]).toEqual(expected);
  });

  it("throws on unloaded chunks unless told to fill the loaded part", async () => {
    const { js, value } = await probe();
    expect(() => js(`d.fillBlocks(box(70, 64, 0, 89, 64, 0), "dirt")`)).toThrow(/UnloadedChunksError.*1 .* 2/);
    js(`d.fillBlocks(box(70, 64, 0, 89, 64, 0), "dirt", { ignoreChunkBoundErrors: true })`);
    expect(value("@count dirt 70 64 0 89 64 0")).toBe(10);
  });

  it.each(BOTH)("keeps the water in a cell: %s", async (writesKeepWater) => {
    const { game, js } = await probe({ quirks: { writesKeepWater } });
    game.blocks().set({ x: 0, y: 64, z: 0 }, "oak_fence", { waterlogged: true });
    const wetAfter = (id: string) =>
      js(`d.fillBlocks(box(0, 64, 0, 0, 64, 0), "${id}"); d.getBlock(v(0, 64, 0)).isWaterlogged`);
    expect([wetAfter("oak_stairs"), wetAfter("stone")]).toEqual([writesKeepWater, false]);
  });
});

describe("single blocks", () => {
  it("are undefined to read and throw to write in an unloaded chunk", async () => {
    const { js } = await probe();
    expect(js(`[79, 80, -64, -65].map((x) => [d.isChunkLoaded(v(x, 0, 0)), !!d.getBlock(v(x, 0, 0))].join())`)).toEqual(
      ["true,true", "false,false", "true,true", "false,false"],
    );
    expect(js(`thrown(() => d.setBlockType(v(80, 0, 0), "dirt"))`)).toBe("LocationInUnloadedChunkError");
  });

  it("reach y = 319 and no higher", async () => {
    const { js, id } = await probe();
    js(`[319, 320, -64, -65].forEach((y) => d.setBlockType(v(0, y, 0), "dirt"))`);
    expect([319, 320, -64, -65].map((y) => id(0, y, 0))).toEqual(["dirt", "air", "dirt", "air"]);
  });

  it("alias beyond 2^24", async () => {
    const { game, js } = await probe();
    game.run("@tp 16777216 64 0");
    expect(js(`d.getBlock(v(16777217, 64, 0)).x`)).toBe(16777216);
  });

  it("become waterlogged unasked when set into water", async () => {
    const { game, js, value } = await probe();
    game.run("@fill water 0 64 0 0 64 0");
    js(`d.getBlock(v(0, 64, 0)).setPermutation(block("oak_fence"))`);
    expect(value("@block 0 64 0")).toMatchObject({ id: "minecraft:oak_fence", waterlogged: true });
  });

  it("have one object for each permutation", async () => {
    const { js } = await probe();
    expect(js(`block("oak_log").withState("pillar_axis", "x") === block("oak_log", { pillar_axis: "x" })`)).toBe(true);
  });

  it("are found by a ray, with the face that it entered", async () => {
    const { game, js } = await probe();
    game.play("@tp 0.5 64 0.5\n@fill dirt -5 65 0 -5 65 0\n@look 90 0");
    const hit = js(`const hit = alex.getBlockFromViewDirection(); [hit.block.location, hit.face]`);
    expect(hit).toEqual([{ x: -5, y: 65, z: 0 }, "East"]);
    expect(js(`alex.getBlockFromViewDirection({ maxDistance: 3 })`)).toBeUndefined();
  });
});

describe("scans", () => {
  it("match types, tags and permutations", async () => {
    const { game, js } = await probe();
    game.play("@fill oak_log 0 64 0 1 64 0\n@fill oak_log[pillar_axis=x] 2 64 0 2 64 0");
    const count = (filter: string) => js(`d.getBlocks(box(0, 63, 0, 3, 64, 0), ${filter}).getCapacity()`);
    expect(count(`{ includeTypes: ["minecraft:stone"] }`)).toBe(4);
    expect(count(`{ includeTags: ["log"], excludePermutations: [block("oak_log")] }`)).toBe(1);
    expect(count("{}")).toBe(8);
  });

  it("throw on unloaded chunks unless allowed", async () => {
    const { js } = await probe();
    expect(js(`thrown(() => d.containsBlock(box(70, 0, 0, 89, 0, 0), {}))`)).toBe("UnloadedChunksError");
    expect(js(`d.getBlocks(box(70, 0, 0, 89, 0, 0), {}, true).getCapacity()`)).toBe(10);
  });
});

describe("native volumes", () => {
  it("cannot be replaced by plain objects, but can be subclassed", async () => {
    const { js } = await probe();
    expect(js(`thrown(() => d.getBlocks({ from: v(0, 0, 0), to: v(1, 1, 1) }, {}))`)).toBe("TypeError");
    const subclass = `class Mine extends BlockVolume { getCapacity() { return 0; } }`;
    expect(js(`${subclass}; d.getBlocks(new Mine(v(0, 0, 0), v(1, 1, 1)), {}).getCapacity()`)).toBe(8);
  });

  it("floor their corners, and iterate a snapshot by x, then z, then y", async () => {
    const { js } = await probe();
    const code = `const b = box(1.9, 1, 0, 0.5, 0, -0.5), cells = b.getBlockLocationIterator(); b.translate(v(9, 9, 9));
      [...cells].slice(0, 5).map(({ x, y, z }) => [x, y, z].join(""))`;
    expect(js(code)).toEqual(["00-1", "10-1", "000", "100", "01-1"]);
  });

  it("tell disjoint, contained and intersecting boxes apart", async () => {
    const { js } = await probe();
    expect(
      js(`[[5, 6], [0, 4], [4, 6]].map(([a, b]) => box(0, 0, 0, 4, 4, 4).intersects(box(a, 0, 0, b, 4, 4)))`),
    ).toEqual([0, 1, 2]);
  });

  it("hold no duplicates, and have no bounds when empty", async () => {
    const { js } = await probe();
    expect(js(`new ListBlockVolume([v(1, 2, 3), v(1.5, 2, 3), d.getBlock(v(1, 2, 3))]).getCapacity()`)).toBe(1);
    expect(js(`const l = new ListBlockVolume([]); [thrown(() => l.getMin()), l.getSpan().x]`)).toEqual(["Error", 0]);
  });
});
