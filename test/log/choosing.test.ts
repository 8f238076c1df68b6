import { describe, expect, test } from "vitest";
import { GAMES, realm } from "./harness";

const WALL = "@fill oak_planks 4 64 5 8 66 5";
const hole = (cell: string) => `${cell}: was oak_planks, is air`;

async function walled(options: Parameters<typeof realm>[0] = {}) {
  const world = await realm(options);
  world.say(WALL);
  return { ...world, sinceStart: world.note() };
}

describe("later work", () => {
  test("by another hand stays and is named, until that is repaired too", async () => {
    const { say, by, sinceStart } = await walled();
    by("Grif", "@break 5 65 5; @break 6 65 5");
    by("Bea", "@place 5 65 5 glass");
    expect(say("/repair Grif")).toContain("Kept 1 block changed since by Bea");
    expect(sinceStart()).toEqual(["5 65 5: was oak_planks, is glass"]);
    say("/repair Bea; /repair Grif");
    expect(sinceStart()).toEqual([]);
  });

  test("by an edit stays and is named, until that is undone", async () => {
    const { say, by, sinceStart } = await walled();
    by("Grif", "@place 5 67 5 dirt");
    say("@as Cy; /pos1 5 67 5; /pos2 5 67 5; /set glass; /set dirt; @as Alex");
    expect(say("/repair Grif")).toContain("Kept 1 block changed since by Cy");
    say("@as Cy; /undo 2; @as Alex; /repair Grif");
    expect(sinceStart()).toEqual([]);
  });

  test("that raised no event stays", async () => {
    const { say, by, sinceStart } = await walled();
    by("Grif", "@break 5 65 5");
    expect(say("@fill glass 5 65 5 5 65 5; /repair Grif")).toContain("by something that is not recorded");
    expect(sinceStart()).toEqual(["5 65 5: was oak_planks, is glass"]);
  });

  test.each(["torch[torch_facing_direction=top]", "standing_sign", "sand", "wooden_door"])(
    "keeps the griefer's block that a %s stands on",
    async (block) => {
      const { game, say, by, note } = await realm();
      by("Grif", "@place 5 64 5 dirt");
      by("Bea", `@place 5 65 5 ${block}`);
      const sinceWork = note();
      expect(say("/repair Grif")).toContain("Kept 1 block changed since by Bea");
      expect([sinceWork(), game.drops]).toEqual([[], []]);
    },
  );

  test("keeps the hole beside a cactus", async () => {
    const { say, by, note } = await walled();
    say("@fill sand 5 63 4 5 63 4");
    by("Grif", "@break 5 64 5");
    by("Bea", "@place 5 64 4 cactus");
    const sinceWork = note();
    expect(say("/repair Grif")).toContain("by Bea");
    expect(sinceWork()).toEqual([]);
  });

  test.each([
    ["5 64 5", "5 65 5", "lantern"],
    ["5 79 5", "5 80 5", "sand"],
    ["-1 64 5", "0 64 5", '"ladder[facing_direction=5]"'],
  ])("by an edit keeps the griefer's block at %s that it leans on", async (support, cell, block) => {
    const { say, by, note } = await realm();
    by("Grif", `@place ${support} dirt`);
    say(`@as Cy; /pos1 ${cell}; /pos2 ${cell}; /set ${block}; @as Alex`);
    const sinceWork = note();
    expect(say("/repair Grif")).toContain("by Cy");
    expect(sinceWork()).toEqual([]);
  });

  test.each(GAMES)("keeps the griefer's chest that someone has filled, on the %s game", async (game) => {
    const { say, by, census } = await realm({ game });
    by("Grif", "@place 5 64 5 chest");
    by("Bea", "@hold air; @use 5 64 5; @chest 5 64 5 emerald 2");
    expect(say("/repair Grif")).toContain("by Bea");
    expect(census()).toEqual({ emerald: 2 });
  });

  test("in one half of a door's place leaves the other half out, until there is room", async () => {
    const { game, say, by, note } = await realm();
    by("Cy", "@place 5 64 5 wooden_door");
    const sinceStart = note();
    by("Grif", "@break 5 64 5");
    by("Bea", "@place 5 65 5 glass");
    expect(say("/repair Grif")).toMatch(/Left out 1 block.*\nKept 1 block changed since by Bea/);
    expect([game.blocks().idAt(5, 64, 5), game.drops]).toEqual(["minecraft:air", []]);
    say("/repair Bea; /repair Grif");
    expect(sinceStart()).toEqual([]);
  });

  test("that took a sign's wall leaves the sign out, and its drop where it is", async () => {
    const { say, by, ground, sinceStart, ask } = await walled();
    say("@sign 5 67 5 Home");
    by("Grif", "@mode survival; @break 5 67 5");
    by("Bea", "@break 5 66 5");
    by("Grif", "@break 8 64 5");
    expect(say("/repair Grif")).toContain("Left out 1 block");
    expect([sinceStart(), ground().length]).toEqual([[hole("5 66 5")], 1]);
    say("/repair Bea; /repair Grif");
    expect([ask("@text 5 67 5"), ground()]).toEqual(["Home", []]);
  });

  test("stays through the undo of a repair", async () => {
    const { say, by, sinceStart } = await walled();
    by("Grif", "@break 5 65 5; @break 6 65 5");
    say("/repair Grif");
    by("Bea", "@break 5 65 5; @place 5 65 5 glass");
    expect(say("/undo")).toContain("by Bea");
    expect(sinceStart()).toEqual(["5 65 5: was oak_planks, is glass", hole("6 65 5")]);
    say("/repair Grif");
    expect(sinceStart()).toEqual(["5 65 5: was oak_planks, is glass"]);
  });
});

describe("an explosion", () => {
  test("is the work of whoever lit it, and not of whoever placed it", async () => {
    const { say, by, sinceStart } = await walled();
    by("Bea", "@place 5 64 4 tnt");
    by("Grif", "@ignite 5 64 4");
    expect(say("/inspect 5 65 5")).toContain("Grif blew up oak planks");
    say("/repair Grif");
    expect(sinceStart()).toEqual(["5 64 4: was air, is tnt"]);
  });

  test("that no player lit is the work of whoever placed it", async () => {
    const { say, by } = await walled();
    by("Grif", "@place 5 64 3 tnt; @place 9 64 8 tnt; @place 10 64 8 tnt");
    say("@restart; @explode 5 64 3 0.5 creeper; @explode 9 64 8 1");
    expect(say("/inspect 5 65 5")).toContain("Grif blew up");
    expect(say("/lookup")).not.toContain("TNT");
  });

  test("of a creeper, of anything, and everyone's work can each be repaired", async () => {
    const { say, by, sinceStart } = await walled();
    say("@explode 4 66 5 0.5 creeper; @explode 5 66 5 0.5; @explode 6 66 5 0.5 fireball");
    by("Grif", "@break 7 66 5");
    by("Bea", "@break 8 66 5; @place 7 66 5 dirt");
    expect(say("/inspect 4 66 5")).toContain("A creeper blew up oak planks");
    const left = ['"#creeper"', '"#explosion"', '"#everyone"'].map((cause) => {
      say(`/repair ${cause}`);
      return sinceStart().length;
    });
    expect(left).toEqual([4, 2, 0]);
  });
});

test("minutes and a selection narrow a repair down", async () => {
  const { say, by, sinceStart } = await walled();
  by("Grif", "@break 4 66 5; @wait 60; @break 5 66 5; @break 6 66 5; @break 7 66 5");
  say("/pos1 4 66 5; /pos2 5 66 5; /repair Grif 30 selection");
  expect(sinceStart()).toEqual(["4 66 5", "6 66 5", "7 66 5"].map(hole));
  say("/repair Grif 30");
  expect(sinceStart()).toEqual([hole("4 66 5")]);
});

test("a selection that cuts through a door does not leave half of it", async () => {
  const { game, say, by } = await realm();
  by("Grif", "@place 5 64 5 wooden_door");
  say("/pos1 5 65 5; /pos2 5 65 5; /repair Grif 30 selection");
  expect([game.blocks().idAt(5, 64, 5), game.drops]).toEqual([game.blocks().idAt(5, 65, 5), []]);
});

test.each(GAMES)("one repair reaches unloaded chunks in every dimension, on the %s game", async (version) => {
  const { game, say, by, note, census } = await realm({ game: version });
  const places = ["-100000 64 70000 overworld", "3000 64 -3000 nether", "500 64 500 the_end", "9 64 9 overworld"];
  const cell = (place: string) => place.replace(/ \w+$/, "");
  for (const place of places) say(`@tp ${place}; @chest ${cell(place)} diamond 9`);
  const [sinceStart, items] = [note(), census()];
  for (const place of places) by("Grif", `@tp ${place}; @mode survival; @break ${cell(place)}`);
  const sinceDeed = note();
  by("Grif", "@leave");
  expect(say("@restart; /inspect -100000 64 70000")).toContain("Grif broke chest with 9 diamonds in it");
  expect(say("/repair Grif")).toBe("Repaired 4 changes by hand: 4 blocks changed. Put back 36 items.");
  expect([sinceStart(), census()]).toEqual([[], items]);
  expect(say("/undo")).toMatch(/^Undid 1 edit/);
  expect([sinceDeed(), census().diamond, game.tickingAreas, game.logs]).toEqual([[], 36, [], []]);
});

test("a player named server is not the console", async () => {
  const { say, by, sinceStart } = await walled();
  by("server", "@break 5 65 5");
  say("@console /repair server");
  expect(sinceStart()).toEqual([]);
  expect(say('/history "#server"')).toContain("Repair server");
  say("@as server operator; /undo");
  expect(sinceStart()).toEqual([]);
});

test("only an operator repairs, or takes a repair back", async () => {
  const { say, by, sinceStart } = await walled();
  by("Grif", "@console /tag Grif add strata.builder; @break 5 65 5");
  expect(say("@as Grif; /repair Grif")).toMatch(/operator/i);
  expect(sinceStart()).toEqual([hole("5 65 5")]);
  expect(say("/lookup")).toContain("Grif broke 1 block");
  say("@as Alex; /repair Grif; @as Grif; /undo; /revert 1; /revert 2; /rollback Alex 10");
  expect(sinceStart()).toEqual([]);
});

test("an unknown name is refused, and a repair of nothing leaves the undo stack as it was", async () => {
  const { say, by } = await walled();
  expect(say("/repair Nobody")).toContain('no work by hand of "Nobody"');
  by("Grif", "@break 5 65 5");
  by("Bea", "@place 5 65 5 glass");
  expect(say("/pos1 0 70 0; /pos2 0 70 0; /set dirt; /repair Grif; /undo")).toContain("Fill with dirt");
});

test("a rollback leaves work by hand, and points to a repair", async () => {
  const { say, by, sinceStart } = await walled();
  by("Grif", "@break 5 65 5");
  expect(say("/rollback Grif 10")).toContain("/repair Grif");
  expect(sinceStart()).toEqual([hole("5 65 5")]);
});

test("a repair stays through the undo of an older edit", async () => {
  const { say, by } = await realm();
  say("@as Cy; /pos1 4 64 5; /pos2 8 66 5; /set oak_planks");
  by("Grif", "@break 5 65 5");
  expect(say("/repair Grif; @as Cy; /undo")).toContain("Kept 1 block");
});
