import { describe, expect, test } from "vitest";
import { furnish, open, SEEDS } from "./harness";

describe("block by block", () => {
  test.each(SEEDS.slice(0, 4))("setBlock is undone exactly after a restart, with seed %i", async (quirks) => {
    const { game, run, hash, count } = await open({ quirks });
    furnish(game);
    game.play("@fill oak_leaves 10 64 2 17 64 2\n@fill torch[torch_facing_direction=top] 3 64 3 5 64 3");
    const before = hash();
    run(({ strata, mc, d, v }) => {
      const manager = new strata.TransactionManager(d, { namespace: "t" });
      manager.openTransaction("x");
      for (const block of ["dirt", mc.BlockTypes.get("glass")!, mc.BlockPermutation.resolve("gold_block")])
        for (let y = 64; y > 62; y--)
          for (let x = 0; x < 20; x++) for (const z of [2, 3]) manager.setBlock(v(x, y, z), block);
      manager.commitOpenTransaction();
    });
    expect(count("gold_block")).toBe(80);
    game.restart();
    run(({ strata, d }) => new strata.TransactionManager(d, { namespace: "t" }).undo());
    expect([hash(), game.logs]).toEqual([before, []]);
  });

  test("cells that were set in an open transaction outlive a restart", async () => {
    const { game, run, count } = await open();
    run(({ strata, d, v }) =>
      new strata.TransactionManager(d, { namespace: "t" }).createPendingTransaction("x").setBlock(v(3, 63, 3), "glass"),
    );
    game.restart();
    expect(count("glass")).toBe(1);
    run(({ strata, d }) => new strata.TransactionManager(d, { namespace: "t" }).undo());
    expect(count("glass")).toBe(0);
  });

  test("a change of water alone is kept, and single cells and boxes share the first state", async () => {
    const { game, now, hash } = await open();
    furnish(game);
    const before = hash();
    const cells = now(({ m, d, v, box, fill }) => {
      m.openTransaction("x");
      m.trackBlockChangeList([v(8, 64, 2), v(9, 64, 9)]);
      d.getBlock(v(8, 64, 2))!.setWaterlogged(false);
      m.setBlock(v(20, 64, 20), "dirt");
      m.trackBlockChangeVolume(box(20, 64, 20, 24, 64, 24));
      fill(box(20, 64, 20, 24, 64, 24), "glass");
      m.setBlock(v(21, 64, 21), "dirt");
      m.commitOpenTransaction();
      return (m.undo(), m.journal.list()[0].cells);
    });
    expect([cells, hash()]).toEqual([26, before]);
  });

  test("tracking each cell makes no more than twice the calls of one list", async () => {
    const calls = [];
    for (const each of [false, true]) {
      const { game, run, count } = await open();
      run(({ m }) => m.undoSize());
      game.cost();
      run(({ m, d, strata, box }, each) => {
        const cells = [...strata.Region.from(box(0, 70, 0, 15, 77, 15))];
        m.openTransaction("x");
        if (!each) m.trackBlockChangeList(cells);
        for (const cell of cells) {
          if (each) m.trackBlockChangeArea(cell, cell);
          d.getBlock(cell)!.setType("dirt");
        }
        m.commitOpenTransaction();
        m.undo();
      }, each);
      calls.push(game.cost().calls);
      expect(count("dirt")).toBe(0);
    }
    expect(calls[1]).toBeLessThanOrEqual(2 * calls[0]);
  });

  test("70³ cells are tracked, committed and tracked again within one call", async () => {
    const { run, count } = await open();
    const sizes = run(({ m, strata, d, box }) =>
      ["glass", "dirt"].map((block) => {
        m.openTransaction(block);
        m.trackBlockChangeVolume(box(-20, 70, -20, 49, 139, 49));
        strata.fillVolume(d, box(-20, 70, -20, 49, 70, 49), block);
        return (m.commitOpenTransaction(), m.undoSize());
      }),
    );
    run(({ m }) => m.undo());
    expect([sizes, count("glass", "-20 70 -20 49 70 49")]).toEqual([[1, 2], 4900]);
  });
});

describe("recordBlockChange", () => {
  test.each(SEEDS.slice(0, 3))(
    "takes over each move of a player, so that all can be undone, with seed %i",
    async (quirks) => {
      const { game, run, hash } = await open({ quirks });
      game.blocks().set({ x: 8, y: 64, z: 2 }, "oak_stairs[weirdo_direction=2]", { waterlogged: true });
      run(({ m, mc, record, box }) => {
        record(m, box(2, 64, 2, 5, 64, 5), "dirt");
        for (const signal of [mc.world.afterEvents.playerBreakBlock, mc.world.afterEvents.playerPlaceBlock])
          signal.subscribe(({ block }) => {
            m.openTransaction("move");
            m.recordBlockChange(block);
            m.commitOpenTransaction();
          });
      });
      const states = [hash()];
      const moves = [
        "@place 3 65 3 glass",
        "@break 3 65 3",
        "@place 3 65 3 torch[torch_facing_direction=top]",
        "@break 4 64 4",
        "@break 8 64 2",
        "@place 5 65 5 wooden_door",
        "@break 5 65 5",
      ];
      for (const move of moves) states.push((game.play(`${move}\n@idle`), hash()));
      for (const state of states.slice(0, -1).reverse()) expect((run(({ m }) => m.undo()), hash())).toBe(state);
      run(({ m }) => m.undo());
      expect([game.run("@count dirt 0 64 0 9 64 9").value, game.logs]).toEqual([0, []]);
    },
  );

  test("takes the old block from the caller, and says when it needs that", async () => {
    const { now } = await open();
    const seen = now(({ m, d, v, id, thrown }) => {
      d.setBlockType(v(2, 63, 2), "glass");
      m.openTransaction("x");
      const refusal = thrown(() => m.recordBlockChange(v(2, 63, 2)));
      m.recordBlockChange(v(2, 63, 2), "gold_block");
      m.commitOpenTransaction();
      return [refusal, (m.undo(), id(2, 63, 2)), (m.redo(), id(2, 63, 2))];
    });
    expect(seen).toEqual([expect.stringMatching(/^TransactionError: .*old block/), "gold_block", "glass"]);
  });
});
