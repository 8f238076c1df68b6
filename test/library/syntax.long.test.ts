import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Scope } from "./guest";
import { open } from "./harness";

type Parser = "parsePattern" | "parseMask";

/** For each text, `null` if it parses, and otherwise its error. */
function parse({ strata }: Scope, parser: Parser, texts: string[]) {
  return texts.map((text) => {
    try {
      strata[parser](text);
      return null;
    } catch (error) {
      const { name, message, position } = error as Error & { position: number };
      return { name, message, position };
    }
  });
}

const block = fc.constantFrom(
  ...[
    "stone",
    "Dirt",
    "minecraft:glass",
    "oak_log[pillar_axis=x]",
    'oak_stairs["weirdo_direction"=2,upside_down_bit=true]',
  ],
  ...["chest[cardinal_direction=east]", "“sand”", "water[]"],
  ...["Oak Planks", "Jack o'Lantern", "terracotta", "oak_stairs[facing=north,half=top,waterlogged=true]", "repeater"],
);
const list = (item: fc.Arbitrary<string>, separator: string) =>
  fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(separator));
const prefixed = (item: fc.Arbitrary<string>, ...prefixes: string[]) =>
  fc.tuple(fc.constantFrom(...prefixes), item).map((parts) => parts.join(""));

const newAtom = fc.constantFrom("#solid", "##logs", "(~water)", "(~~0)");
const atom = fc.oneof(block, fc.constantFrom("#existing", "#surface", "##wood", "%50", "12.5%"), newAtom);
const flatMask = list(list(prefixed(atom, "", "", "!", ">", "<"), ","), " ");
const paint = fc.oneof(prefixed(block, "", "^"), fc.constantFrom("0", "*oak_log", "*oak_slab", "^[axis=x,half=top]"));
const mix = (item: fc.Arbitrary<string>) => list(prefixed(item, "", "", "5%", "0.5% ", "20 %"), " , ");
const spread = (item: fc.Arbitrary<string>) =>
  fc.oneof(
    list(item, ",").map((items) => `#gradient[up][${items}]`),
    mix(item).map((items) => `#noise [ 8 ] [${items}]`),
  );
const GRAMMAR = {
  parsePattern: mix(fc.oneof(paint, paint, spread(fc.oneof(paint, paint, paint, spread(paint))))),
  parseMask: list(
    fc.oneof(
      flatMask,
      prefixed(
        flatMask.map((mask) => `(${mask})`),
        "",
        "!",
        "<",
      ),
    ),
    " ",
  ),
};

const token = fc.constantFrom(
  ...`, [ ] = ( ) ! < > # ## % ^ : . - " ’ § \\ 0 1e9 -1 99999999999 hand #clipboard minecraft: __proto__ constructor İ 😀`.split(
    " ",
  ),
  ...["~", "*", "#noise", "#gradient", "[8]", "^[", "waterlogged=", "type=double"],
  ...[" ", "\n", "\0", "\ud800", "\u00a0"],
);

function mutated(valid: fc.Arbitrary<string>) {
  const change = fc.tuple(fc.nat(), fc.nat(4), fc.oneof(token, fc.constant("")));
  return fc.tuple(valid, fc.array(change, { minLength: 1, maxLength: 3 })).map(([text, changes]) =>
    changes.reduce((now, [at, cut, insert]) => {
      const index = at % (now.length + 1);
      return now.slice(0, index) + insert + now.slice(index + cut);
    }, text),
  );
}

describe.each(["parsePattern", "parseMask"] as const)("%s", (parser) => {
  test("accepts whatever its grammar makes", async () => {
    const { now } = await open();
    const texts = fc.sample(GRAMMAR[parser], { seed: 1, numRuns: 200 });
    expect(now(parse, parser, texts).flatMap((error, i) => (error ? [[texts[i], error]] : []))).toEqual([]);
  });

  test.each([
    [
      "random",
      fc.oneof(
        fc.string(),
        fc.string({ unit: "binary" }),
        fc.array(token).map((tokens) => tokens.join("")),
      ),
    ],
    ["mutated", mutated(GRAMMAR[parser])],
  ])("gives a value or a readable error within the text for %s strings", async (_name, strings) => {
    const { game, now } = await open();
    const texts = fc.sample(strings, { seed: 2, numRuns: 600 });
    let refused = 0;
    for (const text of texts) {
      const [error] = now(parse, parser, [text]);
      game.tick();
      if (!error) continue;
      refused++;
      expect(error.name, JSON.stringify([text, error])).toBe("BlockSyntaxError");
      expect(error.position, text).toSatisfy((at: number) => Number.isInteger(at) && at >= 0 && at <= text.length);
      expect(error.message, text).toMatch(/^[^§\n\0]{10,400}$/);
    }
    expect(refused).toBeGreaterThan(300);
  });

  test("takes 1,024 characters, and refuses one more before asking the game anything", async () => {
    const { game, now } = await open();
    const longest = Array(170).fill("stone").join(",").padEnd(1024);
    expect(now(parse, parser, [`${longest} `])).toEqual([
      { name: "BlockSyntaxError", message: expect.stringContaining("limit is 1024"), position: 1024 },
    ]);
    expect(game.calls.has("BlockTypes.get")).toBe(false);
    expect(now(parse, parser, [longest])).toEqual([null]);
  });

  test.each([
    ["dirt,stoen", "stoen", /Unknown block "stoen".*\bstone\b/],
    ["oak_plank", "oak_plank", /Did you mean oak_planks/],
    ["Minecraft:Cobelstone", "Minecraft", /Did you mean cobblestone/],
    ["oak_log[axsi=x]", "axsi", /no state "axsi".*pillar_axis.*Java.*axis/],
    ["dirt,Oak Plnks", "Oak", /Unknown block "oak plnks". Did you mean oak_planks/],
    ["Stone Brikcs", "Stone", /Did you mean stone_bricks/],
    ["terracota", "terracota", /Did you mean terracotta/],
    ["35:14", "35", /Only air has a number/],
    ["red_banner", "red", /standing_banner with data/],
    ["oak_stairs[facing=up]", "up", /north, south, west, east/],
    ["oak_stairs[half=top,upside_down_bit=false]", "false", /contradicts/],
    ["note_block[note=5]", "note=", /no state for Java's note/],
    ["stone[waterlogged=true]", "true", /cannot be waterlogged/],
    ["oak_log[pillar_axis=w]", "w]", /cannot be "w".*\bx\b/],
    ["oak_stairs[weirdo_direction=9]", "9", /cannot be "9".*0, 1, 2, 3/],
    ["dirt[constructor=1]", "constructor", /no state/],
    ["oak_log[pillar_axis]", "]", /"="/],
    ["stone,;", ";", /character 7/],
  ])("points at the cause in %s", async (text, cause, message) => {
    const { now } = await open();
    expect(now(parse, parser, [text])).toEqual([
      { name: "BlockSyntaxError", message: expect.stringMatching(message), position: text.indexOf(cause) },
    ]);
  });

  test("refuses an empty text, and anything that is not text", async () => {
    const { now } = await open();
    const errors = now(parse, parser, ["", "  ", "“”", null, 5, {}] as string[]);
    expect(errors.map((error) => error?.name)).toEqual(Array(6).fill("BlockSyntaxError"));
  });
});

test.each(["!", ">", "<", "("])("a mask takes 32 levels of %s and no more", async (symbol) => {
  const { now } = await open();
  const nested = (depth: number) => symbol.repeat(depth) + "stone" + (symbol === "(" ? ")".repeat(depth) : "");
  const tooDeep = { name: "BlockSyntaxError", message: expect.stringContaining("32 levels"), position: 33 };
  expect(now(parse, "parseMask", [32, 33, 500].map(nested))).toEqual([null, tooDeep, tooDeep]);
});

test.each([
  ["%101", "101"],
  ["stone 150%", "150"],
  ["stone 1.2.3 %", "1.2.3"],
  ["#exisitng", "exisitng"],
  ["stone ##stoen", "stoen"],
  ["~(stone ~(dirt ~ air))", "~ air"],
  ["grass_block[snowy=true]", "snowy"],
])("a mask points at the cause in %s", async (text, cause) => {
  const { now } = await open();
  expect(now(parse, "parseMask", [text])[0]?.position).toBe(text.indexOf(cause));
});

test.each([
  ["#gradient[ahead][stone,dirt]", "ahead", /fixed direction/],
  ["#gradient[stone,dirt]", "stone", /as in #gradient\[up\]/],
  ["#gradient[up][5%stone,dirt]", "]", /no shares/],
  ["#noise[1][stone,dirt]", "1", /from 2 to 256/],
  ["#noise[8]stone", "stone", /some blocks/],
  ["#noise[2][#noise[2][#noise[2][#noise[2][0]]]]", "[0", /3 levels/],
  ["^[axsi=x]", "axsi", /No block has the state/],
  ["^[pillar_axis=w]", "pillar", /can be .*x/],
])("a pattern points at the cause in %s", async (text, cause, message) => {
  const { now } = await open();
  const [error] = now(parse, "parsePattern", [text]);
  expect(error).toMatchObject({ message: expect.stringMatching(message), position: text.lastIndexOf(cause) });
});

test.each([
  ["Stone", { stone: 1000 }],
  ["MINECRAFT:STONE", { stone: 1000 }],
  [" stone , dirt ", { stone: 500, dirt: 500 }],
  ["20% stone", { stone: 200, air: 800 }],
  ["100%stone", { stone: 1000 }],
  ["10%gold_block,stone", { gold_block: 100, stone: 900 }],
  ["60%dirt,stone,glass", { dirt: 600, stone: 200, glass: 200 }],
  ["10%dirt,10%clay,10%glass,30%tuff,stone", { dirt: 100, clay: 100, glass: 100, tuff: 300, stone: 400 }],
  ["oak_leaves", { "oak_leaves[persistent_bit=true]": 1000 }],
  ["oak_leaves[persistent=false]", { "oak_leaves[persistent_bit=false]": 1000 }],
  ["*oak_log", { "oak_log[pillar_axis=x]": 333, "oak_log[pillar_axis=y]": 333, "oak_log[pillar_axis=z]": 333 }],
  [
    "*oak_stairs[facing=north]",
    {
      "oak_stairs[weirdo_direction=3,upside_down_bit=true]": 500,
      "oak_stairs[weirdo_direction=3,upside_down_bit=false]": 500,
    },
  ],
  ["5%dirt,15%stone,0%glass", { dirt: 250, stone: 750 }],
  ["“50% stone, 50% dirt”", { stone: 500, dirt: 500 }],
  ["oak_stairs[weirdo_direction=2]", { "oak_stairs[weirdo_direction=2]": 1000 }],
  ['oak_stairs["weirdo_direction"=2]', { "oak_stairs[weirdo_direction=2]": 1000 }],
  ["oak_log [“pillar_axis” = ‘X’]", { "oak_log[pillar_axis=x]": 1000 }],
  ["oak_stairs[upside_down_bit=1]", { "oak_stairs[upside_down_bit=true]": 1000 }],
  ["oak_slab[vertical_half=top]", { "oak_slab[minecraft:vertical_half=top]": 1000 }],
])("the pattern %j fills what it says", async (pattern, expected) => {
  const { run, count } = await open();
  run(({ m, strata, d, box }, pattern) => m.apply(strata.fillEdit(d, box(2, 70, 2, 11, 79, 11), pattern)), pattern);
  const counts = Object.keys(expected).map((block) => Number(count(block, "2 70 2 11 79 11")));
  expect(counts.reduce((a, b) => a + b)).toBe(1000);
  Object.values(expected).forEach((cells, i) => expect(Math.abs(counts[i] - cells)).toBeLessThan(60));
});

test.each([
  ["Stone", [62, 63]],
  [" stone , dirt ", [62, 63, 64]],
  ["!stone,dirt", [65, 66, 67]],
  ["oak_log <air", [66]],
  [">stone", [62, 63, 64]],
  ["oak_log[“pillar_axis”=x]", [65]],
  ["#existing !(stone,oak_log)", [64]],
  ["#surface", [64, 65, 66]],
  ["##wood", [65, 66]],
  ["##logs", [65, 66]],
  ["oak_log[axis=x]", [65]],
  ["Oak Log <0", [66]],
  ["~dirt", [63, 65]],
  ["%0", []],
  ["100%", [62, 63, 64, 65, 66, 67]],
])("the mask %j matches what it says", async (mask, heights) => {
  const { game, run } = await open();
  ["dirt", "oak_log[pillar_axis=x]", "oak_log[pillar_axis=y]"].forEach((id, i) =>
    game.blocks().set({ x: 2, y: 64 + i, z: 2 }, id),
  );
  const found = run(
    async ({ m, strata, d, box }, mask) => [...(await m.query(strata.selectQuery(d, box(2, 62, 2, 2, 67, 2), mask)))],
    mask,
  );
  expect(found.map(({ y }) => y).sort()).toEqual(heights);
});
