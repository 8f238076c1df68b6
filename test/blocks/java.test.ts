import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NEEDS_DATA } from "../../src/blocks/java-format";
import { parseBlock, readJavaBlocks } from "../../tools/data/typed-names/java-sources";
import { ROOT } from "../../tools/paths";
import { probe } from "./probe";
import type { Scope } from "./probe-pack";

const CACHE = join(ROOT, ".cache", "data");

/** For each text, its block or its error. */
function readAll({ read }: Scope, texts: string[]) {
  return texts.map((text) => {
    try {
      const { id, states } = read(text).spec;
      return { name: id.slice(10), states: Object.fromEntries(Object.entries(states).map(([k, v]) => [k, `${v}`])) };
    } catch (error) {
      return { error: (error as Error).message };
    }
  });
}

const TYPED = {
  terracotta: "hardened_clay",
  "minecraft:snow_block": "snow",
  bricks: "brick_block",
  grass: "grass_block",
  stone_slab: "normal_stone_slab",
  cobblestone_stairs: "stone_stairs",
  stone_stairs: "stone_stairs",
  snow: "snow",
  0: "air",
  "Stone Stairs": "normal_stone_stairs",
  "Block of Gold": "gold_block",
  "Jack o'Lantern": "lit_pumpkin",
  "light gray glazed terracotta": "silver_glazed_terracotta",
  "oak_stairs[facing=north,half=top]": "oak_stairs[weirdo_direction=3,upside_down_bit=true]",
  "oak_stairs[facing=west,upside_down_bit=true]": "oak_stairs[weirdo_direction=1,upside_down_bit=true]",
  "oak_log[axis=x]": "oak_log[pillar_axis=x]",
  "oak_slab[type=top]": "oak_slab[minecraft:vertical_half=top]",
  "waxed_cut_copper_slab[type=double]": "waxed_double_cut_copper_slab",
  "redstone_lamp[lit=true]": "lit_redstone_lamp",
  "wall_torch[facing=east]": "torch[torch_facing_direction=west]",
  "stone_button[face=floor]": "stone_button[facing_direction=1]",
  "snow_layer[layers=3]": "snow_layer[height=2]",
  "candle[candles=2]": "candle[candles=2]",
  "bell[attachment=ceiling]": "bell[attachment=hanging]",
  "light[level=7]": "light_block_7",
  lava_cauldron: "cauldron[cauldron_liquid=lava]",
  "oak_fence[north=true,waterlogged=false]": "oak_fence",
};

function expected(text: string) {
  const [name, states] = parseBlock(`minecraft:${text}`);
  return { name, states };
}

describe.each(["oldest", "newest"] as const)("on the %s game", (game) => {
  test("Java's ids and states and the inventory's names give the Bedrock block", async () => {
    const { run } = await probe({ game });
    expect(run(readAll, Object.keys(TYPED))).toMatchObject(Object.values(TYPED).map(expected));
  });
});

test("blocks that are newer than the table take the states of their kind", async () => {
  const { run } = await probe({ game: "newest" });
  expect(run(readAll, ["poplar_stairs[facing=south,shape=inner_left]", "cyan_wool_slab[type=double]"])).toMatchObject(
    ["poplar_stairs[weirdo_direction=2,minecraft:corner=inner_left]", "cyan_wool_double_slab"].map(expected),
  );
});

/** Java ids that are another block in Bedrock or none, and candles, whose count keeps its Bedrock meaning. */
const OTHER_MEANING = /^(snow|stone_stairs|stonecutter|test_.*|.*candle)$/;

test.skipIf(!existsSync(CACHE))("agrees with the published mapping, once `npm run data` has fetched it", async () => {
  const { game, run } = await probe({ game: "newest" });
  const sample = readJavaBlocks(CACHE)
    .filter(({ name }) => !OTHER_MEANING.test(name) && !NEEDS_DATA.some(([form]) => form.test(name)))
    .flatMap(({ name, mappings }, index) => {
      const { java, ...wanted } = mappings[(index * 7919) % mappings.length];
      const states = Object.entries(java).map((pair) => pair.join("="));
      return states.length > 0 ? { text: `${name}[${states}]`, ...wanted } : { text: name, ...wanted, bedrock: {} };
    });
  let refused = 0;
  for (const { text, name, bedrock } of sample) {
    const [found] = run(readAll, [text]);
    game.tick();
    if (/no state for Java's|double.* cannot be waterlogged/.test(found.error ?? "")) refused++;
    else expect(found, text).toMatchObject({ name, states: bedrock });
  }
  expect(refused / sample.length).toBeLessThan(0.06);
});
