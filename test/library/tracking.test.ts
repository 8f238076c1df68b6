import { describe, expect, test } from "vitest";
import { open } from "./harness";

describe("tracking across ticks", () => {
  test.each(["commitOpenTransaction", "rollBackOpenTransaction", "discardOpenTransaction"] as const)(
    "keeps far chunks loaded for the writes, until %s",
    async (end) => {
      const { game, run, count } = await open();
      const glass = () => count("glass", "1000 70 1000 1150 70 1001");
      run(async ({ m, mc, box, fill }) => {
        m.openTransaction("x");
        await m.trackBlockChangeVolumeAsync(box(1000, 70, 1000, 1150, 70, 1001));
        await mc.system.waitTicks(20);
        fill(box(1000, 70, 1000, 1150, 70, 1001), "glass");
      });
      expect(glass()).toBe(302);
      run(({ m }, end) => m[end](), end);
      expect(game.tickingAreas).toEqual([]);
      run(({ m }) => m.undo());
      expect([glass(), game.logs]).toEqual([end === "discardOpenTransaction" ? 302 : 0, []]);
    },
  );
});

describe("a transaction", () => {
  test("counts only the one cell that changed among many", async () => {
    const { now, count } = await open();
    const seen = now(({ m, d, v, box }) => {
      m.openTransaction("x");
      m.trackBlockChangeVolume(box(0, 64, 0, 63, 95, 63));
      d.setBlockType(v(5, 70, 5), "glass");
      m.commitOpenTransaction();
      const [{ cells }] = m.journal.list();
      m.undo();
      return [cells, m.isBusy()];
    });
    expect([seen, count("glass")]).toEqual([[1, false], 0]);
  });

  test("tracks any number of cells in calls that each keep to the limit", async () => {
    const { run, hash } = await open();
    const before = hash("-50 64 -50 49 90 49");
    const cells = run(async ({ m, box, fill }) => {
      await m.run("layers", (transaction) => {
        for (let y = 64; y < 91; y++) {
          transaction.trackBlockChangeVolume(box(-50, y, -50, 49, y, 49));
          fill(box(-50, y, -50, 49, y, 49), "glass");
        }
      });
      return (await m.undoAsync()).cells;
    });
    expect([cells, hash("-50 64 -50 49 90 49")]).toEqual([270_000, before]);
  });
});

describe("executeLargeOperation", () => {
  test.each(["system.run", "await"])("resolves after the writes that its callback puts off with %s", async (way) => {
    const { run, count } = await open();
    const cells = run(async ({ m, mc, strata, d, box }, way) => {
      m.openTransaction("x");
      m.trackBlockChangeVolume(box(2, 64, 2, 6, 68, 6));
      await strata.executeLargeOperation(box(2, 64, 2, 6, 68, 6), (cell) => {
        const write = () => d.setBlockType(cell, "glass");
        return way === "await" ? mc.system.waitTicks(9).then(write) : mc.system.run(write);
      });
      m.commitOpenTransaction();
      return (await m.undoAsync()).cells;
    }, way);
    expect([cells, count("glass")]).toEqual([125, 0]);
  });
});
