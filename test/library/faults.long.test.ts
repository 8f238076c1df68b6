import fc from "fast-check";
import { expect, test } from "vitest";
import type { Scope } from "./guest";
import { furnish, open } from "./harness";

const NEAR = "0 60 0 19 69 11";

/** Undoes all that there is, and tells how many edits that was. */
async function undoAll({ m }: Scope) {
  return (await m.undoAsync({ count: 100 })).edits.length;
}

test("whichever call fails while tracking, committing or undoing, the blocks come back and nothing leaks", async () => {
  const { game, now, run, hash, leftovers } = await open();
  furnish(game);
  const before = hash(NEAR);
  now(({ strata, d, kept }) => void (kept.manager = new strata.TransactionManager(d, { namespace: "mine" })));
  run(({ m }) => m.journal.load());
  let failures = 0;
  for (const call of ["setDynamicProperties", "createFromWorld", "getBlocks", "StructureManager.get", "place"]) {
    for (let nth = 1, reached = true; reached; nth++) {
      game.failCall(nth, call);
      run(({ m, fill, box, thrown }) =>
        thrown(() => {
          m.openTransaction("x");
          m.trackBlockChangeVolume(box(2, 63, 2, 17, 66, 3));
          fill(box(2, 63, 2, 17, 66, 3), "glass");
          m.commitOpenTransaction();
          m.undo();
        }),
      );
      reached = game.clearFailures() === 0;
      failures += Number(reached);
      run(({ m }) => m.rollBackOpenTransaction());
      run(undoAll);
      expect(hash(NEAR), `call ${nth} of ${call}`).toBe(before);
      run(({ m }) => m.journal.clear(m.author));
      expect([leftovers(), game.drops], `call ${nth} of ${call}`).toEqual([[], []]);
    }
  }
  expect(failures).toBeGreaterThan(20);
});

test("any mix of transactions and edits that are not waited for undoes to the original and redoes to the result", async () => {
  const { game, run, hash, leftovers } = await open();
  game.play("@chest 14 64 4 diamond 3\n@fill oak_stairs 16 64 3 17 64 5");
  const step = fc.record({
    kind: fc.constantFrom("record", "twoRounds", "apply", "awaited", "run"),
    x: fc.integer({ min: 10, max: 16 }),
    y: fc.integer({ min: 62, max: 65 }),
    block: fc.constantFrom("air", "stone", "dirt", "glass", "oak_slab"),
  });
  const before = hash(NEAR);
  for (const steps of fc.sample(fc.array(step, { minLength: 2, maxLength: 6 }), { seed: 1, numRuns: 60 })) {
    run(async ({ m, strata, d, box, fill, record }, steps) => {
      for (const { kind, x, y, block } of steps) {
        const area = box(x, y, 3, x + 3, y + 2, 5);
        if (kind === "record") record(m, area, block);
        if (kind === "apply") void m.apply(strata.fillEdit(d, area, block));
        if (kind === "awaited") await m.apply(strata.fillEdit(d, area, block));
        if (kind === "run") {
          await m.run(
            "x",
            async (transaction) => (await transaction.trackBlockChangeVolumeAsync(area), fill(area, block)),
          );
        }
        if (kind === "twoRounds") {
          m.openTransaction("x");
          for (const id of ["cobblestone", block]) {
            m.trackBlockChangeVolume(area);
            fill(area, id);
            m.commitTrackedChanges();
          }
          m.commitOpenTransaction();
        }
      }
    }, steps);
    const after = hash(NEAR);
    const count = run(undoAll);
    expect(hash(NEAR), JSON.stringify(steps)).toBe(before);
    run(({ m }, count) => m.redoAsync({ count: Math.max(count, 1) }), count);
    expect(hash(NEAR), JSON.stringify(steps)).toBe(after);
    run(undoAll);
    run(({ m }) => m.journal.clear(m.author));
  }
  expect([leftovers(), game.drops, game.logs]).toEqual([[], [], []]);
});

test("a transaction that tracks again after another edit leaves that edit's cells to it", async () => {
  const { run, hash, count } = await open();
  const before = hash();
  run(async ({ m, strata, d, box, fill }) => {
    m.openTransaction("x");
    for (const x of [2, 5]) {
      m.trackBlockChangeVolume(box(x, 64, 2, x + 1, 64, 2));
      fill(box(x, 64, 2, x + 1, 64, 2), "dirt");
      m.commitTrackedChanges();
      if (x === 2) await m.journal.edit({ id: "b", name: "b" }, strata.fillEdit(d, box(6, 64, 2, 7, 64, 2), "glass"));
    }
    m.commitOpenTransaction();
    m.undo();
  });
  expect([count("dirt", "2 64 2 5 64 2"), count("glass")]).toEqual([0, 1]);
  run(({ m }) => m.journal.undo({ id: "b", name: "b" }));
  expect(hash()).toBe(before);
});
