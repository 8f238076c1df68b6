import type { PendingTransaction, TransactionBody } from "bedrock-strata";
import { describe, expect, test } from "vitest";
import type { Scope } from "./guest";
import { furnish, open } from "./harness";

/** Fills eight rows over the furniture through `run`, and fails or is cancelled after the fourth if asked to. */
async function rows({ m, mc, fill, box, outcome }: Scope, kind: string, stop: string) {
  const shares: number[] = [];
  let [written, tidied, accepted] = [0, false, false];
  const row = (transaction: PendingTransaction, i: number) => {
    if (i === 4 && stop === "throw") throw new RangeError("Halfway.");
    transaction.trackBlockChangeVolume(box(2 + i, 64, 2, 2 + i, 66, 9));
    fill(box(2 + i, 64, 2, 2 + i, 66, 9), "glass");
    written++;
    if (i === 3 && stop === "cancel") accepted = operation.cancel();
  };
  const bodies: Record<string, TransactionBody> = {
    plain(transaction) {
      try {
        for (let i = 0; i < 8; i++) row(transaction, i);
      } finally {
        tidied = true;
      }
    },
    async async(transaction) {
      try {
        for (let i = 0; i < 8; i++) await (row(transaction, i), mc.system.waitTicks(1));
      } finally {
        tidied = true;
      }
    },
    *generator(transaction) {
      try {
        for (let i = 0; i < 8; i++) {
          row(transaction, i);
          for (const start = Date.now(); Date.now() - start < 10;);
          yield (i + 1) / 8;
        }
      } finally {
        tidied = true;
      }
    },
  };
  const operation = m.run("rows", bodies[kind], { onProgress: (share) => shares.push(share) });
  const early = operation.progress;
  const ended = await outcome(operation);
  return { ended, written, tidied, accepted, early, shares, late: operation.cancel(), size: m.undoSize() };
}

describe.each(["plain", "async", "generator"])("run, with a body that is %s,", (kind) => {
  test("makes one transaction, and reports that it is done only once, at the end", async () => {
    const { game, run, now, hash, count } = await open();
    furnish(game);
    const before = hash();
    const { shares, ...result } = run(rows, kind, "");
    expect(result).toMatchObject({ ended: "resolved", size: 1, early: 0, late: false });
    expect([shares.indexOf(1), shares]).toEqual([shares.length - 1, shares.toSorted()]);
    if (kind === "generator")
      expect(shares.filter((share) => share > 0.2 && share < 0.8 && (share * 8) % 1 === 0)).not.toEqual([]);
    expect(count("glass")).toBe(192);
    expect((now(({ m }) => m.undo()), hash())).toBe(before);
  });

  test.each([
    ["throw", "RangeError: Halfway."],
    ["cancel", "CancelledError: The operation was cancelled."],
  ])("stops and rolls back after a %s", async (stop, ended) => {
    const { game, run, hash, leftovers } = await open();
    furnish(game);
    const before = hash();
    const result = run(rows, kind, stop);
    expect(result).toMatchObject({ ended, written: 4, tidied: true, accepted: stop === "cancel", size: 0 });
    expect(result.shares).not.toContain(1);
    expect([hash(), leftovers(), game.drops, game.logs]).toEqual([before, [], [], []]);
  });
});

describe("run", () => {
  test("never starts a body that is cancelled at once", async () => {
    const { run } = await open();
    const seen = run(async ({ m, outcome }) => {
      let started = false;
      const operation = m.run("x", () => void (started = true));
      return [operation.cancel(), operation.cancel(), await outcome(operation), started, m.undoSize()];
    });
    expect(seen).toEqual([true, false, expect.stringMatching(/^CancelledError/), false, 0]);
  });

  test("rejects, with nothing uncaught, if an async body throws before its first await", async () => {
    const { run } = await open();
    expect(run(({ m, outcome }) => outcome(m.run("x", () => Promise.reject(new RangeError("At once.")))))).toBe(
      "RangeError: At once.",
    );
  });

  test("rolls back if the progress callback throws", async () => {
    const { run, count } = await open();
    const ended = run(({ m, fill, box, outcome }) => {
      function* body(transaction: PendingTransaction) {
        transaction.trackBlockChangeVolume(box(2, 64, 2, 3, 64, 3));
        fill(box(2, 64, 2, 3, 64, 3), "glass");
        for (;;) yield 0.5;
      }
      return outcome(m.run("x", body, { onProgress: () => JSON.parse("{") }));
    });
    expect([ended, count("glass")]).toEqual([expect.stringMatching(/^SyntaxError/), 0]);
  });

  test("lets the body discard its transaction, and refuses a body that is no function", async () => {
    const { run } = await open();
    const seen = run(async ({ m, outcome, thrown }) => [
      await outcome(m.run("x", (transaction) => transaction.discard())),
      m.undoSize(),
      thrown(() => m.run("x", undefined as never)),
    ]);
    expect(seen).toEqual(["resolved", 0, expect.stringMatching(/^TypeError/)]);
  });

  test.each(["getBlocks", "fillBlocks"])("leaves an undo to finish a rollback in which %s fails", async (call) => {
    const { game, now, run, hash } = await open();
    const before = hash();
    now(({ m, mc, kept, fill, box }) => {
      kept.operation = m.run("x", async (transaction) => {
        transaction.trackBlockChangeVolume(box(2, 62, 2, 5, 65, 5));
        fill(box(2, 62, 2, 5, 65, 5), "glass");
        await mc.system.waitTicks(5);
        throw new Error("Stop.");
      });
    });
    game.tick(3);
    game.failCall(1, call);
    expect(run(({ kept, outcome }) => outcome(kept.operation))).toMatch(/^RollbackFailedError: Stop\./);
    run(({ m }) => m.undo());
    expect([hash(), now(({ m }) => m.undoSize())]).toEqual([before, 0]);
  });
});

describe("apply", () => {
  test("fills a shape in unloaded chunks with a pattern, as one transaction", async () => {
    const { run, hash, count, game } = await open();
    const area = "480 50 480 520 80 520";
    const before = hash(area);
    const result = run(({ m, strata, d, v }) =>
      m.apply(strata.fillEdit(d, strata.sphereShape(v(500, 64, 500), 10), "dirt,glass")),
    );
    expect([result.cells, Number(count("dirt", area)) + Number(count("glass", area))]).toEqual([4945, 4945]);
    expect((run(({ m }) => m.undo()), [hash(area), game.tickingAreas])).toEqual([before, []]);
  });

  test("rolls back a cancel halfway", async () => {
    const { game, run, hash, leftovers } = await open();
    furnish(game);
    const before = hash();
    const seen = run(async ({ m, strata, d, box, outcome }) => {
      const edit = strata.fillEdit(d, box(-16, 56, -16, 47, 103, 47), "glass");
      const operation = m.apply(edit, { onProgress: (share) => share > 0.5 && operation.cancel() });
      return [m.isBusy(), await outcome(operation), m.isBusy(), m.undoSize()];
    });
    expect(seen).toEqual([true, expect.stringMatching(/^CancelledError/), false, 0]);
    expect([hash(), leftovers(), game.drops]).toEqual([before, [], []]);
  });

  test("pastes what a query copied, and leaves no structure once both are freed", async () => {
    const { game, run, hash, leftovers } = await open();
    furnish(game);
    run(async ({ m, strata, d, v, box }) => {
      const clipboard = await m.query(strata.copyQuery(d, box(2, 63, 2, 9, 66, 9), v(0, 64, 0)));
      await m.apply(strata.pasteEdit(d, clipboard, v(10, 64, 10)));
      clipboard.dispose();
      await m.journal.clear(m.author);
    });
    expect([hash("12 63 12 19 66 19"), leftovers()]).toEqual([hash("2 63 2 9 66 9"), []]);
  });
});

describe("fillVolume", () => {
  test("fills a compound, a shape and a box above the game's limit within the call, and records nothing", async () => {
    const { now, count } = await open();
    const size = now(({ m, strata, mc, d, v, box }) => {
      const room = new strata.CompoundBlockVolume(v(20, 70, 20));
      room.pushVolume({ volume: new strata.BlockVolume(v(0, 0, 0), v(4, 4, 4)) });
      room.pushVolume({ volume: new strata.BlockVolume(v(1, 1, 1), v(3, 3, 3)), action: 1 });
      strata.fillVolume(d, box(-16, 60, -16, 47, 79, 47), "Dirt");
      strata.fillVolume(d, room, "oak_log[pillar_axis=x]");
      strata.fillVolume(d, strata.sphereShape(v(0, 90, 0), 5), mc.BlockPermutation.resolve("glass"));
      strata.fillVolume(d, box(0, 319, 0, 0, 400, 0), "glass");
      return m.undoSize();
    });
    expect([count("dirt"), count("oak_log[pillar_axis=x]"), count("glass"), size]).toEqual([81_920 - 98, 98, 739, 0]);
    expect(count("glass", "0 310 0 0 319 0")).toBe(1);
  });

  test("changes nothing if the volume is unloaded or too large, or the block is not one block", async () => {
    const { now, hash } = await open();
    const before = hash();
    const names = now(({ strata, d, box, thrown }) =>
      [
        () => strata.fillVolume(d, box(0, 64, 0, 200, 64, 0), "dirt"),
        () => strata.fillVolume(d, box(-64, 0, -64, 63, 128, 63), "dirt"),
        () => strata.fillVolume(d, box(0, 64, 0, 1, 64, 1), "dirt,stone"),
        () => strata.fillVolume(d, box(0, 64, 0, 1, 64, 1), undefined as never),
      ].map((call) => thrown(call).split(":")[0]),
    );
    expect(names).toEqual(["TransactionError", "EditTooLargeError", "BlockSyntaxError", "BlockSyntaxError"]);
    expect(hash()).toBe(before);
  });
});
