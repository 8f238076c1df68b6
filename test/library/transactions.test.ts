import { describe, expect, test } from "vitest";
import { furnish, open, SEEDS } from "./harness";

describe("opening and closing", () => {
  test("answers false, without throwing, to a probe, a commit after a discard and a second commit", async () => {
    const { now } = await open();
    const answers = now(({ m }) => [
      [m.openTransaction("a"), m.openTransaction("probe")],
      [m.discardOpenTransaction(), m.commitOpenTransaction(), m.discardOpenTransaction(), m.rollBackOpenTransaction()],
      [m.openTransaction("b"), m.commitOpenTransaction(), m.commitOpenTransaction()],
    ]);
    expect(answers).toEqual([
      [true, false],
      [true, false, false, false],
      [true, true, false],
    ]);
  });

  test("tracks nothing while no transaction is open", async () => {
    const { now } = await open();
    const answers = now(({ m, v, box }) => [
      m.trackBlockChangeArea(v(0, 64, 0), v(1, 64, 1)),
      m.trackBlockChangeList([v(0, 64, 0)]),
      m.trackBlockChangeVolume(box(0, 64, 0, 1, 64, 1)),
      m.commitTrackedChanges(),
      m.discardTrackedChanges(),
    ]);
    expect(answers).toEqual([false, false, false, 0, 0]);
  });

  test("does nothing on undo or redo with an empty stack", async () => {
    const { game, run, hash } = await open();
    const before = hash();
    expect(run(({ m }) => [m.undo(), m.redo(), m.undoSize(), m.redoSize(), m.isBusy()].slice(2))).toEqual([
      0,
      0,
      false,
    ]);
    expect([hash(), game.logs]).toEqual([before, []]);
  });

  test("restores the blocks before undo returns, in the tick of the edit", async () => {
    const { now } = await open();
    const seen = now(({ m, record, box, id }) => {
      const look = () => [id(3, 63, 3), id(3, 64, 3), m.undoSize(), m.redoSize(), m.isBusy()];
      record(m, box(2, 62, 2, 5, 65, 5), "gold_block");
      return [look(), (m.undo(), look()), (m.redo(), look())];
    });
    expect(seen).toEqual([
      ["gold_block", "gold_block", 1, 0, false],
      ["stone", "air", 0, 1, false],
      ["gold_block", "gold_block", 1, 0, false],
    ]);
  });

  test("walks a stack of overlapping transactions both ways, and a new one ends the redo stack", async () => {
    const { now, hash } = await open();
    const states = [hash()];
    for (const [i, block] of ["dirt", "glass", "air", "oak_planks"].entries()) {
      now(({ m, record, box }, i, block) => record(m, box(i, 60 + i, 2, 18, 68, 20 - i), block), i, block);
      states.push(hash());
    }
    for (const state of states.slice(0, -1).reverse()) expect((now(({ m }) => m.undo()), hash())).toBe(state);
    for (const state of states.slice(1, 3)) expect((now(({ m }) => m.redo()), hash())).toBe(state);
    now(({ m, record, box }) => record(m, box(1, 70, 1, 1, 70, 1), "dirt"));
    expect(now(({ m }) => [m.undoSize(), m.redoSize()])).toEqual([3, 0]);
  });

  test("keeps a stack for each manager", async () => {
    const { now } = await open();
    const seen = now(({ m, strata, d, record, box, id }) => {
      const other = new strata.TransactionManager(d);
      record(m, box(2, 64, 2, 3, 64, 2), "dirt");
      record(other, box(3, 64, 2, 4, 64, 2), "glass");
      m.undo();
      return [id(2, 64, 2), id(3, 64, 2), other.undoSize(), (other.undo(), id(3, 64, 2))];
    });
    expect(seen).toEqual(["air", "glass", 1, "air"]);
  });

  test("leaves the blocks on a discard, takes them back on a rollback, and keeps nothing of either", async () => {
    const { game, run, hash, count, leftovers } = await open();
    furnish(game);
    const before = hash();
    const edit = (end: "rollBackOpenTransaction" | "discardOpenTransaction") =>
      run(({ m, fill, box }, end) => {
        m.openTransaction("x");
        for (const half of [box(2, 64, 2, 4, 66, 9), box(5, 64, 2, 9, 66, 9)]) {
          m.commitTrackedChanges();
          m.trackBlockChangeVolume(half);
          fill(half, "glass");
        }
        return [m[end](), m.undoSize(), m.redoSize()];
      }, end);
    expect([edit("rollBackOpenTransaction"), hash(), leftovers()]).toEqual([[true, 0, 0], before, []]);
    expect([edit("discardOpenTransaction"), count("glass"), leftovers()]).toEqual([[true, 0, 0], 192, []]);
  });
});

describe("tracking", () => {
  const FORMS = {
    area: 27,
    fractions: 27,
    list: 2,
    ours: 27,
    native: 27,
    nativeList: 2,
    plain: 27,
    bounds: 27,
    region: 27,
    compound: 26,
    compoundAsVolume: 26,
    selection: 26,
    emptyList: 0,
    beyondTheWorld: 0,
  };

  test.each(Object.entries(FORMS))("by %s brings back exactly its %i cells", async (form, cells) => {
    const { now, count } = await open();
    const tracked = now(({ m, strata, mc, v, box, fill }, form) => {
      const [from, to, hole] = [v(16, 66, 1), v(14, 64, -1), v(15, 65, 0)];
      const [compound, selection] = [new strata.CompoundBlockVolume(), new strata.Selection()];
      for (const stack of [compound, selection]) {
        stack.pushVolume({ volume: new strata.BlockVolume(from, to) });
        stack.pushVolume({ volume: new strata.BlockVolume(hole, hole), action: 1 });
      }
      const forms: Record<string, () => boolean> = {
        area: () => m.trackBlockChangeArea(from, to),
        fractions: () => m.trackBlockChangeArea(v(16.9, 66.5, 1.2), v(14.1, 64, -0.5)),
        list: () => m.trackBlockChangeList([from, to, from]),
        ours: () => m.trackBlockChangeVolume(new strata.BlockVolume(from, to)),
        native: () => m.trackBlockChangeVolume(new mc.BlockVolume(from, to)),
        nativeList: () => m.trackBlockChangeVolume(new mc.ListBlockVolume([from, to])),
        plain: () => m.trackBlockChangeVolume({ from, to }),
        bounds: () => m.trackBlockChangeVolume({ min: to, max: from }),
        region: () => m.trackBlockChangeVolume(strata.Region.box(from, to)),
        compound: () => m.trackBlockChangeCompoundBlockVolume(compound),
        compoundAsVolume: () => m.trackBlockChangeVolume(compound),
        selection: () => m.trackBlockChangeSelection(selection),
        emptyList: () => m.trackBlockChangeList([]),
        beyondTheWorld: () => m.trackBlockChangeArea(v(15, 320, 0), v(15, 900, 0)),
      };
      m.openTransaction(form);
      const tracked = forms[form]();
      // What was tracked is the volume as it was then.
      compound.clear();
      selection.clear();
      fill(box(13, 64, -2, 17, 68, 2), "glass");
      m.commitOpenTransaction();
      m.undo();
      return tracked;
    }, form);
    expect([tracked, count("glass"), count("air", "14 64 -1 16 66 1")]).toEqual([true, 125 - cells, cells]);
  });

  test.each(["plain", "mixed"])("leaves alone the %s cells that were tracked but not changed", async (terrain) => {
    const { game, now, hash } = await open();
    if (terrain === "mixed") game.blocks().set({ x: 5, y: 64, z: 5 }, "oak_stairs");
    const edit = now(({ m, fill, box }) => {
      m.openTransaction("x");
      m.trackBlockChangeVolume(box(1, 60, 1, 9, 69, 9));
      fill(box(2, 63, 2, 2, 64, 2), "glass");
      m.commitOpenTransaction();
      return m.journal.list()[0];
    });
    expect(edit.cells).toBe(2);
    game.run("@fill dirt 4 60 4 9 69 9");
    const others = hash("3 60 3 9 69 9");
    expect(now(({ m, id }) => [m.undo(), id(2, 63, 2), id(2, 64, 2)].slice(1))).toEqual(["stone", "air"]);
    expect(hash("3 60 3 9 69 9")).toBe(others);
  });

  test("keeps the first state of a cell that is tracked twice", async () => {
    const { now, hash } = await open();
    const before = hash();
    now(({ m, fill, box }) => {
      m.openTransaction("x");
      for (const [i, block] of ["dirt", "glass", "stone", "cobblestone"].entries()) {
        m.trackBlockChangeVolume(box(2, 62, 2, 5 + i, 65, 5));
        fill(box(2, 62, 2, 5 + i, 65, 5), block);
        if (i === 1) m.commitTrackedChanges();
      }
      m.commitOpenTransaction();
      m.undo();
    });
    expect(hash()).toBe(before);
  });

  test("counts tracking calls on a commit or a discard of them, and undoes only the committed", async () => {
    const { run, leftovers, game } = await open();
    game.run("@chest 6 64 2 diamond 1");
    const seen = run(({ m, fill, box, id }) => {
      const write = (x: number) => (
        m.trackBlockChangeVolume(box(x, 64, 2, x, 64, 2)),
        fill(box(x, 64, 2, x, 64, 2), "dirt")
      );
      m.openTransaction("x");
      [2, 3].forEach(write);
      const counts = [m.commitTrackedChanges(), m.commitTrackedChanges()];
      [4, 5, 6].forEach(write);
      counts.push(m.discardTrackedChanges(), m.discardTrackedChanges());
      m.commitOpenTransaction();
      m.undo();
      return [counts, [2, 3, 4, 5, 6].map((x) => id(x, 64, 2))];
    });
    expect(seen).toEqual([
      [2, 0, 3, 0],
      ["air", "air", "dirt", "dirt", "dirt"],
    ]);
    expect(leftovers()).toEqual([]);
  });

  test("spares a block that a player has since placed by hand", async () => {
    const { game, now, count } = await open();
    now(({ m, record, box }) => record(m, box(2, 64, 2, 4, 64, 4), "glass"));
    game.play("@break 3 64 3\n@place 3 64 3 dirt\n@tick 1");
    now(({ m }) => m.undo());
    expect([count("glass"), count("dirt")]).toEqual([0, 1]);
  });
});

describe.each(SEEDS)("block data, with the quirks of seed %i", (quirks) => {
  test("comes back after a fill, without drops, and goes with the history", async () => {
    const { game, now, run, hash, leftovers } = await open({ quirks });
    furnish(game);
    const before = hash();
    now(({ m, record, box }) => record(m, box(2, 63, 2, 9, 66, 9), "oak_slab"));
    // The add-on's own fill may break half of the door.
    const [after, dropped] = [hash(), [...game.drops]];
    for (let round = 0; round < 2; round++) {
      expect((now(({ m }) => m.undo()), hash())).toBe(before);
      expect((now(({ m }) => m.redo()), hash())).toBe(after);
    }
    run(({ m }) => m.journal.clear(m.author));
    expect([game.drops, leftovers()]).toEqual([dropped, []]);
  });

  test("counts as changed when only the items, the text or the water change", async () => {
    const { game, now, hash } = await open({ quirks });
    furnish(game);
    const before = hash();
    now(({ m, d, mc, v, box }) => {
      m.openTransaction("x");
      m.trackBlockChangeVolume(box(2, 64, 2, 9, 66, 9));
      d.getBlock(v(2, 64, 2))!
        .getComponent("inventory")!
        .container!.setItem(0, new mc.ItemStack("stick"));
      d.getBlock(v(4, 64, 2))!
        .getComponent("sign")!
        .setText("Goodbye");
      d.getBlock(v(8, 64, 2))!.setWaterlogged(false);
      m.commitOpenTransaction();
    });
    const after = hash();
    expect(after).not.toBe(before);
    expect((now(({ m }) => m.undo()), hash())).toBe(before);
    expect((now(({ m }) => m.redo()), hash())).toBe(after);
    expect(game.drops).toEqual([]);
  });
});

describe("two pending transactions", () => {
  test("stack in the order of their submission, and end only once", async () => {
    const { now } = await open();
    const seen = now(({ m, fill, box, id, thrown }) => {
      const [first, second] = [m.createPendingTransaction("first"), m.createPendingTransaction("second")];
      first.trackBlockChangeVolume(box(2, 64, 2, 2, 64, 2));
      second.trackBlockChangeVolume(box(3, 64, 2, 3, 64, 2));
      fill(box(2, 64, 2, 3, 64, 2), "dirt");
      second.submit();
      const valid = [first.isValid(), second.isValid()];
      first.submit();
      m.undo();
      const calls = [first.submit, first.discard, first.rollBack, first.commitTrackedChanges];
      return { valid, blocks: [id(2, 64, 2), id(3, 64, 2)], again: calls.map((call) => thrown(call.bind(first))) };
    });
    expect(seen).toEqual({
      valid: [true, false],
      blocks: ["air", "dirt"],
      again: Array(4).fill("TransactionError: This transaction has ended. Create another."),
    });
  });

  test("do not count as the manager's open one, and one's discard leaves the other whole", async () => {
    const { game, run, hash } = await open();
    furnish(game);
    const before = hash();
    const probe = run(async ({ m, mc, fill, box }) => {
      const pair = [m.createPendingTransaction("first"), m.createPendingTransaction("second")];
      for (const pending of pair) pending.trackBlockChangeVolume(box(2, 64, 2, 9, 66, 9));
      const probe = m.commitOpenTransaction();
      fill(box(2, 64, 2, 9, 66, 9), "dirt");
      pair[0].discard();
      await mc.system.waitTicks(5);
      pair[1].submit();
      m.undo();
      return probe;
    });
    expect([probe, hash()]).toEqual([false, before]);
  });

  test.each([0, 1])("return to the original when they overlap and number %i is submitted first", async (first) => {
    const { now, hash } = await open();
    const before = hash();
    now(({ m, fill, box }, first) => {
      const pair = ["dirt", "glass"].map((block, i) => {
        const pending = m.createPendingTransaction(block);
        pending.trackBlockChangeVolume(box(2 + i, 63, 2, 4 + i, 64, 4));
        fill(box(2 + i, 63, 2, 4 + i, 64, 4), block);
        return pending;
      });
      pair[first].submit();
      pair[1 - first].submit();
    }, first);
    const after = hash();
    expect((now(({ m }) => (m.undo(), m.undo())), hash())).toBe(before);
    expect((now(({ m }) => (m.redo(), m.redo())), hash())).toBe(after);
  });
});

describe("a transaction among other work", () => {
  test("stays below an edit that was asked for earlier and has not begun", async () => {
    const { run, hash } = await open();
    const before = hash();
    run(({ m, strata, d, record, box }) => {
      void m.apply(strata.fillEdit(d, box(2, 62, 2, 9, 66, 9), "glass"));
      record(m, box(3, 63, 3, 4, 64, 4), "dirt");
    });
    expect((run(({ m }) => (m.undo(), m.undo())), hash())).toBe(before);
  });

  test("is told apart from the next while both wait behind an edit elsewhere", async () => {
    const { run, hash } = await open();
    const before = hash();
    run(({ m, strata, d, record, box }) => {
      void m.apply(strata.fillEdit(d, box(20, 62, 20, 29, 66, 29), "glass"));
      record(m, box(3, 64, 3, 4, 64, 4), "dirt");
      record(m, box(3, 64, 3, 4, 64, 4), "air");
    });
    expect((run(({ m }) => (m.undo(), m.undo(), m.undo())), hash())).toBe(before);
  });

  test.each(["before", "after"])("gives way to an edit of its cells made %s it writes them", async (when) => {
    const { run, hash, count } = await open();
    const before = hash();
    run(async ({ m, strata, d, fill, box }, when) => {
      const other = new strata.TransactionManager(d, { author: { id: "other", name: "other" } });
      m.openTransaction("x");
      m.trackBlockChangeVolume(box(2, 64, 2, 9, 64, 2));
      if (when === "after") fill(box(2, 64, 2, 5, 64, 2), "dirt");
      await other.apply(strata.fillEdit(d, box(4, 64, 2, 7, 64, 2), "glass"));
      if (when === "before") fill(box(2, 64, 2, 5, 64, 2), "dirt");
      m.commitOpenTransaction();
      m.undo();
    }, when);
    // The transaction lies under the edit, so what it wrote over that edit goes when the edit does.
    expect([count("dirt"), count("glass")]).toEqual(when === "after" ? [0, 4] : [2, 2]);
    run(({ m }) => m.journal.undo({ id: "other", name: "other" }));
    expect(hash()).toBe(before);
  });
});
