import { describe, expect, test } from "vitest";
import { furnish, open } from "./harness";

const FAR = "1000 60 1000 1039 69 1039";

describe("undo and redo", () => {
  test("finish within the call for 32,768 cells, up to the edge of the loaded chunks", async () => {
    const { now, hash } = await open();
    const area = "48 50 48 79 81 79";
    const before = hash(area);
    now(({ m, record, box }) => record(m, box(48, 50, 48, 79, 81, 79), "glass"));
    const after = hash(area);
    expect([now(({ m }) => (m.undo(), m.isBusy())), hash(area)]).toEqual([false, before]);
    expect([now(({ m }) => (m.redo(), m.isBusy())), hash(area)]).toEqual([false, after]);
  });

  test("run across ticks for one cell more, and a second call waits its turn", async () => {
    const { now, run, hash, count } = await open();
    const before = hash();
    now(({ m, record, fill, box }) => {
      record(m, box(0, 60, 0, 0, 60, 0), "dirt");
      m.openTransaction("large");
      for (const part of [box(0, 60, 0, 31, 91, 31), box(0, 92, 0, 0, 92, 0)]) {
        m.trackBlockChangeVolume(part);
        fill(part, "glass");
      }
      m.commitOpenTransaction();
    });
    expect([now(({ m }) => (m.undo(), m.undo(), m.isBusy())), count("glass")]).toEqual([true, 32_769]);
    expect(run(async ({ m, id }) => (await m.whenIdle(), [m.isBusy(), id(0, 60, 0)]))).toEqual([false, "stone"]);
    expect(hash()).toBe(before);
  });

  test("load the chunks of a small transaction that the player has left", async () => {
    const { game, now, run, hash, leftovers } = await open();
    const before = hash();
    now(({ m, record, box }) => record(m, box(2, 62, 2, 5, 65, 5), "glass"));
    game.run("@tp 2000 64 0");
    expect(now(({ m }) => (m.undo(), m.isBusy()))).toBe(true);
    run(({ m }) => m.whenIdle());
    expect([hash(), leftovers()]).toEqual([before, []]);
  });

  test("make whenIdle reject if they fail across ticks, and can be run again", async () => {
    const { game, run, hash } = await open();
    const before = hash();
    run(({ m, strata, d, box }) => m.apply(strata.fillEdit(d, box(0, 60, 0, 39, 99, 39), "glass")));
    game.failCall(3, "fillBlocks");
    expect(run(({ m, outcome }) => (m.undo(), outcome(m.whenIdle())))).toMatch(/^ReplayError/);
    expect([run(({ m, outcome }) => (m.undo(), outcome(m.whenIdle()))), hash()]).toEqual(["resolved", before]);
  });
});

describe("tracking within a call", () => {
  test("refuses unloaded chunks and too many cells, says what to use, and leaves the transaction usable", async () => {
    const { run, hash } = await open();
    const before = hash();
    const seen = run(({ m, fill, box, thrown }) => {
      m.openTransaction("x");
      const track = (area: ReturnType<typeof box>) => thrown(() => m.trackBlockChangeVolume(area));
      const refusals = [box(0, 64, 0, 100, 64, 0), box(-64, 0, -64, 63, 128, 63), box(0, 0, 0, 1e6, 64, 1e6)].map(
        track,
      );
      const atTheLimit = [box(-64, 0, -64, 63, 127, 63), box(2, 64, 2, 3, 64, 3), box(0, 128, 0, 0, 128, 0)].map(track);
      fill(box(2, 64, 2, 3, 64, 3), "dirt");
      const requests = m.commitTrackedChanges();
      m.commitOpenTransaction();
      m.undo();
      return { refusals, atTheLimit, requests };
    });
    const tooMany = expect.stringMatching(/^TransactionError: At most 2097152 .*trackBlockChangeVolumeAsync/);
    expect(seen).toEqual({
      refusals: [
        expect.stringMatching(/^TransactionError: .*not loaded.*trackBlockChangeVolumeAsync/),
        tooMany,
        expect.stringMatching(/^RegionTooLargeError/),
      ],
      atTheLimit: ["nothing", "nothing", "nothing"],
      requests: 3,
    });
    expect(hash()).toBe(before);
  });

  test("refuses cells that a running edit is changing", async () => {
    const { game, now } = await open();
    now(({ m, strata, d, box }) => void m.apply(strata.fillEdit(d, box(0, 0, 0, 63, 99, 63), "glass")));
    game.tick(10);
    const seen = now(({ m, box, thrown }) => {
      m.openTransaction("x");
      return [box(1, 64, 1, 1, 64, 1), box(-9, 64, 1, -9, 64, 1)].map((area) =>
        thrown(() => m.trackBlockChangeVolume(area)),
      );
    });
    expect(seen).toEqual([expect.stringMatching(/^TransactionError: Another operation/), "nothing"]);
  });
});

describe("tracking across ticks", () => {
  test("loads far chunks to capture, to compare and to undo", async () => {
    const { game, run, hash, leftovers } = await open();
    game.run("@chest 1020 64 1020 diamond 2");
    const before = hash(FAR);
    const shares = run(async ({ m, box }) => {
      const shares: number[] = [];
      m.openTransaction("x");
      await m.trackBlockChangeVolumeAsync(box(1000, 60, 1000, 1039, 69, 1039), {
        onProgress: (share) => shares.push(share),
      });
      return shares;
    });
    expect(shares.at(-1)).toBe(1);
    game.run(`@fill glass ${FAR}`);
    expect(run(async ({ m }) => (m.commitOpenTransaction(), await m.whenIdle(), m.undoSize()))).toBe(1);
    run(({ m }) => m.undo());
    expect([hash(FAR), game.tickingAreas]).toEqual([before, []]);
    run(({ m }) => m.journal.clear(m.author));
    expect(leftovers()).toEqual([]);
  });

  test("takes more than a call could, and commits it in short ticks", async () => {
    const { game, run, hash } = await open();
    for (let i = 0; i < 8; i++) game.blocks().set({ x: i * 8, y: 60, z: i * 8 }, "oak_stairs");
    const area = "0 0 0 63 79 63";
    const before = hash(area);
    run(({ m, box }) => (m.openTransaction("x"), m.trackBlockChangeVolumeAsync(box(-64, 0, -64, 63, 128, 63))));
    game.run("@fill glass 0 30 0 63 70 63");
    game.cost();
    expect(run(({ m }) => (m.commitOpenTransaction(), m.isBusy()))).toBe(true);
    expect(Math.max(...game.tickCosts.map((tick) => tick.clockMs))).toBeLessThanOrEqual(50);
    expect((run(({ m }) => m.undo()), hash(area))).toBe(before);
  });

  test("refuses more than an edit may cover, and needs an open transaction", async () => {
    const { now } = await open();
    const seen = now(({ m, box, thrown }) => {
      const track = () => thrown(() => m.trackBlockChangeVolumeAsync(box(0, 0, 0, 299, 299, 299)));
      return [track(), (m.openTransaction("x"), track())];
    });
    expect(seen).toEqual([expect.stringMatching(/^TransactionError/), expect.stringMatching(/^EditTooLargeError/)]);
  });

  describe.each([0, 3])("that has run for %i ticks", (ticks) => {
    test.each(["submit", "discard", "rollBack", "discardTrackedChanges"] as const)(
      "leaves nothing after %s",
      async (end) => {
        const { game, now, run, leftovers } = await open();
        for (let x = 0; x < 64; x += 16) for (let y = 0; y < 100; y += 16) game.run(`@chest ${x} ${y} 0 diamond 1`);
        now(({ strata, d, kept, box }) => {
          kept.manager = new strata.TransactionManager(d, { namespace: "mine" });
          kept.pending = kept.manager.createPendingTransaction("x");
          kept.operation = kept.pending.trackBlockChangeVolumeAsync(box(0, 0, 0, 63, 99, 63));
        });
        game.tick(ticks);
        expect(now(({ kept }) => kept.operation.progress)).toBeLessThan(1);
        expect(run(({ kept, m }, end) => (kept.pending[end](), m.whenIdle().then(() => m.undoSize())), end)).toBe(
          Number(end === "submit"),
        );
        run(({ m }) => m.journal.clear(m.author));
        expect([leftovers(), game.logs]).toEqual([[], []]);
      },
    );
  });

  test("leaves nothing when a discard overtakes a commit of the tracked changes", async () => {
    const { game, run, leftovers } = await open();
    furnish(game);
    const listed = run(async ({ m, fill, box }) => {
      m.openTransaction("x");
      await m.trackBlockChangeVolumeAsync(box(0, 0, 0, 63, 79, 63));
      fill(box(2, 64, 2, 9, 66, 9), "dirt");
      m.commitTrackedChanges();
      m.discardOpenTransaction();
      await m.whenIdle();
      return m.journal.list();
    });
    expect([listed, leftovers()]).toEqual([[], []]);
  });
});

describe("executeLargeOperation", () => {
  test("visits each cell once, across ticks, inside a transaction that can be undone", async () => {
    const { game, run, now, hash, count } = await open();
    const before = hash();
    const seen = run(async ({ m, strata, mc, d, v }) => {
      const selection = new strata.Selection();
      selection.pushVolume({ volume: new strata.BlockVolume(v(1, 60, 1), v(20, 79, 20)) });
      selection.pushVolume({ volume: new strata.BlockVolume(v(2, 61, 2), v(11, 70, 11)), action: 1 });
      const [start, glass] = [mc.system.currentTick, mc.BlockPermutation.resolve("glass")];
      let visits = 0;
      m.openTransaction("x");
      m.trackBlockChangeSelection(selection);
      const operation = strata.executeLargeOperation(
        selection,
        (cell) => (visits++, d.setBlockPermutation(cell, glass)),
      );
      selection.clear();
      await operation;
      m.commitOpenTransaction();
      return { visits, ticks: mc.system.currentTick - start, progress: operation.progress };
    });
    expect([seen.visits, seen.progress, count("glass")]).toEqual([7000, 1, 7000]);
    expect(seen.ticks).toBeGreaterThan(3);
    expect((now(({ m }) => m.undo()), [hash(), game.logs])).toEqual([before, []]);
  });

  test("stops at a throw or a cancel, and takes an iterator too", async () => {
    const { run } = await open();
    const seen = run(async ({ strata, mc, v, box, outcome }) => {
      const visits = [0, 0, 0];
      const failing = strata.executeLargeOperation(box(0, 0, 0, 9, 9, 9), () => {
        if (++visits[0] === 5) throw new RangeError("no");
      });
      const stopped = strata.executeLargeOperation(box(0, 0, 0, 99, 99, 99), () => {
        if (++visits[1] === 20) stopped.cancel();
      });
      const cells = new mc.BlockVolume(v(0, 0, 0), v(4, 4, 4)).getBlockLocationIterator();
      const whole = strata.executeLargeOperationFromIterator(cells, () => visits[2]++);
      return { outcomes: await Promise.all([failing, stopped, whole].map(outcome)), visits };
    });
    expect(seen.outcomes).toEqual(["RangeError: no", expect.stringMatching(/^CancelledError/), "resolved"]);
    expect(seen.visits).toEqual([5, 32, 125]);
  });
});

test("a commit of more mixed cells than one tick can compare goes on across ticks, clear of the watchdog", async () => {
  const { game, now, run, hash } = await open();
  for (let x = -64; x < 64; x += 16) game.blocks().fill({ x, y: 0, z: -64 }, { x, y: 63, z: 63 }, "oak_stairs");
  const area = "-64 0 -64 63 63 63";
  const before = hash(area);
  const wasBusy = now(({ m, strata, d, box }) => {
    m.openTransaction("x");
    m.trackBlockChangeVolume(box(-64, 0, -64, 63, 63, 63));
    strata.fillVolume(d, box(-64, 63, -64, 63, 63, 63), "glass");
    return (m.commitOpenTransaction(), m.isBusy());
  });
  const cells = run(async ({ m }) => (await m.undoAsync()).cells);
  expect([wasBusy, cells, hash(area), game.logs]).toEqual([true, 16_384, before, []]);
});
