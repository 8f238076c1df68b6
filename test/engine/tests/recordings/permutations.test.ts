import { describe, expect, it } from "vitest";
import { probe } from "../harness";

const Z_LOG = `block("oak_log", { pillar_axis: "z" })`;
const ask = async (code: string) => (await probe()).js(code);
const statesOf = (...ids: string[]) => ask(`${JSON.stringify(ids)}.map((id) => block(id).getAllStates())`);

describe("a real server's permutations", () => {
  it("P1: a log has its axis and its legacy type", async () => {
    expect(await statesOf("oak_log")).toEqual([{ pillar_axis: "y", old_log_type: "oak" }]);
  });

  it("P2: stone, planks and dirt each have a legacy state", async () => {
    expect(await statesOf("stone", "oak_planks", "dirt")).toEqual([
      { stone_type: "stone" },
      { wood_type: "oak" },
      { dirt_type: "normal" },
    ]);
  });

  it("P3: grass blocks, glass and air have no states", async () => {
    expect(await statesOf("grass_block", "glass", "air")).toEqual([{}, {}, {}]);
  });

  it("P4: resolve throws for an unknown type or state", async () => {
    expect(await ask(`[() => block("t:no"), () => block("oak_log", { nothing: 1 })].map(thrown)`)).toEqual([
      "Error",
      "Error",
    ]);
  });

  it("P5: resolve takes an unknown word as the default", async () => {
    expect(await ask(`block("oak_log", { pillar_axis: "w" }).getState("pillar_axis")`)).toBe("y");
  });

  it("P6: a state that the block lacks is undefined", async () => {
    expect(await ask(`block("stone").getState("pillar_axis") === undefined`)).toBe(true);
  });

  it("P7: withState leaves the original as it was", async () => {
    const axes = `const z = ${Z_LOG}; [z.withState("pillar_axis", "y"), z].map((log) => log.getState("pillar_axis"))`;
    expect(await ask(axes)).toEqual(["y", "z"]);
  });

  it("P8: withState takes an unknown word or a number as the default", async () => {
    expect(
      await ask(`["w", 1].map((axis) => ${Z_LOG}.withState("pillar_axis", axis).getState("pillar_axis"))`),
    ).toEqual(["y", "y"]);
  });

  it("P9: withState throws for an unknown name or a number out of range", async () => {
    const changes = `[["nothing", 1], ["growth", 99], ["growth", 5]]`;
    expect(await ask(`${changes}.map((args) => thrown(() => block("wheat").withState(...args)))`)).toEqual([
      "Error",
      "Error",
      "nothing",
    ]);
  });

  it("P10: BlockTypes has one object for each known id", async () => {
    const answers = `const get = (id) => mc.BlockTypes.get(id); [get("stone").id, get("t:no") === undefined, get("stone") === get("stone")]`;
    expect(await ask(answers)).toEqual(["minecraft:stone", true, true]);
  });

  it("P11: BlockStates lists a state's values in the game's order", async () => {
    expect(await ask(`["pillar_axis", "open_bit", "age"].map((id) => mc.BlockStates.get(id).validValues)`)).toEqual([
      ["y", "x", "z"],
      [false, true],
      [...Array(16).keys()],
    ]);
  });

  it("P12: a door has its direction under both names", async () => {
    const bits = { open_bit: false, upper_block_bit: false, door_hinge_bit: false };
    expect(await statesOf("dark_oak_door")).toEqual([
      { "minecraft:cardinal_direction": "south", direction: 0, ...bits },
    ]);
  });

  it("P13: stairs have a corner", async () => {
    expect(await statesOf("polished_blackstone_stairs")).toEqual([
      { "minecraft:corner": "none", weirdo_direction: 0, upside_down_bit: false },
    ]);
  });

  it("P14: wool takes another colour, and with it another type", async () => {
    const changed = `const wool = block("lime_wool").withState("color", "white"); [wool.getState("color"), wool.type.id]`;
    expect(await ask(changed)).toEqual(["white", "minecraft:white_wool"]);
  });

  it("P15: carpets, beacons, lecterns and resin clumps hold water, but not sea lanterns", async () => {
    const ids = `["blue_carpet", "beacon", "lectern", "resin_clump", "sea_lantern"]`;
    expect(await ask(`${ids}.map((id) => block(id).canContainLiquid("Water"))`)).toEqual([
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  it("P16: stone resolves with each of its seven legacy types", async () => {
    const types = ["stone", "granite", "granite_smooth", "diorite", "diorite_smooth", "andesite", "andesite_smooth"];
    expect(
      await ask(`${JSON.stringify(types)}.map((stone_type) => block("stone", { stone_type }).getState("stone_type"))`),
    ).toEqual(types);
  });

  it("P17: a slab's half follows its old name", async () => {
    expect(await ask(`block("acacia_slab").withState("top_slot_bit", true).getState("minecraft:vertical_half")`)).toBe(
      "top",
    );
  });

  it("P18: the newer planks lack the wood tag", async () => {
    const tagged = `["oak", "mangrove", "crimson", "warped"].filter((wood) => block(wood + "_planks").hasTag("wood"))`;
    expect(await ask(tagged)).toEqual(["oak"]);
  });
});
