import { describe, expect, test } from "vitest";
import type { Scope } from "./guest";
import { furnish, open } from "./harness";

function manage({ strata, d, kept }: Scope) {
  kept.manager = new strata.TransactionManager(d, { namespace: "mine" });
}

/** Two overlapping edits with a tracked write between them. */
function stages({ m, strata, d, box, fill, outcome }: Scope, ending: string) {
  const operation = m.run("house", async (transaction) => {
    await m.apply(strata.fillEdit(d, box(2, 63, 2, 9, 66, 9), "dirt"));
    transaction.trackBlockChangeVolume(box(8, 66, 8, 12, 67, 12));
    fill(box(8, 66, 8, 12, 67, 12), "gold_block");
    const last = transaction.apply(strata.fillEdit(d, box(4, 64, 2, 10, 67, 10), "glass"));
    if (ending === "cancel") operation.cancel();
    if (ending !== "unawaited") await last;
    if (ending === "throw") throw new RangeError("No.");
  });
  return outcome(operation);
}

describe("several edits in a run", () => {
  test.each(["awaited", "unawaited"])("are one step, across restarts, with the last %s", async (ending) => {
    const { game, run, hash, leftovers } = await open();
    furnish(game);
    const before = hash();
    run(manage);
    expect(run(stages, ending)).toBe("resolved");
    const after = hash();
    expect(run(({ m }) => m.journal.list())).toMatchObject([{ name: "house", state: "applied" }]);
    for (const direction of ["undo", "redo", "undo"] as const) {
      game.restart();
      run(manage);
      run(({ m }, direction) => m[direction](), direction);
      expect(hash()).toBe(direction === "undo" ? before : after);
      expect(run(({ m }) => m.undoSize() + m.redoSize())).toBe(1);
    }
    run(({ m }) => m.journal.clear(m.author));
    expect([hash(), leftovers(), game.drops, game.logs]).toEqual([before, [], [], []]);
  });

  test.each([
    ["throw", /^RangeError/],
    ["cancel", /^CancelledError/],
  ])("are all rolled back after a %s, and leave the redo stack", async (ending, error) => {
    const { game, run, hash } = await open();
    furnish(game);
    const before = hash();
    run(({ m, record, box }) => (record(m, box(20, 64, 2, 20, 64, 2), "dirt"), m.undo()));
    expect(run(stages, ending)).toMatch(error);
    expect(run(({ m }) => [m.undoSize(), m.redoSize(), m.journal.size()])).toEqual([0, 1, 1]);
    expect([hash(), game.drops, game.logs]).toEqual([before, [], []]);
  });

  test("keep their order with another author's edit between them", async () => {
    const { run, hash } = await open();
    const before = hash();
    const seen = run(async ({ m, strata, d, box, id }) => {
      const other = new strata.TransactionManager(d);
      const row = () => [2, 3, 4].map((x) => id(x, 64, 2)).join();
      await m.run("x", async () => {
        await m.apply(strata.fillEdit(d, box(2, 64, 2, 4, 64, 2), "dirt"));
        await other.apply(strata.fillEdit(d, box(3, 64, 2, 4, 64, 2), "stone"));
        await m.apply(strata.fillEdit(d, box(4, 64, 2, 4, 64, 2), "glass"));
      });
      const rows = [row()];
      for (const step of [() => m.undoAsync(), () => m.redoAsync(), () => other.undoAsync(), () => m.undoAsync()])
        rows.push((await step(), row()));
      return rows;
    });
    expect(seen).toEqual(["dirt,stone,glass", "air,stone,stone", "dirt,stone,glass", "dirt,dirt,glass", "air,air,air"]);
    expect(hash()).toBe(before);
  });

  test("can be reverted, restored and rolled back as one", async () => {
    const { run, hash } = await open();
    const before = hash();
    run(stages, "");
    const after = hash();
    const admin = { id: "admin", name: "admin" };
    const { id } = run(({ m }) => m.journal.list()[0]);
    run(({ m }, admin, id) => m.journal.revert(admin, id), admin, id);
    expect(hash()).toBe(before);
    run(({ m }, admin, id) => m.journal.restore(admin, id), admin, id);
    expect(hash()).toBe(after);
    const { edits } = run(({ m }, admin) => m.journal.revertAll(admin, m.author.id), admin);
    expect([hash(), edits]).toMatchObject([before, [{ id, state: "reverted" }]]);
    run(({ m }, admin, id) => m.journal.restore(admin, id), admin, id);
    expect(hash()).toBe(after);
  });

  test("leave the undo stack together when the first of them ages out", async () => {
    const { game, run } = await open();
    game.run("@fill oak_fence 0 64 0 15 79 15");
    const seen = run(async ({ m, strata, d, box }) => {
      const cover = (from: number, to: number) => m.apply(strata.fillEdit(d, box(from, 64, 0, to, 79, 15), "dirt"));
      await m.run("x", async () => void (await cover(0, 15), await cover(16, 16)));
      m.journal.setLimits({ storedCells: 4000 });
      await cover(17, 17);
      const { edits, end } = await m.undoAsync({ count: 2 });
      return [edits.length, end, m.journal.size()];
    });
    expect(seen).toEqual([1, "storedCells", 2]);
  });
});
