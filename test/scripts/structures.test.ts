import { describe, expect, test } from "vitest";
import { start } from "./harness";

const MENU = ["/strata", "@pick Clipboard", "@pick Blueprints", "@pick Place a structure"];

/** A world in which a pack ships `arena:hut`: what some lines build in the box from 20 70 20 to 23 73 23. */
async function withStructure(lines: string[], quirks?: number) {
  const table = await start({ quirks });
  const { game, say } = table;
  say(...lines);
  const box = { min: { x: 20, y: 70, z: 20 }, max: { x: 23, y: 73, z: 23 } };
  const { store } = game.world.levels.overworld;
  const contents = { size: { x: 4, y: 4, z: 4 }, cells: store.read(box), data: store.readData(box), entities: [] };
  game.server.packStructures.set("arena:hut", { contents, saved: contents });
  return { ...table, contents, place: (at = "0 64 0") => say(`/blueprint place "arena:hut" ${at}`) };
}

describe.each([1, 2, 3])("a pack's structure, under quirks %i", (quirks) => {
  test("resets a looted chest, and is undone exactly", async () => {
    const build = ["@fill oak_planks 20 70 20 23 70 23", "@chest 21 71 21 diamond 5", "@place 22 71 22 wooden_door"];
    const { say, ask, hash, place } = await withStructure(build, quirks);
    const before = hash();
    place("-2 63 -2");
    say("@take -1 64 -1", "@chest -1 64 -1 dirt 1");
    place("-2 63 -2");
    expect(ask("@hash -2 63 -2 1 66 1")).toBe(ask("@hash 20 70 20 23 73 23"));
    say("/undo 2");
    expect([hash(), ask("@drops")]).toEqual([before, 0]);
  });

  test("leaves out what nothing would hold, and keeps it where something does", async () => {
    const build = ["@fill weeping_vines 20 71 20 20 73 20", "@place 22 69 22 stone", "@place 22 70 22 wooden_door"];
    const { say, ask, count, place } = await withStructure(["@fill stone 20 74 20 20 74 20", ...build], quirks);
    const left = () => [count("weeping_vines", "0 64 0 3 90 3"), count("wooden_door", "0 64 0 3 90 3"), ask("@drops")];
    place("0 80 0");
    expect(left()).toEqual([0, 0, 0]);
    say("@fill stone 0 68 0 0 68 0");
    place();
    expect(left()).toEqual([3, 2, 0]);
  });

  test("leaves out a door that the global mask halves", async () => {
    const build = ["@fill stone 20 70 20 23 70 23", "@place 22 71 22 wooden_door"];
    const { say, ask, count, place } = await withStructure(build, quirks);
    say("@fill dirt 2 66 2 2 66 2", "/gmask air");
    place();
    expect([count("wooden_door", "0 64 0 3 67 3"), ask("@drops")]).toEqual([0, 0]);
  });

  test("is undone with the sand that fell from it and the torch that its water unseated", async () => {
    const build = ["@fill sand 20 70 20 20 70 20", "@fill water 22 73 22 22 73 22"];
    const { say, ask, hash, count, place } = await withStructure(build, quirks);
    say("@fill dirt 2 73 2 2 73 2", "@fill torch 2 74 2 2 74 2");
    const before = hash();
    place("0 70 0");
    expect(count("sand", "0 60 0 3 80 3")).toBe(1);
    say("/undo");
    expect([hash(), ask("@drops")]).toEqual([before, 0]);
  });
});

test("placing plain blocks over themselves changes nothing", async () => {
  const { place } = await withStructure(["@fill dirt 20 70 20 23 70 23"]);
  expect(place()).toContain("16 blocks changed");
  expect(place()).toContain("nothing changed");
});

test("the menu lists the world's structures and those of packs once placed, but none of Strata's own", async () => {
  const { game, say, select, count, contents } = await withStructure(["@chest 20 70 20 diamond 1"]);
  select("20 70 20", "21 71 21");
  say("/copy", "/blueprint save box", "/set glass");
  for (const id of ["mystructure:shed", "town:well"]) game.structures.set(id, { contents, saved: contents });
  say(...MENU);
  expect(game.screen.form!.buttons).toEqual(["shed", "town:well", "By name", "Back"]);
  say("@pick By name", '@submit [" Arena:Hut "]', "@pick Place here", "@restart");
  say("@tp 9 64 9", ...MENU, "@pick arena:hut", "@pick Place here");
  expect(count("chest")).toBe(2);
  expect(say(...MENU, "@pick By name", '@submit ["no such"]')).toContain("no blueprint or structure");
});
