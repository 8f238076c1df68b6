import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { probe, writeProbe } from "./harness";

const BOTH = [true, false];
const BUILDS = path.resolve(__dirname, "../../../../shared/builds");
const CAPTURE = `kept.s = sm.createFromWorld("t:s", d, v(0, 64, 0), v(1, 64, 0));`;

describe("structures", () => {
  it("are at most 64 by 384 by 64, inside the world's height", async () => {
    const { js } = await probe();
    const corners = `[v(63, 319, 63), v(64, 0, 0), v(0, 0, 64), v(0, 320, 0)]`;
    const outcomes = js(`${corners}.map((to, i) => thrown(() => sm.createFromWorld("t:s" + i, d, v(0, -64, 0), to)))`);
    expect(outcomes).toEqual(["nothing", ...Array(3).fill("InvalidArgumentError")]);
  });

  it("need an unused id with a namespace and no spaces", async () => {
    const { js } = await probe();
    const outcomes = js(`["t:a", "t:a", "a", "t:a b"].map((id) => thrown(() => sm.createEmpty(id, v(1, 1, 1))))`);
    expect(outcomes).toEqual(["nothing", ...Array(3).fill("InvalidArgumentError")]);
  });

  it("are deleted once, after which their handles throw", async () => {
    const { js } = await probe();
    expect(js(`${CAPTURE} [sm.delete("t:s"), sm.delete("t:s"), kept.s.isValid]`)).toEqual([true, false, false]);
    expect(js(`[kept.s, "t:s"].map((s) => thrown(() => sm.place(s, d, v(0, 0, 0))))`)).toEqual(
      Array(2).fill("InvalidStructureError"),
    );
  });

  it("survive a restart only as they were last saved to the world", async () => {
    const { game, js } = await probe();
    js(`${CAPTURE} sm.createEmpty("t:memory", v(2, 2, 2)); kept.s.setBlockPermutation(v(0, 0, 0), block("dirt"));
      kept.s.saveAs("t:copy"); kept.s.saveToWorld(); kept.s.setBlockPermutation(v(0, 0, 0), block("sand"))`);
    expect(game.cost().storedCells).toBe(12);
    game.restart();
    expect(
      js(`sm.getWorldStructureIds().map((id) => id + " " + sm.get(id).getBlockPermutation(v(0, 0, 0)).type.id)`),
    ).toEqual(["t:s minecraft:dirt", "t:copy minecraft:dirt"]);
  });

  it("leave the world alone at empty cells, and refuse structure_void and wet air", async () => {
    const { js, id } = await probe();
    js(`${CAPTURE} kept.s.setBlockPermutation(v(0, 0, 0), undefined); sm.place(kept.s, d, v(0, 60, 0))`);
    expect([id(0, 60, 0), id(1, 60, 0)]).toEqual(["stone", "air"]);
    const edits = `[["structure_void", false], ["air", true]]`;
    expect(
      js(`${edits}.map(([id, wet]) => thrown(() => kept.s.setBlockPermutation(v(0, 0, 0), block(id), wet)))`),
    ).toEqual(Array(2).fill("InvalidArgumentError"));
  });

  it("hold a structure void as an empty cell", async () => {
    const { game, js, id } = await probe();
    game.run("@fill structure_void 0 64 0 0 64 0");
    expect(js(`${CAPTURE} sm.place(kept.s, d, v(0, 60, 0)); kept.s.getBlockPermutation(v(0, 0, 0))`)).toBeUndefined();
    expect([id(0, 60, 0), id(1, 60, 0)]).toEqual(["stone", "air"]);
  });

  it("carry items, text and water", async () => {
    const { game, js, value } = await probe();
    game.play("@chest 0 64 0 apple 3\n@sign 1 64 0 Hello");
    js(`d.getBlock(v(0, 64, 0)).setWaterlogged(true); ${CAPTURE} sm.place(kept.s, d, v(15, 64, 9))`);
    expect(value("@hash 15 64 9 16 64 9")).toBe(value("@hash 0 64 0 1 64 0"));
    expect(js(`d.getBlock(v(16, 64, 9)).getComponent("sign").getText()`)).toBe("Hello");
  });

  it.each(BOTH)("throw when captured from unloaded chunks, or else hold air: %s", async (captureUnloadedThrows) => {
    const { js } = await probe({ quirks: { captureUnloadedThrows } });
    const code = `const s = sm.createFromWorld("t:s", d, v(79, 0, 0), v(80, 0, 0));
      [0, 1].map((x) => s.getBlockPermutation(v(x, 0, 0)).type.id)`;
    if (captureUnloadedThrows) expect(() => js(code)).toThrow(/unloaded/);
    else expect(js(code)).toEqual(["minecraft:stone", "minecraft:air"]);
  });

  it("wait to be placed until their chunks load", async () => {
    const { game, js, id } = await probe();
    js(`${CAPTURE} sm.place(kept.s, d, v(500, 0, 0))`);
    game.tick(5);
    expect(id(500, 0, 0)).toBe("stone");
    game.play("@tp 500 64 0\n@tick 1");
    expect(id(500, 0, 0)).toBe("air");
  });

  it.each(BOTH)("keep the data of the same block that they land on: %s", async (sameBlockKeepsData) => {
    const { game, js, value } = await probe({ quirks: { sameBlockKeepsData } });
    game.play("@chest 0 64 0 apple 1\n@chest 5 64 0 stick 1");
    js(`${CAPTURE} sm.place(kept.s, d, v(5, 64, 0))`);
    expect(value("@items 5 64 0")).toMatchObject([
      { typeId: sameBlockKeepsData ? "minecraft:stick" : "minecraft:apple" },
    ]);
  });

  it.each(BOTH)("keep the data of an edited cell: %s", async (editedCellKeepsData) => {
    const { game, js, value } = await probe({ quirks: { editedCellKeepsData } });
    game.play("@chest 0 64 0 apple 1\n@chest 1 64 0 stick 1");
    js(`${CAPTURE} kept.s.setBlockPermutation(v(0, 0, 0), block("chest")); sm.place(kept.s, d, v(5, 64, 0))`);
    expect(value("@items 5 64 0")).toHaveLength(editedCellKeepsData ? 1 : 0);
    expect(value("@items 6 64 0")).toHaveLength(1);
  });

  it("add fresh entities at every placement, with or without blocks", async () => {
    const { js, id } = await probe();
    js(`d.spawnEntity("pig", v(0.5, 64, 0.5)).addTag("mine"); ${CAPTURE}
      for (const includeEntities of [true, true, false]) sm.place(kept.s, d, v(5, 60, 0), { includeBlocks: false, includeEntities })`);
    expect(js(`d.getEntities({ tags: ["mine"] }).map((e) => e.location.x)`)).toEqual([0.5, 5.5, 5.5]);
    expect(id(5, 60, 0)).toBe("stone");
  });
});

describe("turning", () => {
  it.each([
    ["oak_stairs[weirdo_direction=0]", { weirdo_direction: 2 }],
    ["oak_log[pillar_axis=x]", { pillar_axis: "z" }],
    ["standing_sign[ground_sign_direction=13]", { ground_sign_direction: 1 }],
    ["rail[rail_direction=6]", { rail_direction: 7 }],
    ["hopper[facing_direction=2]", { facing_direction: 5 }],
    ["chest[minecraft:cardinal_direction=west]", { "minecraft:cardinal_direction": "north" }],
    [
      "cobblestone_wall[wall_connection_type_east=tall]",
      { wall_connection_type_south: "tall", wall_connection_type_east: "none" },
    ],
    // A correct turn would give 2.
    ["trapdoor[direction=0]", { direction: 1 }],
  ])("takes %s a quarter clockwise", async (block, states) => {
    const { game, js, value } = await probe();
    game.run(`@fill ${block} 1 64 0 1 64 0`);
    js(`sm.place(sm.createFromWorld("t:s", d, v(0, 64, 0), v(1, 64, 2)), d, v(10, 64, 10), { rotation: "Rotate90" })`);
    expect(value("@block 12 64 11")).toMatchObject({ states });
  });

  it("turns a fence's connections, and mirrors a stair's corner", async () => {
    const { game, js, value } = await probe();
    game.play(
      "@fill oak_fence[minecraft:connection_north=true] 0 64 0 0 64 0\n@fill oak_stairs[minecraft:corner=inner_left] 1 64 0 1 64 0",
    );
    js(
      `${CAPTURE} sm.place(kept.s, d, v(10, 64, 0), { rotation: "Rotate90" }); sm.place(kept.s, d, v(20, 64, 0), { mirror: "X" })`,
    );
    expect(value("@block 10 64 0")).toMatchObject({
      states: { "minecraft:connection_north": false, "minecraft:connection_east": true },
    });
    expect(value("@block 21 64 0")).toMatchObject({ states: { "minecraft:corner": "inner_right" } });
  });

  it.each(BOTH)("mirrors x for X, or else z, and swaps a door's hinge: %s", async (mirrorFirst) => {
    const { game, js, value } = await probe({ quirks: { mirrorFirst } });
    game.run("@place 0 64 0 wooden_door");
    js(`sm.place(sm.createFromWorld("t:s", d, v(0, 64, 0), v(1, 65, 1)), d, v(10, 64, 10), { mirror: "X" })`);
    expect(value(mirrorFirst ? "@block 11 64 10" : "@block 10 64 11")).toMatchObject({
      states: { door_hinge_bit: true },
    });
  });
});

describe.skipIf(!existsSync(BUILDS))("real builds", () => {
  it("come back whole from a capture, a fill and a placement", async () => {
    const files = readdirSync(BUILDS).filter((file) => file.endsWith(".mcstructure"));
    expect(files.length).toBeGreaterThan(0);
    for (const file of files) {
      const { game, js, value } = await probe();
      game.play(`@load "${path.join(BUILDS, file)}" -9 64 -9\n@load "${path.join(BUILDS, file)}" 1000 100 1003`);
      const before = value("@hash -9 64 -9 54 123 54");
      expect(value("@hash 1000 100 1003 1063 159 1066"), file).toBe(before);
      js(`kept.s = sm.createFromWorld("t:s", d, v(-9, 64, -9), v(54, 123, 54));
        sm.place(sm.createFromWorld("t:air", d, v(-9, 200, -9), v(54, 259, 54)), d, v(-9, 64, -9))`);
      expect(value("@hash -9 64 -9 54 123 54"), file).not.toBe(before);
      js(`sm.place(kept.s, d, v(-9, 64, -9))`);
      expect([value("@hash -9 64 -9 54 123 54"), game.drops], file).toEqual([before, []]);
    }
  });

  it.each([
    ["waterlogged_stairs", 1],
    ["minecart_sorter", 7],
    ["all_decorative", 40],
  ])("keep the water of %s, read from a pack's folder", async (name, wet) => {
    const files = { "structures/t/build.mcstructure": readFileSync(path.join(BUILDS, `${name}.mcstructure`)) };
    const { js } = await probe({ packs: [writeProbe("", files)] });
    const code = `const s = sm.get("t:build"), { x, y, z } = s.size;
      [...box(0, 0, 0, x - 1, y - 1, z - 1).getBlockLocationIterator()].filter((at) => s.getIsWaterlogged(at)).length`;
    expect(js(code)).toBe(wet);
  });
});
