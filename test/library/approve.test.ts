import { describe, expect, test } from "vitest";
import { furnish, open, SEEDS } from "./harness";

const AREA = "0 60 0 19 70 19";

describe("counts by block type", () => {
  test.each(SEEDS.slice(0, 3))("are what the world gains and loses, before as after, with seed %i", async (quirks) => {
    const { game, run, count } = await open({ quirks });
    furnish(game);
    run(async ({ m, strata, d, box }) => {
      await m.apply(strata.fillEdit(d, box(1, 63, 1, 17, 66, 9), "oak_planks,granite,glass"));
      await new strata.TransactionManager(d).apply(strata.fillEdit(d, box(15, 64, 1, 16, 64, 9), "gold_block"));
    });
    game.play("@as Bea\n@break 10 66 5\n@break 11 66 5\n@place 11 66 5 dirt");
    const types = "oak_planks granite glass gold_block stone dirt chest wooden_door oak_stairs".split(" ");
    const census = () => types.map((type) => Number(count(type, AREA)));
    for (const step of ["undoAsync", "redoAsync"] as const) {
      const before = census();
      const { told, blocks } = run(async ({ m }, step) => {
        let told: unknown;
        const { blocks } = await m[step]({ approve: (counts) => !!(told = counts) });
        return { told, blocks: blocks! };
      }, step);
      const net = types.map(
        (type) => (blocks.placed[`minecraft:${type}`] ?? 0) - (blocks.removed[`minecraft:${type}`] ?? 0),
      );
      expect(census().map((now, index) => now - before[index])).toEqual(net);
      expect([Math.abs(net[6]), Math.abs(net[7]), told]).toEqual([1, 2, blocks]);
    }
  });

  test("leave out what has been mined since, and a veto changes nothing", async () => {
    const { game, run, hash } = await open();
    run(({ m, record, box }) => record(m, box(2, 64, 2, 4, 64, 4), "oak_planks"));
    game.play([2, 3].flatMap((x) => [2, 3].map((z) => `@break ${x} 64 ${z}`)).join("\n"));
    const before = hash();
    const vetoed = run(async ({ m }) => {
      const told: unknown[] = [];
      const result = await m.undoAsync({ approve: (blocks, { name }) => !told.push(blocks, name) });
      return [...told, result, m.undoSize()];
    });
    const five = { removed: { "minecraft:oak_planks": 5 }, placed: {} };
    const none = { edits: [], cells: 0, kept: [], vetoed: true, blocks: { removed: {}, placed: {} } };
    expect([vetoed, hash()]).toEqual([[five, "oak_planks", none, 1], before]);
    expect(run(async ({ m }) => (await m.undoAsync({ byType: true })).blocks)).toEqual(five);
  });
});

test.each([true, false])("keepOwnWork: %s decides whether the author's own block stays", async (keepOwnWork) => {
  const { game, run, count } = await open();
  run(({ strata, mc, d, kept, record, box }) => {
    kept.manager = new strata.TransactionManager(d, { author: mc.world.getAllPlayers()[0] });
    record(kept.manager, box(2, 64, 2, 4, 64, 4), "oak_planks");
  });
  game.play("@break 3 64 3\n@place 3 64 3 glass");
  const { blocks } = run(({ m }, keepOwnWork) => m.undoAsync({ keepOwnWork, byType: true }), keepOwnWork);
  const gone = keepOwnWork ? undefined : 1;
  expect([count("glass"), count("oak_planks"), blocks!.removed["minecraft:glass"]]).toEqual([+keepOwnWork, 0, gone]);
});

describe("the support of a player's torch", () => {
  /** Someone else's floor, Alex's edit over it, and his torch in one of that edit's cells. */
  async function lit(floorY: number) {
    const opened = await open();
    opened.run(({ strata, mc, d, kept, record, box }, y) => {
      kept.seen = [new strata.TransactionManager(d)];
      record(kept.seen[0] as never, box(2, y, 2, 4, y, 4), "dirt");
      kept.manager = new strata.TransactionManager(d, { author: mc.world.getAllPlayers()[0] });
      record(kept.manager, box(2, y + 1, 2, 4, y + 1, 4), "glass");
    }, floorY);
    opened.game.play(`@break 3 ${floorY + 1} 3\n@place 3 ${floorY + 1} 3 torch[torch_facing_direction=top]\n@idle`);
    const undoFloor = () => opened.run(({ kept }) => (kept.seen[0] as typeof kept.manager).undo());
    return { ...opened, undoFloor };
  }

  test.each([64, 79])("goes once the torch has gone with an undo, at height %i", async (y) => {
    const { run, count, undoFloor } = await lit(y);
    run(({ m }) => m.undo());
    undoFloor();
    expect([count("torch"), count("dirt")]).toEqual([0, 0]);
  });

  test("stays once a redo has brought the torch back", async () => {
    const { run, count, undoFloor } = await lit(64);
    run(({ m }) => (m.undo(), m.redo()));
    undoFloor();
    expect([count("torch"), count("dirt")]).toEqual([1, 1]);
  });
});
