import { describe, expect, test } from "vitest";
import { VANILLA_TYPES } from "../engine/world/block-types";
import { open } from "../library/harness";
import { openTable, type Table } from "../support/table";

const GAMES = (["oldest", "newest"] as const).flatMap((game) =>
  [true, false].map((oldStateWins) => ({ game, quirks: { oldStateWins } })),
);
const CELL = "2 70 2 2 70 2";
const TOP = "minecraft:vertical_half=top";
const EAST = "minecraft:cardinal_direction=east";

/** Rewrites the one saved block in the history, as if another version had saved it. */
function rewriteSavedBlock(table: Table, block: [string, object]) {
  const properties = table.game.properties() as Record<string, string>;
  const [key] = Object.keys(properties).filter((id) => String(properties[id]).includes("minecraft:gold_block"));
  const json = properties[key].replace(/^\d+:\d+:/, "").replace('["minecraft:gold_block",{}]', JSON.stringify(block));
  properties[key] = `${parseInt(properties[key])}:${json.length}:${json}`;
}

describe.each(GAMES)("on the $game game, where the old name wins is $quirks.oldStateWins", (options) => {
  test("a pattern gives the type that it names, with the states that it should", async () => {
    const table = await openTable(options);
    for (const [before, pattern, after] of [
      ["white_wool", "^red_wool", "red_wool"],
      ["granite", "^stone", "stone"],
      ["oak_wood[pillar_axis=x]", "^stripped_birch_wood", "stripped_birch_wood[pillar_axis=x]"],
      [`oak_slab[${TOP}]`, "^spruce_slab", `spruce_slab[${TOP}]`],
      [`oak_slab[${TOP}]`, "^resin_brick_slab", `resin_brick_slab[${TOP}]`],
      [`oak_slab[${TOP}]`, "^birch_slab[vertical_half=bottom]", "birch_slab[top_slot_bit=false]"],
      [`oak_slab[${TOP}]`, "^birch_slab[top_slot_bit=false]", "birch_slab[top_slot_bit=false]"],
      [`furnace[${EAST}]`, "^smoker", `smoker[${EAST}]`],
      ["oak_stairs[weirdo_direction=2]", "^stone_stairs", "stone_stairs[weirdo_direction=2]"],
      ["trapdoor[direction=3]", "^fence_gate", "fence_gate[minecraft:cardinal_direction=south]"],
      ["air", "oak_slab[vertical_half=top]", `oak_slab[${TOP}]`],
      ["air", "oak_slab[top_slot_bit=true]", `oak_slab[${TOP}]`],
      ["air", "birch_slab[vertical_half=top,top_slot_bit=true,wood_type=birch]", `birch_slab[${TOP}]`],
      ["air", "furnace[facing_direction=5]", `furnace[${EAST}]`],
    ]) {
      table.say(`@fill ${before} ${CELL}`);
      const hash = table.hash(CELL);
      table.on(CELL, `/set "${pattern}"`);
      expect(table.count(after, CELL), `${before} and ${pattern}`).toBe(1);
      table.say("/undo");
      expect(table.hash(CELL)).toBe(hash);
    }
  });

  test("a mask matches by either name, and only its own type", async () => {
    const table = await openTable(options);
    table.say(`@fill oak_slab[${TOP}] 0 70 0 2 70 0`, "@fill oak_slab 3 70 0 4 70 0");
    table.say(`@fill birch_slab[${TOP}] 5 70 0 8 70 0`);
    const count = (mask: string) => /\d+/.exec(table.on("0 70 0 8 70 0", `/count "${mask}"`))?.[0];
    const masks = ["vertical_half=top", "top_slot_bit=true", "top_slot_bit=false", "wood_type=oak"];
    expect(masks.map((states) => count(`oak_slab[${states}]`))).toEqual(["3", "3", "2", "5"]);
  });

  test("a state that would change the type or another state is refused, with today's names as hints", async () => {
    const table = await openTable(options);
    for (const [text, message] of [
      ["white_wool[color=red]", "color=red would turn white_wool into red_wool. Name that block instead."],
      ["^stone[stone_type=granite]", "would turn stone into granite"],
      ["white_wool[color=mauve]", 'cannot be "mauve". Leave that state out'],
      ["oak_slab[vertical_half=top,top_slot_bit=false]", "top_slot_bit=false contradicts vertical_half=top"],
      ["oak_slab[half=top]", "Its states are vertical_half."],
      ["stone[half=top]", "It has no states."],
      ["furnace[facing_direction=0]", "Use cardinal_direction, which can be south, west, north, east."],
    ]) {
      expect(table.on(CELL, `/set "${text}"`)).toContain(message);
      expect(table.say(`/count "${text.replace("^", "")}"`)).toContain(message);
    }
    expect(table.id("2 70 2")).toBe("air");
  });

  test("a saved block keeps its type, whatever names its record has", async () => {
    const table = await openTable(options);
    const half = "minecraft:vertical_half";
    for (const [id, states, block] of [
      ["red_wool", { color: "white" }, "red_wool"],
      ["granite", {}, "granite"],
      ["birch_slab", { [half]: "top", top_slot_bit: false, wood_type: "oak" }, `birch_slab[${TOP}]`],
      ["birch_slab", { top_slot_bit: false, [half]: "top" }, `birch_slab[${TOP}]`],
      ["birch_slab", { top_slot_bit: true }, `birch_slab[${TOP}]`],
      ["oak_stairs", { weirdo_direction: 2 }, "oak_stairs[weirdo_direction=2]"],
      ["oak_stairs", { "minecraft:corner": "none", weirdo_direction: 3 }, "oak_stairs[weirdo_direction=3]"],
      ["oak_log", { some_later_state: 1, pillar_axis: "z" }, "oak_log[pillar_axis=z]"],
    ] as const) {
      table.on(CELL, "/clearhistory", `@fill gold_block ${CELL}`, "/set glass");
      rewriteSavedBlock(table, [`minecraft:${id}`, states]);
      table.say("@restart", "/undo");
      expect(table.count(block, CELL), JSON.stringify([id, states])).toBe(1);
    }
  });

  test("a form offers today's states, `^` only for a block that has some, and no tags of tools", async () => {
    const table = await openTable(options);
    const formOf = (...labels: string[]) => {
      table.say("/strata", ...labels.map((label) => `@pick ${label}`));
      return JSON.stringify(table.game.screen.form);
    };
    table.on(CELL, `@fill birch_slab[${TOP}] 0 65 5 0 65 5`, "@hold red_wool");
    const fill = formOf("Fill");
    expect(fill.match(/[^"]*turned like[^"]*/gi)).toEqual([expect.stringContaining("Birch Slab")]);
    table.say(`@submit ${JSON.stringify(fill.match(/[^"]*exactly[^"]*/))}`);
    expect(table.count(`birch_slab[${TOP}]`, CELL)).toBe(1);
    expect(table.say("/history")).not.toMatch(/top_slot_bit|wood_type/);
    table.say("@hold oak_log");
    expect(formOf("More", "Global mask").match(/Tagged \w+/g)).toEqual(["Tagged log", "Tagged oak", "Tagged wood"]);
  });
});

test.each(["oldest", "newest"] as const)("each block of the %s game has just the states it stores", async (version) => {
  const { game, now } = await open({ game: version });
  const types = [...VANILLA_TYPES[version].values()];
  for (let first = 0; first < types.length; first += 100) {
    const some = types.slice(first, first + 100);
    const found = now(
      ({ strata, mc }, ids) => ids.map((id) => strata.currentStates(mc.BlockPermutation.resolve(id))),
      some.map(({ id }) => id),
    );
    expect(found).toEqual(some.map(({ defaults }) => defaults));
    game.tick();
  }
});

test("edits that were saved on the oldest game are undone and redone on the newest", async () => {
  const row = "0 70 0 5 70 0";
  const old = await openTable({ game: "oldest" });
  const hashes = ["oak_stairs[weirdo_direction=2]", "^granite", "birch_slab[vertical_half=top]", "oak_fence"].map(
    (pattern) => (old.on(row, `/set "${pattern}"`), old.hash(row)),
  );
  const table = await openTable({ game: "newest", save: old.game.exportSave() });
  const after = (command: string) => (table.say(command), table.hash(row));
  expect(["/undo", "/undo", "/undo", "/redo 3"].map(after)).toEqual([2, 1, 0, 3].map((step) => hashes[step]));
});
