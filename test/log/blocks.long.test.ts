import { describe, expect, test } from "vitest";
import { GAMES, realm } from "./harness";

const WALL = "@fill oak_planks 4 64 5 8 66 5";
const at = (cell: string, block: string) => `@fill ${block} ${cell} ${cell}`;
const DOOR = `${at("5 64 5", "wooden_door")}; ${at("5 65 5", "wooden_door[upper_block_bit=true]")}`;
const BED = `${at("5 64 5", "bed")}; ${at("5 64 6", "bed[head_piece_bit=true]")}`;

/** A scene, and what Grif does to it. */
const DEEDS: [name: string, scene: string, deed: string][] = [
  ["a hole in a wall", WALL, "@break 5 65 5; @break 6 65 5"],
  ["a block placed in tall grass", `${at("5 63 5", "dirt")}; ${at("5 64 5", "short_grass")}`, "@place 5 64 5 dirt"],
  ["a block placed in water", at("5 63 5", "water"), "@place 5 63 5 dirt"],
  ["a cell changed many times", WALL, "@break 5 65 5; @place 5 65 5 dirt; @break 5 65 5; @place 5 65 5 glass"],
  ["a stair with its facing", at("5 64 5", "oak_stairs[weirdo_direction=2,upside_down_bit=true]"), "@break 5 64 5"],
  ["a torch that fell with its wall", `${WALL}; ${at("5 67 5", "torch[torch_facing_direction=top]")}`, "@break 5 66 5"],
  ["a frame that fell with its wall", `${WALL}; ${at("5 65 4", "frame[facing_direction=2]")}`, "@break 5 65 5"],
  ["a sign that fell", `${WALL}; @sign 5 67 5 Home`, "@break 5 66 5"],
  ["a stack of signs", "@sign 5 64 5 one; @sign 5 65 5 two; @sign 5 66 5 three; @sign 5 67 5 four", "@break 5 64 5"],
  ["a sign's text", "@sign 5 64 5 Welcome", "@hold air; @use 5 64 5; @sign 5 64 5 Go away"],
  ["a sign that was rewritten and broken", "@sign 5 64 5 Hi", "@hold air; @use 5 64 5; @sign 5 64 5 No; @break 5 64 5"],
  ["a sign of the griefer's own", WALL, "@place 5 64 3 standing_sign; @sign 5 64 3 Ha"],
  ["a door broken at the top", DOOR, "@break 5 65 5"],
  ["a door whose floor was broken", DOOR, "@break 5 63 5"],
  ["a door that was placed", WALL, "@place 5 64 3 wooden_door"],
  ["a bed", BED, "@break 5 64 6"],
  ["a bed that was placed and broken", WALL, "@place 5 64 2 bed; @break 5 64 3"],
  ["a bed that was broken and placed elsewhere", BED, "@break 5 64 5; @place 5 64 6 bed"],
  ["lava and water", WALL, "@bucket 5 67 5 lava; @bucket 7 67 5 water"],
  ["a scooped pond", at("5 63 5", "water"), "@bucket 5 63 5 empty"],
  ["a waterlogged stair", at("5 64 5", "oak_stairs"), "@bucket 5 64 5 water"],
  ["a waterlogged sign", "@sign 5 64 5 Home", "@bucket 5 64 5 water"],
  ["a waterlogged door beside the line of sight", DOOR, "@tp 6.5 64 2.5; @bucket 5 64 5 water"],
  ["a waterlogged chest", "@chest 5 64 5 diamond 9", "@bucket 5 64 5 water"],
  ["a door that was waterlogged and broken", DOOR, "@bucket 5 64 5 water; @break 5 64 5"],
  [
    "a chest that was swapped for another",
    "@chest 5 64 5 diamond 9",
    "@break 5 64 5; @place 5 64 5 chest[minecraft:cardinal_direction=east]; @use 5 64 5; @chest 5 64 5 dirt 1",
  ],
  [
    "gravel that fell through a sign",
    `${WALL}; ${at("5 66 4", "wall_sign[facing_direction=2]")}`,
    "@place 5 69 4 gravel",
  ],
  ["a flower under water", `${at("5 63 5", "dirt")}; ${at("5 64 5", "poppy")}`, "@bucket 5 64 5 water"],
  ["fire", WALL, "@ignite 5 66 5"],
  ["sand that fell", `${WALL}; @fill sand 5 67 5 5 69 5`, "@break 5 66 5"],
  [
    "sand that fell again and again",
    `${WALL}; @fill sand 5 67 5 5 69 5`,
    "@break 5 66 5; @break 5 65 5; @break 5 64 5",
  ],
  ["an anvil that was dropped", WALL, "@place 5 70 3 anvil"],
  ["a cactus that was crowded", `${at("5 63 5", "sand")}; @fill cactus 5 64 5 5 66 5`, "@place 6 64 5 dirt"],
  ["farmland that was covered", at("5 63 5", "farmland"), "@place 5 64 5 stone"],
  ["a crater", `${WALL}; ${at("5 67 5", "sand")}; @sign 8 67 5 Hi`, "@place 5 64 4 tnt; @ignite 5 64 4"],
  [
    "a chain of TNT under dunes",
    `@fill sand -2 64 -2 16 70 10; ${at("5 62 4", "tnt")}; @fill tnt 8 62 4 8 62 5`,
    "@ignite 5 62 4",
  ],
  [
    "TNT under a pile with a bush on it",
    `@fill sand -2 64 -2 12 76 10; ${at("5 77 4", "deadbush")}; ${at("5 62 4", "tnt")}`,
    "@ignite 5 62 4",
  ],
  [
    "TNT under a pile with a torch at its side",
    `@fill sand 4 64 3 6 76 5; ${at("7 75 4", "torch[torch_facing_direction=west]")}; ${at("5 62 4", "tnt")}`,
    "@ignite 5 62 4",
  ],
  ["a chain of TNT", `${WALL}; ${at("8 64 4", "tnt")}; ${at("11 64 4", "tnt")}`, "@place 5 64 4 tnt; @ignite 5 64 4"],
];

describe.each([
  { game: "oldest", quirks: 1 },
  { game: "newest", quirks: 2 },
] as const)("on the $game game", (options) => {
  test.each(DEEDS)("a repair takes back %s, once, and can be undone and redone", async (_, scene, deed) => {
    const { game, say, by, note, ground, census } = await realm(options);
    say(scene);
    const sinceStart = note();
    by("Grif", deed);
    const [sinceDeed, items] = [note(), census()];
    expect(say("/repair Grif")).toMatch(/^Repaired [\d,]+ changes? by hand/);
    expect([sinceStart(), ground()]).toEqual([[], []]);
    expect(say("/repair Grif")).toBe("Nothing to repair.");
    say("/undo");
    expect([sinceDeed(), census()]).toEqual([[], items]);
    say("/redo");
    expect([sinceStart(), ground(), game.logs]).toEqual([[], [], []]);
  });
});

describe.each(GAMES)("in survival mode on the %s game", (version) => {
  test("a block with data that scripts cannot read comes back with it, and its drop is taken", async () => {
    const { game, say, by, note, ground } = await realm({ game: version });
    say(WALL);
    game.blocks().set({ x: 5, y: 65, z: 4 }, "frame[facing_direction=2]", { data: { extra: '{"ItemRotation":90}' } });
    game.blocks().set({ x: 7, y: 67, z: 5 }, "standing_banner", { data: { extra: '{"Base":4}' } });
    game.blocks().set({ x: 5, y: 64, z: 1 }, "bed", { data: { extra: '{"color":3}' } });
    game.blocks().set({ x: 5, y: 64, z: 2 }, "bed[head_piece_bit=true]", { data: { extra: '{"color":3}' } });
    const sinceStart = note();
    by("Grif", "@mode survival; @break 5 65 5; @break 7 67 5; @break 5 64 2");
    expect(say("@restart; /repair Grif")).toContain("1 block, such as item frames, came back with any item");
    expect([sinceStart(), ground()]).toEqual([[], []]);
  });
});

test("sand that falls into a crater is followed, however little time the pack has", async () => {
  const { say, note } = await realm();
  say("@fill sand -2 64 -2 16 70 10; /limits budget 1");
  const sinceStart = note();
  say('@explode 5 62 4 5; /limits budget 20; /repair "#explosion"');
  expect(sinceStart()).toEqual([]);
});

test("a sign that is rewritten just before the server stops is logged", async () => {
  const { say, ask } = await realm();
  say("@sign 5 64 5 Home; @as Grif member; @use 5 64 5; @sign 5 64 5 Ha; @restart; @as Alex; /repair Grif");
  expect(ask("@text 5 64 5")).toBe("Home");
});

test("a repair says when a block comes back without its data", async () => {
  const { game, say, by } = await realm();
  game.blocks().set({ x: 7, y: 64, z: 5 }, "standing_banner", { data: { extra: '{"Base":4}' } });
  by("Grif", "@break 7 64 5");
  expect(say("/repair Grif")).toContain("1 came back without data");
  expect(game.blocks().idAt(7, 64, 5)).toBe("minecraft:standing_banner");
});

test("a sign comes back with both sides, its dye and its wax", async () => {
  const { game, say, by, note } = await realm();
  const data = { frontText: "§cÉté\n日本", backText: '"back"', frontDye: "Red", waxed: true };
  game.blocks().set({ x: 5, y: 64, z: 5 }, "standing_sign[ground_sign_direction=6]", { data });
  const sinceStart = note();
  by("Grif", "@break 5 64 5");
  say("@restart; /repair Grif");
  expect(sinceStart()).toEqual([]);
});

test("fire that has burnt out and water that has run into a hole do not stop a repair", async () => {
  const { say, by, note } = await realm();
  say(WALL);
  const sinceStart = note();
  by("Grif", "@ignite 5 66 5; @break 7 64 5");
  say(`${at("5 67 5", "air")}; ${at("7 64 5", "flowing_water[liquid_depth=2]")}`);
  expect(say("/repair Grif")).not.toContain("Kept");
  expect(sinceStart()).toEqual([]);
});

test("a plant that cannot come back leaves its water, and a second repair changes nothing", async () => {
  const { say, by, note } = await realm();
  say(`@fill water 4 62 4 6 63 6; ${at("5 61 5", "sand")}; ${at("5 62 5", "kelp")}; @bucket 5 62 5 water`);
  by("Grif", "@break 5 62 5");
  say(`${at("5 61 5", "water")}; ${at("5 62 5", "water")}`);
  const sinceBreak = note();
  expect(say("/repair Grif")).toContain("Left out 1 block");
  say("/repair Grif");
  expect(sinceBreak()).toEqual([]);
});

test("a griefer's block stays under what a later edit has put in place of another of theirs", async () => {
  const { game, say, by } = await realm();
  by("Grif", "@place 5 64 5 dirt; @place 5 65 5 standing_sign; @sign 5 65 5 Ha");
  say("/pos1 5 65 5; /pos2 5 65 5; /set white_carpet");
  expect(say("/repair Grif")).toContain("Kept 2 blocks");
  expect([64, 65].map((y) => game.blocks().idAt(5, y, 5))).toEqual(["minecraft:dirt", "minecraft:white_carpet"]);
});

test("a bed that was placed in open water gives way to water", async () => {
  const { say, by, note } = await realm();
  say("@fill water 2 66 2 8 70 8");
  const sinceStart = note();
  by("Grif", "@place 5 68 5 bed");
  say("/repair Grif");
  expect(sinceStart()).toEqual([]);
});
