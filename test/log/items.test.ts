import { describe, expect, test } from "vitest";
import { GAMES, realm, stack, stock, SWORD } from "./harness";

const BOX = stack("red_shulker_box", 1, { extra: '{"tag":{"Items":[{"Name":"minecraft:emerald"}]}}' });
const TREASURE = { 2: stack("diamond", 9), 7: SWORD, 11: stack("paper", 3, { nameTag: "Deed" }), 26: BOX };
const OPEN = "@hold air; @use 5 64 5";

describe.each(GAMES)("on the %s game", (version) => {
  test.each([
    ["stolen", "chest", "@steal 5 64 5"],
    ["spilled", "chest", "@break 5 64 5"],
    ["mined", "barrel", "@mode survival; @break 5 64 5"],
    ["stolen before their chest is mined", "chest", "@mode survival; @steal 5 64 5; @break 5 64 5"],
    ["blown up", "chest", "@place 5 64 3 tnt; @ignite 5 64 3"],
    ["in a broken shulker box", "blue_shulker_box", "@mode survival; @break 5 64 5"],
  ])("items that are %s go back to their slots with all their data, and exist once", async (_, block, deed) => {
    const { game, say, by, note, census, carried } = await realm({ game: version });
    stock(game, "5 64 5", TREASURE, block);
    const [sinceStart, items] = [note(), census()];
    by("Grif", deed);
    const [sinceDeed, itemsAfter, loot] = [note(), census(), carried("Grif")];
    const reply = say("@restart; /repair Grif");
    expect([sinceStart(), census()]).toEqual([[], items]);
    expect(reply).toContain("Put back 14 items.");
    expect(reply).not.toMatch(/anew|without data/);
    say("@restart; /undo");
    expect([sinceDeed(), census(), carried("Grif").sort()]).toEqual([[], itemsAfter, loot.sort()]);
    say("@restart; /redo");
    expect([sinceStart(), census(), game.logs]).toEqual([[], items, []]);
  });

  test("a thief who is offline gives the items up on joining, once", async () => {
    const { game, say, by, note, census, carried } = await realm({ game: version });
    stock(game, "5 64 5", TREASURE);
    const [sinceStart, items] = [note(), census()];
    by("Grif", "@steal 5 64 5; @leave");
    expect(say("@restart; /repair grif")).toContain("Up to 14 items will be taken when the player next joins");
    expect(sinceStart()).toEqual([]);
    say("@restart; @as Grif; @idle");
    expect(census()).toEqual(items);
    say("@give diamond 5; @leave; @as Alex; @restart; @as Grif; @idle");
    expect(carried("Grif")).toEqual(["diamond 5"]);
  });

  test("inspect and lookup tell who took and added what", async () => {
    const { say, by } = await realm({ game: version });
    say("@chest 5 64 5 diamond 9");
    by("Grif", "@steal 5 64 5");
    by("Bea", `${OPEN}; @chest 5 64 5 dirt 3`);
    by("Cy", OPEN);
    expect(say("/inspect 5 64 5").split("\n").slice(1)).toEqual([
      "Bea added 3 dirt, just now",
      "Grif took 9 diamonds, just now",
    ]);
    expect(say("@wait 120; /lookup Grif")).toBe("Grif took 9 diamonds near 5 64 5, 2 hours ago");
  });

  test("a theft is logged although the server stops straight after it", async () => {
    const { game, say, note } = await realm({ game: version });
    stock(game, "5 64 5", TREASURE);
    const sinceStart = note();
    say("@as Grif member; @steal 5 64 5; @restart; @as Alex; /repair Grif");
    expect(sinceStart()).toEqual([]);
  });
});

async function robbed() {
  const world = await realm();
  world.say("@chest 5 64 5 diamond 9");
  world.by("Grif", "@steal 5 64 5");
  return world;
}

test("a thief who is offline owes nothing once the repair is undone", async () => {
  const { say, by, carried, census } = await robbed();
  by("Grif", "@leave");
  say("/repair Grif; /undo; @as Grif; @idle");
  expect([carried("Grif"), census()]).toEqual([["diamond 9"], { diamond: 9 }]);
});

test("an undo leaves the items of a thief who has left at the chest", async () => {
  const { say, by, census } = await robbed();
  say("/repair Grif");
  by("Grif", "@leave");
  say("/undo");
  expect(census()).toEqual({ diamond: 9 });
  say("/redo; @as Grif; @idle");
  expect(census()).toEqual({ diamond: 9 });
});

test("items that cannot be found are made anew, and the reply says how many", async () => {
  const { game, say, census } = await robbed();
  game.world.players.get("Grif")!.inventory = { 3: stack("diamond", 2) };
  expect(say("/repair Grif")).toContain("Put back 9 items. Of those, 7 could not be found and were made anew.");
  expect(census()).toEqual({ diamond: 9 });
});

test("a thief keeps their own items of the same kind", async () => {
  const { say, by, carried } = await robbed();
  by("Grif", "@give diamond 4");
  say("/repair Grif");
  expect(carried("Grif")).toEqual(["diamond 4"]);
});

test.each([
  ["someone's barrel", "@fill barrel 9 64 9 9 64 9"],
  ["a barrel of their own", "@place 9 64 9 barrel"],
])("loot that is hidden in %s is found there", async (_, barrel) => {
  const { game, say, by, census, ask } = await robbed();
  game.world.players.get("Grif")!.inventory = {};
  by("Grif", `${barrel}; @use 9 64 9; @chest 9 64 9 diamond 9`);
  const reply = say("/repair Grif");
  expect([reply.includes("anew"), reply.includes("Took out 9 items")]).toEqual([false, true]);
  expect([census(), ask("@items 5 64 5")]).toMatchObject([{ diamond: 9 }, [{ amount: 9 }]]);
  say("/undo");
  expect([census(), ask("@items 9 64 9")]).toMatchObject([{ diamond: 9 }, [{ amount: 9 }]]);
});

test("stolen blocks that the thief has built with are not said to be made anew", async () => {
  const { say, by, census } = await realm();
  say("@chest 5 64 5 gold_block 3");
  by("Grif", "@mode survival; @steal 5 64 5; @place 8 64 8 gold_block");
  expect(say("/repair Grif")).not.toContain("anew");
  expect(census()).toEqual({ gold_block: 3 });
});

test("items that were taken and put back are not returned again", async () => {
  const { game, say, by, census } = await robbed();
  game.world.players.get("Grif")!.inventory = { 0: stack("diamond", 5) };
  by("Grif", `${OPEN}; @chest 5 64 5 diamond 4`);
  expect(say("/repair Grif")).toMatch(/Put back 5 items\.$/);
  expect(census()).toEqual({ diamond: 9 });
});

test("stolen items go to a free slot if theirs is taken, and others' items stay", async () => {
  const { say, by, ask } = await robbed();
  by("Bea", `${OPEN}; @chest 5 64 5 emerald 2`);
  say("/repair Grif");
  expect(ask("@items 5 64 5")).toMatchObject([{ amount: 2 }, { amount: 9 }]);
  say("/undo");
  expect(ask("@items 5 64 5")).toMatchObject([{ amount: 2 }]);
});

test("a repair does not report items that a full chest has no room for, and loses none", async () => {
  const { game, say, by, census, carried } = await robbed();
  by("Bea", `${OPEN}; @chest 5 64 5 dirt ${27 * 64}`);
  const reply = say("/repair Grif");
  expect([reply.includes("Put back"), reply.includes("9 items had no room")]).toEqual([false, true]);
  expect(census().diamond).toBe(9);
  by("Bea", `${OPEN}; @take 5 64 5`);
  expect(say("/undo")).not.toMatch(/twice/);
  say("/redo");
  expect([census(), carried("Grif"), game.logs]).toEqual([{ diamond: 9 }, [], []]);
});

test("an undo does not give a thief items that their owner has taken since", async () => {
  const { say, by, census } = await robbed();
  say("/repair Grif");
  by("Bea", "@steal 5 64 5");
  say("/undo");
  expect(census()).toEqual({ diamond: 9 });
  say("/redo");
  expect(census()).toEqual({ diamond: 9 });
});

test("a second repair after such an undo says that it makes items anew", async () => {
  const { say, by } = await robbed();
  say("/repair Grif");
  by("Bea", "@steal 5 64 5");
  expect(say("/undo; /repair Grif")).toContain("9 could not be found");
});

test("an undo spills nothing from a chest that it has to keep", async () => {
  const { say, by, census, ask } = await realm();
  say("@chest 5 64 5 diamond 9");
  by("Grif", "@break 5 64 5");
  say("/repair Grif");
  by("Bea", `${OPEN}; @chest 5 64 5 emerald 2`);
  expect(say("/undo")).toContain("Kept 1 block changed since by Bea");
  expect(census()).toEqual({ diamond: 9, emerald: 2 });
  say("/redo");
  expect([census(), ask("@items 5 64 5")]).toMatchObject([{ diamond: 9, emerald: 2 }, { length: 2 }]);
});

test("mined blocks are taken from the miner, and the reply counts those that are gone", async () => {
  const { game, say, by, pickUp, carried } = await realm();
  say("@fill gold_block 5 64 5 8 64 5");
  by("Grif", "@mode survival; @break 5 64 5; @break 6 64 5; @break 7 64 5; @break 8 64 5");
  pickUp("Grif");
  game.world.players.get("Grif")!.inventory = { 0: stack("gold_block", 3) };
  by("Grif", "@place 5 64 9 gold_block");
  expect(say("/repair Grif")).toContain("The drops of 1 block could not be found");
  expect(carried("Grif")).toEqual([]);
});

test("the reply counts what fell with a block and was picked up by someone else", async () => {
  const { say, by, pickUp } = await realm();
  say("@fill stone 5 64 5 5 64 5; @fill lantern 5 65 5 5 65 5");
  by("Grif", "@break 5 64 5");
  pickUp("Alex");
  expect(say("/repair Grif")).toContain("The drops of 1 block could not be found");
});

test("what a hopper moves while a chest is open is not its user's theft", async () => {
  const { say, by } = await realm();
  say("@chest 5 64 5 diamond 9; @fill hopper 5 63 5 5 63 5");
  by("Bea", `${OPEN}; @take 5 64 5`);
  expect(say("/lookup")).toContain("no such work");
});

test("the drop of a plant that broke in the line of sight of a bucket is taken back", async () => {
  const { say, by, note, ground } = await realm();
  say("@fill grass_block 5 63 5 5 63 5; @fill water 6 63 5 6 63 5; @fill reeds 5 64 5 5 66 5");
  const sinceStart = note();
  by("Grif", "@mode creative; @tp 5 65 5; @bucket 5 65 5 water");
  expect(ground()).toHaveLength(1);
  say("/repair Grif");
  expect([sinceStart(), ground()]).toEqual([[], []]);
});

test("a lily pad comes back whose water was built over from the side", async () => {
  const { say, by, note, ask } = await realm();
  say("@fill water 5 62 5 7 64 7; @fill waterlily 6 65 6 6 65 6");
  const sinceStart = note();
  by("Grif", "@place 5 64 6 glass; @idle; @place 6 64 6 oak_log");
  expect(ask("@count waterlily 6 65 6 6 65 6")).toBe(0);
  say("/repair Grif");
  expect(sinceStart()).toEqual([]);
});

test.each([
  ["stolen", "@steal 5 64 5"],
  ["spilled", "@break 5 64 5"],
  ["blown up", "@place 5 64 3 tnt; @ignite 5 64 3"],
])("overfull stacks that are %s go back whole, even into a chest with no free slot", async (_, deed) => {
  const { game, say, by, note } = await realm();
  const filling = Object.fromEntries([...Array(27).keys()].map((slot) => [slot, stack("dirt", 64)]));
  stock(game, "5 64 5", { ...filling, 3: stack("armor_stand", 27), 4: stack("egg", 64, { nameTag: "Old" }) });
  const sinceStart = note();
  by("Grif", deed);
  const sinceDeed = note();
  expect([say("/repair Grif"), sinceStart()]).toEqual([expect.not.stringMatching(/no room|without data/), []]);
  expect([say("@restart; /undo"), sinceDeed()]).toEqual([expect.not.stringContaining("twice"), []]);
  say("@restart; /redo");
  expect([sinceStart(), game.logs]).toEqual([[], []]);
});

test("taking a few items back from an overfull stack leaves the rest", async () => {
  const { game, say, by, census } = await realm();
  stock(game, "5 64 5", { 0: stack("egg", 3) });
  by("Grif", "@steal 5 64 5");
  game.world.players.get("Grif")!.inventory = { 0: stack("egg", 64) };
  say("/repair Grif");
  expect(census()).toEqual({ egg: 64 });
});

describe("where a slot cuts an overfull stack down", () => {
  const quirks = { slotsCutStacks: true };

  test("a stolen one goes back as several", async () => {
    const { game, say, by, census, carried } = await realm({ quirks });
    stock(game, "5 64 5", { 0: stack("egg", 40) });
    by("Grif", "@steal 5 64 5");
    say("/repair Grif");
    expect([census(), carried("Grif"), game.drops]).toEqual([{ egg: 40 }, [], []]);
  });

  test.each([
    ["in other slots", 0, ["egg 16", "egg 16", "egg 16", "egg 13"]],
    ["on the ground, if there is no room", 35, ["egg 16"]],
  ])("the rest of one that a few items are taken from ends %s", async (_, filled, kept) => {
    const { game, say, by, census, carried } = await realm({ quirks });
    stock(game, "5 64 5", { 0: stack("egg", 3) });
    by("Grif", "@steal 5 64 5");
    const filling = Object.fromEntries([...Array(filled).keys()].map((slot) => [slot + 1, stack("dirt", 64)]));
    game.world.players.get("Grif")!.inventory = { 0: stack("egg", 64), ...filling };
    say("/repair Grif");
    expect([census().egg, carried("Grif").filter((item) => item.startsWith("egg"))]).toEqual([64, kept]);
  });
});
