import { describe, expect, test } from "vitest";
import { furnish, open } from "./harness";

describe("a computed edit", () => {
  test("reads unloaded land as it was, writes what its function says, and is undone in one step", async () => {
    const { game, run, hash, count } = await open();
    const area = "1000 60 1000 1019 70 1019";
    game.run("@chest 1003 64 1003 diamond 2");
    const before = hash(area);
    const seen = run(async ({ m, mc, strata, d, box }) => {
      let calls = 0;
      const edit = strata.computedEdit(d, box(1000, 60, 1000, 1019, 70, 1019), (cell) => {
        calls++;
        if (cell.y === 60) return mc.BlockPermutation.resolve("gold_block");
        const onGround = d.getBlock(cell)!.isAir && !d.getBlock({ ...cell, y: cell.y - 1 })!.isAir;
        return onGround ? (cell.x % 2 ? "glass" : "oak_log[pillar_axis=x]") : undefined;
      });
      return [(await m.apply(edit)).cells, calls, m.undoSize()];
    });
    expect(seen).toEqual([800, 4400, 1]);
    expect(["gold_block", "glass", "oak_log[pillar_axis=x]"].map((block) => count(block, area))).toEqual([
      400, 200, 200,
    ]);
    run(({ m }) => m.undo());
    expect([hash(area), game.tickingAreas]).toEqual([before, []]);
  });

  test("changes nothing if its function throws or names no block", async () => {
    const { game, run, hash, leftovers } = await open();
    furnish(game);
    const before = hash();
    const ended = run(({ m, strata, d, box, outcome }) =>
      Promise.all(
        [() => JSON.parse("{"), () => "glas", () => 7].map((last) =>
          outcome(m.apply(strata.computedEdit(d, box(2, 64, 2, 20, 64, 2), ({ x }) => (x < 20 ? "dirt" : last())))),
        ),
      ),
    );
    expect(ended.map((text) => text.split(":")[0])).toEqual(["SyntaxError", "BlockSyntaxError", "TypeError"]);
    expect([hash(), leftovers()]).toEqual([before, []]);
  });
});
