import { describe, expect, test } from "vitest";
import { resolveQuirks } from "../engine/quirks";
import { BUILDS, hasBuilds, loading } from "../support/builds";
import { openTable } from "../support/table";

// Each corner puts the build across chunk borders; the second also across the seam between two layers of sections.
const CASES = [
  { game: "newest", quirks: 1, block: "stone_bricks", at: [-3, 64, -2] },
  { game: "newest", quirks: 2, block: "air", at: [13, 63, -17] },
  { game: "newest", quirks: 3, block: "oak_stairs", at: [-31, 63, 15] },
  { game: "newest", quirks: 5, block: "barrel", at: [-1, 62, -1] },
  { game: "oldest", quirks: 4, block: "stone_bricks", at: [-3, 64, -2] },
  { game: "oldest", quirks: 7, block: "air", at: [13, 63, -17] },
] as const;

test.each(["newest", "oldest"])("the seeds for the %s game set each way what a write cannot know", (version) => {
  const drawn = CASES.filter(({ game }) => game === version).map(({ quirks }) => resolveQuirks(quirks));
  for (const name of ["fillUpdatesEachCell", "filtersMatchFamilies", "unevenTicks", "pricesDiffer"] as const)
    expect(new Set(drawn.map((quirks) => quirks[name])).size, name).toBe(2);
});

describe.skipIf(!hasBuilds).each(BUILDS)("%s", (name) => {
  test.each(CASES)(
    "comes back whole from /set $block on the $game game under quirks $quirks",
    { timeout: 900_000 },
    async ({ game, quirks, block, at }) => {
      const table = await openTable({ game, quirks });
      const { line, from, to } = loading(name, at[0], at[1], at[2]);
      const around = `${at.map((value) => value - 2).join(" ")} ${to
        .split(" ")
        .map((value) => Number(value) + 2)
        .join(" ")}`;
      table.say(line);
      const original = table.hash(around);
      table.on(`${from} ${to}`);
      await table.sayAtLength(`/set ${block}`);
      const edited = table.hash(around);
      expect(edited).not.toBe(original);
      await table.sayAtLength("/undo");
      expect(table.hash(around)).toBe(original);
      table.say("@restart");
      await table.sayAtLength("/redo");
      expect(table.hash(around)).toBe(edited);
      await table.sayAtLength("/undo");
      table.say("/clearhistory");
      expect(table.hash(around)).toBe(original);
      expect([table.game.drops, table.game.logs, table.traces()]).toEqual([[], [], []]);
    },
  );
});
