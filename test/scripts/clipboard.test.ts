import { describe, expect, test } from "vitest";
import { start } from "./harness";

/** A world in which Alex has copied a chest, two blocks east of them, and the air above it. */
async function withCopy() {
  const world = await start();
  world.say("@chest 2 64 0 diamond 5");
  world.select("2 64 0", "2 65 0");
  expect(world.say("/copy")).toBe("Copied 2 blocks.");
  return world;
}

describe("the clipboard", () => {
  test.each([
    ["/paste", "12 64 10"],
    ["/rotate 90\n/paste", "10 64 12"],
    ["/rotate -90\n/paste", "10 64 8"],
    ["/flip east\n/paste", "8 64 10"],
    ["/flip\n/paste", "12 64 10"],
    ["/set air\n/paste original", "2 64 0"],
  ])("%j puts the chest at %s", async (lines, place) => {
    const { ask } = await withCopy();
    expect(ask("@tp 10 64 10", lines, `@items ${place}`)).toMatchObject([{ amount: 5 }]);
  });

  test("noair and the global mask spare what is there", async () => {
    const { say, count } = await withCopy();
    say("@tp 10 64 10", "@fill dirt 12 65 10 12 65 10", "/paste noair", "/gmask air", "/paste");
    expect([count("dirt"), count("chest")]).toEqual([1, 2]);
  });

  test("cut leaves air and fills the clipboard, also after a confirm", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "1 65 1");
    say("/set dirt", "/limits confirm 1", "/cut", "/confirm");
    expect(count("dirt")).toBe(0);
    say("/paste", "/confirm");
    expect(count("dirt")).toBe(8);
  });

  test("refuses a scale of nothing", async () => {
    const { say } = await withCopy();
    expect(say("/scale 0")).toContain("from 0.05 to 32");
  });

  test("is freed when it is replaced, and when its owner leaves", async () => {
    const { game, say } = await withCopy();
    const held = game.structures.size;
    expect(held).toBeGreaterThan(0);
    say("/rotate 90", "/copy");
    expect(game.structures.size).toBe(held);
    say("@leave", "@idle");
    expect(game.structures.size).toBe(0);
  });
});

describe("blueprints", () => {
  test("are placed by their lowest corner or relative to the player, after a restart", async () => {
    const { say, ask } = await withCopy();
    say('/blueprint save "My Chest"', "@restart");
    expect(say("/blueprint list")).toContain("my_chest: 1×2×1, by Alex");
    expect(ask("/blueprint place my_chest 20 70 20", "@items 20 70 20")).toHaveLength(1);
    expect(ask("@tp 0 64 9", "/blueprint place my_chest", "@items 2 64 9")).toHaveLength(1);
    expect(ask("@tp 0 64 5", "/blueprint load my_chest", "/paste", "@items 2 64 5")).toHaveLength(1);
    expect(say("/blueprint delete my_chest", "/blueprint list")).toContain("no blueprints");
  });

  test("a structure is placed with or without its namespace", async () => {
    const { game, say, count } = await withCopy();
    game.structures.set("mystructure:Box", [...game.structures.values()][0]);
    say("/blueprint place Box 9 64 9", '/blueprint place "mystructure:Box" 12 64 9');
    expect(count("chest")).toBe(3);
  });

  test("only their owner or an operator replaces or deletes them", async () => {
    const { say } = await withCopy();
    say("/blueprint save mine", "@as Bea member", "@console /tag Bea add strata.builder", "/blueprint load mine");
    expect(say("/blueprint save mine")).toContain("Only an operator");
    expect(say("/blueprint delete mine")).toContain("Only an operator");
    expect(say("/blueprint save")).toContain("Saved the blueprint bea_1");
    expect(say("/blueprint save bea_1")).toContain("Saved");
    expect(say("@as Alex", "/blueprint delete bea_1")).toContain("Deleted");
  });

  test("saving over one keeps the old version, items and all, and restoring swaps the two", async () => {
    const { say, ask, select } = await withCopy();
    expect(say("/blueprint save house")).not.toContain("restore");
    select("0 60 0", "2 62 2");
    expect(say("/copy", "/blueprint save house")).toMatch(/replaces one of 1×2×1.*\/blueprint restore house/);
    expect(say("/blueprint save other", "@restart", "/blueprint restore house")).toMatch(
      /1×2×1.*replaces one of 3×3×3/,
    );
    expect(ask("/blueprint place house 20 70 20", "@items 20 70 20")).toMatchObject([{ amount: 5 }]);
    expect(say("/blueprint restore house", "/blueprint place house 30 70 30")).toContain("27 blocks");
  });

  test("a deleted one can be restored, until a second delete frees its blocks", async () => {
    const { game, say, ask } = await withCopy();
    expect(say("/blueprint save house", "@restart", "/blueprint delete house")).toContain("/blueprint restore house");
    expect(say("/blueprint list")).toMatch(/no blueprints.*\nDeleted.*house/);
    say("/strata", "@pick Clipboard", "@pick Blueprints", "@pick Restore a deleted", "@pick house", "@pick Restore");
    expect(ask("/blueprint place house 20 70 20", "@items 20 70 20")).toMatchObject([{ amount: 5 }]);
    expect(say("/blueprint delete house", "/blueprint delete house")).toContain("for good");
    expect([...game.structures.keys(), ...Object.keys(game.properties())].join()).not.toContain("blueprint");
  });

  test("only one old version is kept, and only its owner or an operator restores or erases it", async () => {
    const { game, say } = await withCopy();
    say("/blueprint save mine", "/blueprint save mine");
    const held = game.structures.size;
    say("/blueprint save mine");
    expect(game.structures.size).toBe(held);
    say("@as Bea member", "@console /tag Bea add strata.builder");
    expect(say("/blueprint restore mine")).toContain("Only an operator");
    say("@as Alex", "/blueprint delete mine", "@as Bea member");
    expect(say("/blueprint restore mine")).toContain("Only an operator");
    expect(say("/blueprint delete mine")).toContain("Only an operator");
  });

  test.each([
    ["/blueprint restore nope", 'no earlier version of "nope"'],
    ["/blueprint load", "Name the blueprint"],
    ["/blueprint load nope", 'no blueprint "nope"'],
    ['/blueprint place "§kno such!"', 'no blueprint or structure "no such!"'],
    ['/blueprint save "a/b"', "cannot be a blueprint's name"],
    ["/blueprint save a 1 2 3", "Only /blueprint place"],
  ])("%s is refused", async (line, message) => {
    const { say } = await withCopy();
    expect(say(line)).toContain(message);
  });
});
