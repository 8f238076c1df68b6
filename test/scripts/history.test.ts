import { describe, expect, test } from "vitest";
import { start } from "./harness";

/** Bea, a builder, sets 16 planks (#1), and Alex sets glass over 4 of them (#2). */
async function withOverlap() {
  const world = await start();
  world.say(
    "@as Bea member",
    "@console /tag Bea add strata.builder",
    "/pos1 0 64 0",
    "/pos2 3 64 3",
    "/set oak_planks",
  );
  world.say("@as Alex", "/pos1 0 64 0", "/pos2 1 64 1", "/set glass");
  return world;
}

describe("undo and redo", () => {
  test("say how many edits they got through", async () => {
    const { say, count } = await start();
    say("/sphere dirt 1", "/sphere glass 2", "/cyl dirt 5");
    expect(say("/undo 10")).toMatch(/Undid 3 edits.*no more to undo/);
    expect(say("/undo")).toBe("Nothing to undo.");
    expect(say("/redo 2")).toContain("Redid 2 edits");
    expect(count("glass", "-2 62 -2 2 66 2")).toBe(81);
  });

  test("say whose blocks were kept, and the advice works", async () => {
    const { say, count } = await withOverlap();
    expect(say("@place 3 64 3 clay", "@as Bea", "/undo")).toMatch(
      /Kept 5 blocks changed since by Alex.*\/revert 1 force/,
    );
    expect([count("oak_planks"), count("glass"), count("clay")]).toEqual([0, 4, 1]);
    say("@as Alex", "/revert 1 force", "/revert 2");
    expect(count("air", "0 64 0 3 64 3")).toBe(16);
  });

  test("say when a limit has dropped older edits", async () => {
    const { say } = await start();
    say("/limits edits 2", "/sphere dirt 1", "/sphere glass 1", "/sphere dirt 1");
    expect(say("/undo 3")).toMatch(/Undid 2 edits.*limit of edits kept/);
  });

  test("a failed undo claims nothing, and can be run again", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "39 83 39");
    const failed = say("/set dirt", "@fail 2 fillBlocks", "/undo");
    expect(failed).toMatch(/failed.*run \/undo again/);
    expect(failed).not.toContain("Undid");
    say("/undo");
    expect(count("dirt")).toBe(0);
  });
});

describe("the history", () => {
  test("lists everyone's edits newest first, or those of one player, who may have left", async () => {
    const { say } = await withOverlap();
    const bea = "#1 Bea: Fill with oak planks, at 0 64 0 in the Overworld, 16 blocks, just now, applied";
    expect(say("/history").split("\n")).toEqual([expect.stringContaining("#2 Alex: Fill with glass"), bea]);
    expect(say("@as Bea", "@leave", "@as Alex", "/history bEA")).toBe(bea);
    expect(say("/history Cy")).toContain('no edits by "Cy"');
    expect(say("/revert 9")).toContain("no edit #9");
  });

  test("a rollback keeps to its minutes and to the selection, and can be undone", async () => {
    const { say, select, count } = await withOverlap();
    select("3 64 0", "3 64 3");
    say("/rollback bea 5 selection");
    expect(count("oak_planks")).toBe(8);
    say("/undo");
    expect(say("@tick 1300", "/rollback bea 1")).toBe("Nothing to roll back.");
    expect(count("oak_planks")).toBe(12);
    say("/rollback bea");
    expect([count("oak_planks"), count("glass")]).toEqual([0, 4]);
  });

  test("clearing leaves the blocks and other players' edits", async () => {
    const { say, count } = await withOverlap();
    expect(say("/clearhistory", "/history")).toMatch(/^#1 Bea[^\n]*$/);
    expect(say("/clearhistory Bea", "/history")).toBe("The history is empty.");
    expect([count("oak_planks"), count("glass")]).toEqual([12, 4]);
  });

  test("one from a newer version refuses edits, and is left untouched", async () => {
    const { game, say, count } = await withOverlap();
    const saved = game.properties();
    for (const [key, value] of Object.entries(saved)) saved[key] = String(value).replace(/^3:/, "4:");
    const before = { ...saved };
    expect(say("@restart", "/sphere dirt 2")).toContain("newer Strata");
    expect(say("/undo")).toContain("newer Strata");
    expect(count("dirt")).toBe(0);
    expect(game.properties()).toEqual(before);
  });
});

describe("access", () => {
  test("a member is told how to get it, and has it once tagged", async () => {
    const { say, count } = await start();
    for (const line of ["/sphere dirt 1", "/strata", "/wand", "/history"]) {
      expect(say("@as Bea member", line)).toContain("/tag Bea add strata.builder");
    }
    expect(count("dirt")).toBe(0);
    expect(say("@console /tag Bea add strata.builder", "/sphere dirt 1")).toContain("19 blocks");
  });

  test.each([
    "/undo 1 force",
    "/revert 2",
    "/revert 1 force",
    "/rollback Alex",
    "/clearhistory Alex",
    "/limits",
    "/selftest",
  ])("%s needs an operator", async (line) => {
    const { say, count } = await withOverlap();
    expect(say("@as Bea", line)).toContain("Only an operator");
    expect([count("oak_planks"), count("glass")]).toEqual([12, 4]);
  });
});

describe("command blocks and the console", () => {
  test("share a selection and an undo stack, and report to the log", async () => {
    const { game, say, count } = await start();
    say("@commandblock 5 70 5 /pos1 ~ ~1 ~", "@console /pos2 6 72 6", "@commandblock 0 60 0 /set dirt");
    expect(count("dirt", "5 71 5 6 72 6")).toBe(8);
    expect(game.logs.at(-1)!.text).toContain("server: Fill with dirt: 8 blocks changed");
    say("@console /undo");
    expect(count("dirt")).toBe(0);
    say("@console /redo", "/rollback server");
    expect(count("dirt")).toBe(0);
  });

  test.each([
    ["/sphere dirt 3", "stands nowhere"],
    ["/expand 3", "Name one"],
    ["/strata", "Only a player"],
    ["/brush sphere dirt", "Only a player"],
  ])("%s from the console says what it lacks", async (line, message) => {
    const { game, say } = await start();
    say("@console /pos1 0 64 0", "@console /pos2 1 64 1", `@console ${line}`);
    expect(game.logs.at(-1)!.text).toContain(message);
  });
});
