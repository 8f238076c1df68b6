import { describe, expect, test } from "vitest";
import type { Scope } from "./guest";
import { furnish, open, SEEDS } from "./harness";

function manage({ strata, d, kept }: Scope, namespace: string) {
  kept.manager = new strata.TransactionManager(d, { namespace: namespace || undefined });
}

describe("a saved history", () => {
  test.each(SEEDS)("undoes and redoes across restarts, with the quirks of seed %i", async (quirks) => {
    const { game, now, run, hash, leftovers } = await open({ quirks });
    furnish(game);
    const before = hash();
    now(manage, "mine");
    now(({ m, record, box }) => record(m, box(2, 63, 2, 9, 66, 9), "glass"));
    const after = hash();
    // Under some quirks the caller's own fill breaks the door.
    game.drops.length = 0;
    expect(leftovers().filter((id) => !id.startsWith("mine:"))).toEqual([]);
    for (const [direction, state] of [
      ["undo", before],
      ["redo", after],
      ["undo", before],
    ] as const) {
      game.restart();
      now(manage, "mine");
      now(({ m }, direction) => m[direction](), direction);
      expect(hash()).toBe(state);
    }
    run(({ m }) => m.journal.clear(m.author));
    expect([leftovers(), game.drops, game.logs]).toEqual([[], [], []]);
  });

  test("has a stack for each dimension and for each author", async () => {
    const { game, now } = await open();
    now(({ strata, d, record, box }) => {
      const author = d.getPlayers()[0];
      record(new strata.TransactionManager(d, { namespace: "mine" }), box(2, 64, 2, 2, 64, 2), "dirt");
      for (const x of [3, 4])
        record(new strata.TransactionManager(d, { namespace: "mine", author }), box(x, 64, 2, x, 64, 2), "dirt");
    });
    game.restart();
    const sizes = now(({ strata, mc, d }) =>
      [
        new strata.TransactionManager(d, { namespace: "mine" }),
        new strata.TransactionManager(d, { namespace: "mine", author: d.getPlayers()[0] }),
        new strata.TransactionManager(mc.world.getDimension("nether"), { namespace: "mine" }),
        new strata.TransactionManager(d, { namespace: "other" }),
      ].map((manager) => manager.undoSize()),
    );
    expect(sizes).toEqual([1, 2, 0, 0]);
  });

  test.each([false, true])(
    "can undo a transaction that a restart interrupted (partly committed: %s)",
    async (partly) => {
      const { game, now, run, hash } = await open();
      furnish(game);
      const before = hash();
      now(manage, "mine");
      now(({ m, fill, box }, partly) => {
        m.openTransaction("half done");
        m.trackBlockChangeVolume(box(2, 64, 2, 9, 66, 9));
        fill(box(2, 64, 2, 5, 66, 9), "glass");
        if (partly) m.commitTrackedChanges();
        m.trackBlockChangeVolume(box(2, 64, 2, 20, 66, 9));
        fill(box(4, 64, 2, 18, 66, 9), "dirt");
      }, partly);
      game.restart();
      now(manage, "mine");
      const listed = run(({ m }) => m.journal.list().map(({ name, state }) => `${name}: ${state}`));
      expect(new Set(listed)).toEqual(new Set(["half done: interrupted"]));
      run(({ m }, count) => m.undoAsync({ count }), listed.length);
      expect([hash(), game.drops]).toEqual([before, []]);
    },
  );

  test("undoes a large interrupted edit across ticks", async () => {
    const { game, now, hash, count } = await open();
    const before = hash();
    now(manage, "mine");
    now(({ m, strata, d, box }) => void m.apply(strata.fillEdit(d, box(-16, 56, -16, 47, 103, 47), "glass")));
    while (Number(count("glass")) < 100_000) game.tick();
    game.restart();
    now(manage, "mine");
    expect(now(({ m }) => (m.undo(), m.isBusy()))).toBe(true);
    game.runUntilIdle();
    expect(hash()).toBe(before);
  });

  test("refuses a namespace that cannot name a structure", async () => {
    const { now } = await open();
    const errors = now(({ strata, d, thrown }) =>
      ["", "My Pack", "minecraft", "a:b"].map((namespace) =>
        thrown(() => new strata.TransactionManager(d, { namespace })),
      ),
    );
    expect(errors).toEqual(Array(4).fill(expect.stringMatching(/^RangeError: .*cannot be a namespace/)));
  });
});

test("an unsaved history writes nothing to the world, and is gone after a restart", async () => {
  const { game, now, leftovers } = await open();
  furnish(game);
  now(({ m, record, box }) => record(m, box(2, 63, 2, 9, 66, 9), "glass"));
  expect(game.structures.size).toBeGreaterThan(0);
  game.restart();
  expect([leftovers(), now(({ m }) => m.undoSize())]).toEqual([[], 0]);
});

describe.each([
  ["both saved", "pack", "pack_two"],
  ["one saved", "pack", ""],
  ["neither saved", "", ""],
])("two packs, %s,", (_name, first, second) => {
  async function edited() {
    const world = await open({ twoPacks: true });
    const { game, now, b } = world;
    game.play("@chest 2 64 2 diamond 1\n@chest 5 64 2 emerald 2");
    const before = world.hash();
    now(manage, first);
    b.now(manage, second);
    now(({ m, record, box }) => record(m, box(2, 64, 2, 3, 64, 3), "glass"));
    const mine = [...game.structures.keys()];
    b.now(({ m, record, box }) => record(m, box(5, 64, 2, 6, 64, 3), "dirt"));
    const theirs = [...game.structures.keys()].filter((id) => !mine.includes(id));
    expect([mine.length, theirs.length]).toEqual([1, 1]);
    return { ...world, before, mine, theirs };
  }

  test("each undo their own work", async () => {
    const { run, b, hash, count, before } = await edited();
    run(({ m }) => m.undo());
    expect([count("glass"), count("dirt")]).toEqual([0, 4]);
    b.run(({ m }) => m.undo());
    expect(hash()).toBe(before);
  });

  test("clear only their own structures", async () => {
    const { game, run, theirs } = await edited();
    run(({ m }) => m.journal.clear(m.author));
    expect([...game.structures.keys()]).toEqual(theirs);
  });

  test("keep each other's saved structures when they tidy up after a restart", async () => {
    const { game, run, now, b, count, mine, theirs } = await edited();
    game.restart();
    b.now(manage, second);
    now(manage, first);
    for (const pack of [b, { run }]) pack.run(({ m }) => m.journal.load());
    expect([...game.structures.keys()]).toEqual([...(first ? mine : []), ...(second ? theirs : [])]);
    for (const pack of [b, { run }]) pack.run(({ m }) => m.undo());
    expect(count("chest")).toBe([first, second].filter(Boolean).length);
  });

  test("can edit far away at the same time", async () => {
    const { game, now, b, count } = await edited();
    const far = ({ m, strata, d, box }: Scope, z: number) =>
      void m.apply(strata.fillEdit(d, box(900, 64, z, 1199, 64, z), "glass"));
    now(far, 0);
    b.now(far, 1);
    game.runUntilIdle();
    expect([count("glass", "900 64 0 1199 64 1"), game.tickingAreas]).toEqual([600, []]);
  });
});
