import { describe, expect, test } from "vitest";
import { litematic, region, row, type Scene, sponge, type Triple } from "./java-files";
import { packOf, startWith } from "./start-with";

/** A hall on a floor, in which something lies across each cut between tiles: x = 16, y = 8 and z = 16. */
function hall(): Scene {
  const size: Triple = [20, 12, 20];
  const blocks = Array<string>(20 * 12 * 20)
    .fill("air")
    .fill("stone_bricks", 0, 400);
  const data: Record<number, object> = {};
  const put = (x: number, y: number, z: number, block: string, fields?: object) => {
    blocks[(y * 20 + z) * 20 + x] = block;
    if (fields) data[(y * 20 + z) * 20 + x] = fields;
  };
  put(15, 1, 2, "blue_bed[facing=east,part=foot]");
  put(16, 1, 2, "blue_bed[facing=east,part=head]");
  put(2, 1, 15, "red_bed[facing=north,part=head]");
  put(2, 1, 16, "red_bed[facing=north,part=foot]");
  put(5, 6, 5, "stone");
  put(5, 7, 5, "oak_door[half=lower]");
  put(5, 8, 5, "oak_door[half=upper]");
  put(7, 7, 5, "stone");
  put(7, 8, 5, "iron_door[half=lower]");
  put(7, 9, 5, "iron_door[half=upper]");
  put(15, 1, 6, "chest[facing=north,type=left]", { Items: [{ Slot: 0, id: "diamond", Count: 7 }] });
  put(16, 1, 6, "chest[facing=north,type=right]", { Items: [{ Slot: 2, id: "apple", Count: 3 }] });
  put(16, 3, 9, "stone");
  put(15, 3, 9, "oak_wall_sign[facing=west]", { Text1: '"Hall"' });
  put(17, 3, 9, "wall_torch[facing=east]");
  put(9, 7, 9, "stone");
  put(9, 8, 9, "sand");
  put(18, 1, 18, "oak_stairs[facing=east,waterlogged=true]");
  put(18, 2, 12, "barrel", { Items: [{ Slot: 0, id: "stick", Count: 1 }] });
  return {
    size,
    blocks,
    data,
    entities: [{ id: "item_frame", Pos: [16.5, 3.5, 10.03], Facing: 3, Item: { id: "clock", Count: 1 } }],
  };
}

const HALL_BLOCKS = 420;
const builds = packOf({ "Hall.schem": sponge(hall()), "Замок.schem": sponge(row(["gold_block"])) });

describe.each([
  [1, "newest"],
  [2, "oldest"],
] as const)("under quirks %i on the %s game", (quirks, game) => {
  test("an imported build is placed whole across its tiles, as one edit", async () => {
    const { say, ask, hash, blocksIn } = await startWith([builds], { quirks, game });
    say("@fill dirt 5 66 5 9 70 9");
    const before = hash();
    say("/blueprint place hall 3 64 -5");
    expect([blocksIn("3 64 -5 22 75 14"), ask("@drops")]).toEqual([HALL_BLOCKS, 0]);
    expect(JSON.stringify([ask("@items 18 65 1"), ask("@items 19 65 1"), ask("@text 18 67 4")])).toMatch(
      /diamond.*7.*apple.*3.*Hall/,
    );
    expect(ask("@block 21 65 13")).toMatchObject({ waterlogged: true });
    const placed = hash();
    say("/undo");
    expect(hash()).toBe(before);
    say("@restart", "/redo");
    expect([hash(), ask("@drops")]).toEqual([placed, 0]);
  });

  test("it is turned as a copy of it is, and saved under another name", async () => {
    const { say, ask, select, blocksIn } = await startWith([builds], { quirks, game });
    say("/blueprint place hall 0 64 0");
    select("0 64 0", "19 75 19");
    say("/copy", "/rotate 90", "@tp -5 64 0", "/paste");
    say(
      "/blueprint load hall",
      "/rotate 90",
      "/blueprint save turned",
      "@restart",
      "/blueprint place turned -24 64 -30",
    );
    expect([blocksIn("-24 64 -30 -5 75 -11"), ask("@drops")]).toEqual([HALL_BLOCKS, 0]);
    expect(ask("@hash -24 64 -30 -5 75 -11")).toBe(ask("@hash -24 64 0 -5 75 19"));
  });

  test("an export holds all of a blueprint, and leaves the world as it was", async () => {
    const {
      say,
      ask,
      select,
      game: { structures },
    } = await startWith([builds], { quirks, game });
    say("/blueprint place hall 3 64 -5");
    select("3 64 -5", "22 75 14");
    say("/copy", "/blueprint save copied");
    const world = () => [ask("@hash -30 -64 -30 30 319 30"), ask("@drops")];
    const before = world();
    for (const name of ["copied", "hall"])
      expect(say(`/blueprint export ${name}`)).toContain(`the structure mystructure:${name}.`);
    expect(world()).toEqual(before);
    say("@restart");
    for (const name of ["copied", "hall"]) {
      expect(structures.has(`mystructure:${name}`)).toBe(true);
      say(`/blueprint place "mystructure:${name}" -30 64 0`);
      expect(ask("@hash -30 64 0 -11 75 19")).toBe(ask("@hash 3 64 -5 22 75 14"));
      say("/undo");
    }
  });
});

test("imported builds are listed and used like any blueprint, but not overwritten or deleted", async () => {
  const { say, count, game } = await startWith([builds]);
  expect(say("/blueprint list")).toBe("2 blueprints:\nhall: 20×12×20, imported\nзамок: 1×1×1, imported");
  say("/strata", "@pick Clipboard", "@pick Blueprints", "@pick замок");
  expect(game.screen.form!.buttons).not.toContain("Delete");
  say(
    "@pick Place here",
    '/blueprint place "Замок" 5 64 5',
    "/brush blueprint замок",
    "@tp 9 64 9",
    "@look 0 60",
    "@use",
  );
  expect(count("gold_block")).toBe(3);
  expect(say("/blueprint load hall")).toContain("4,800 blocks");
  expect(say("/blueprint save hall")).toContain("name of an imported build");
  expect(say("/blueprint delete hall")).toContain("deactivate that pack");
  expect(say("/selftest")).toContain("Another pack's structures: can be read");
});

test("two packs with a build of one name both keep it", async () => {
  const { say, count } = await startWith(
    ["gold", "iron"].map((metal) => packOf({ "a.nbt": sponge(row([`${metal}_block`])) }, metal)),
  );
  say("/blueprint place a 5 64 5", "/blueprint place a_2 7 64 5");
  expect([count("gold_block"), count("iron_block")]).toEqual([1, 1]);
});

test("tiles of air clear the world, and the cells between a litematic's regions do not", async () => {
  const file = litematic(
    region(row(["gold_block", ...Array(39).fill("air")])),
    region(row(["gold_block"]), [69, 0, 0]),
  );
  const { say, count } = await startWith([packOf({ "line.litematic": file })]);
  expect(say("/blueprint place line -30 60 0")).toContain("41 blocks changed");
  expect(["air", "stone"].map((block) => count(block, "-30 60 0 39 60 0"))).toEqual([39, 29]);
});

test("an index that takes several messages is put together", async () => {
  const blocks = Array.from({ length: 4096 * 25 }, (_, index) => (index % 32 === 0 ? "gold_block" : "air"));
  const { say } = await startWith([packOf({ "long.schem": sponge({ size: [4096, 25, 1], blocks }) })]);
  expect(say("/blueprint load long")).toContain("102,400 blocks");
});

test("a false index changes nothing", async () => {
  const { say, game, hash } = await startWith([]);
  const before = hash();
  const side = { x: 1, y: 1, z: 1 };
  const entry = {
    format: 1,
    name: "a",
    id: "no:such",
    size: side,
    tileSize: side,
    cells: 1,
    time: 0,
    part: 0,
    parts: 1,
    tiles: "1s",
  };
  for (const text of ["null", "{", JSON.stringify({ ...entry, name: "§kb" }), JSON.stringify({ ...entry, format: 2 })])
    say(`/scriptevent strata:build ${text}`);
  expect(say("/blueprint list")).toContain("no blueprints");
  expect(JSON.stringify(game.logs)).toContain("newer converter");
  expect(say(`/scriptevent strata:build ${JSON.stringify(entry)}`, "/blueprint place a")).toContain(
    "cannot find the structure",
  );
  expect(hash()).toBe(before);
});

describe("an export", () => {
  test("that is too long for one structure parts no bed, and replaces no structure", async () => {
    const blocks = [
      ...Array(100).fill("stone"),
      ...Array(49).fill("air"),
      "red_bed[facing=east,part=foot]",
      "red_bed[facing=east,part=head]",
      ...Array(49).fill("air"),
    ];
    const { say } = await startWith([packOf({ "road.schem": sponge({ size: [100, 2, 1], blocks }) })]);
    expect(say("/blueprint export road")).toContain(
      "mystructure:road_0_0_0 at 0 0 0\nmystructure:road_49_0_0 at 49 0 0",
    );
    expect(say("/blueprint export road")).toContain("mystructure:road_2_0_0_0");
  });

  test("with no room, or with a call that fails, saves nothing and leaves nothing", async () => {
    const { say, ask } = await startWith([builds]);
    const state = () => [ask("@saved"), ask("@hash -20 280 -20 20 319 20"), ask("@drops")];
    const before = state();
    expect(say("@fail 1 createFromWorld", "/blueprint export hall")).not.toContain("Exported");
    expect(state()).toEqual(before);
    expect(say("@fill stone 0 64 0 0 319 0", "/blueprint export hall")).toContain("takes some empty air");
    expect(ask("@saved")).toEqual(before[0]);
  });
});

test("no tick of loading, placing, undoing or exporting goes far over the budget", async () => {
  const { say, game } = await startWith([builds]);
  const { meter } = game.server;
  const endTick = meter.endTick.bind(meter);
  const estimates: number[] = [];
  meter.endTick = () => (estimates.push(meter.spentMs), endTick());
  say("/blueprint place hall 3 64 -5", "/undo", "/blueprint export hall");
  expect(estimates.length).toBeGreaterThan(10);
  expect(Math.max(...estimates)).toBeLessThanOrEqual(45);
});
