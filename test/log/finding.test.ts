import { expect, test } from "vitest";
import { realm } from "./harness";

/** Cy has built a wall, and Grif has broken a hole into it at the height of Alex's eyes. */
async function holed() {
  const world = await realm();
  world.say("@as Cy; /pos1 -2 64 3; /pos2 2 66 4; /set oak_planks");
  world.by("Grif", "@wait 5; @break 0 65 3");
  world.say("@tp 0.5 64 0.5; @look 0 0");
  return world;
}

test("inspect lists work by hand and edits together, newest first, and marks what is repaired", async () => {
  const { say } = await holed();
  expect(say("/inspect 0 65 3").split("\n")).toEqual([
    "The block at 0 65 3 was changed by 1 edit and 1 change by hand:",
    "Grif broke oak planks, just now",
    expect.stringMatching(/^#1 Cy: Fill with oak planks/),
  ]);
  expect(say("/repair Grif; /inspect 0 65 3")).toMatch(
    /Alex: Repair Grif.*\nGrif broke oak planks, just now, repaired/,
  );
});

test.each(["/inspect", "@hold strata:inspector; @use 0 65 4", "@hold strata:inspector; @use"])(
  "%s reaches the hole in front of a face",
  async (lines) => {
    const { say } = await holed();
    expect(say(lines)).toMatch(/^The block at 0 65 3 .*\nGrif broke oak planks/);
  },
);

test("the menu leads from a hole to the culprit, an outline and the repair in 5 taps", async () => {
  const { game, say, ask } = await holed();
  say("@hold strata:menu; @particles; @use; @pick History; @pick Inspect; @pick Grif broke");
  expect(ask("@tick 20; @particles")).toBeGreaterThan(0);
  expect(say("@pick Repair all")).toContain("Repaired 1 change");
  expect(game.blocks().idAt(0, 65, 3)).toBe("minecraft:oak_planks");
});

test("the menu offers a repair of some changes, by a cause too, and none to a builder", async () => {
  const { game, say, ask } = await holed();
  say("@explode 2 66 3 0.5 creeper; /strata; @pick History; @pick Repair; @pick creeper; @pick Repair only some");
  expect(say("@submit")).toContain("Repaired 1 change");
  expect([game.blocks().idAt(2, 66, 3), game.blocks().idAt(0, 65, 3)]).toEqual([
    "minecraft:oak_planks",
    "minecraft:air",
  ]);
  say("@as Bea member; @console /tag Bea add strata.builder; /strata; @pick History; @pick Find griefing; @pick Grif");
  expect(JSON.stringify(ask("@form"))).toMatch(/^(?!.*Repair).*Grif broke 1 block/);
});

test("lookup sums up by author and place, within 32 blocks unless it is told otherwise", async () => {
  const { say, by } = await holed();
  by("Grif", "@place 1 67 3 dirt; @tp 200 64 0; @wait 60; @break 200 63 0");
  by("Bea", "@place 9 64 9 glass");
  expect(say("/lookup").split("\n")).toEqual([
    "Bea placed 1 block near 9 64 9, just now",
    "Grif broke 1 block and placed 1 block near 1 67 3, 1 hour ago",
  ]);
  expect(say("/lookup Grif 30")).toContain("no such work by hand within 32 blocks");
  expect(say("/lookup Grif 30 300")).toBe("Grif broke 1 block near 200 63 0, just now");
  expect(say("/repair Bea; /lookup")).not.toContain("Bea");
});

test("a click, a door that is opened and a tool's own clicks are no work", async () => {
  const { say, by } = await realm();
  say("@fill wooden_door 5 64 5 5 64 5; @fill wooden_door[upper_block_bit=true] 5 65 5 5 65 5");
  by("Bea", "@hold air; @use 5 64 5; @use 3 63 3");
  say("@hold strata:wand; @hit 2 63 2; @use 3 63 3; /set glass; /undo");
  expect(say("/lookup")).toContain("no such work");
});

test("inspect tells who used a block whose data scripts cannot read", async () => {
  const { say, by } = await realm();
  say("@fill command_block 5 64 5 5 64 5");
  by("Grif", "@hold air; @use 5 64 5");
  expect(say("/inspect 5 64 5")).toContain("Grif used the command block");
});
