import { describe, expect, test } from "vitest";
import type { Game } from "../engine";
import { listItems } from "../engine/world/items";
import type { Scope } from "./guest";
import { open } from "./harness";

const CHEST = { x: 2, y: 64, z: 2 };

function track({ m, box }: Scope) {
  m.openTransaction("x");
  m.trackBlockChangeVolume(box(1, 64, 1, 4, 65, 4));
}

function spill({ d, v }: Scope) {
  d.setBlockType(v(2, 64, 2), "stone");
}

function commitAndUndo({ m }: Scope) {
  m.commitOpenTransaction();
  m.undo();
}

/** Takes all items from the ground, as a player or a hopper would, and tells how many they were. */
function pickUp({ world }: Game) {
  const lying = [...world.entities.values()].filter(({ item }) => item);
  for (const { id } of lying) world.entities.delete(id);
  return lying.reduce((sum, { item }) => sum + item!.amount, 0);
}

function inChest(game: Game, at = CHEST) {
  return listItems(game.blocks().data(at)?.items).reduce((sum, { amount }) => sum + amount, 0);
}

/** Leaves fewer diamonds in the chest, with no event, as a hopper does. */
function leaveUnseen(game: Game, amount: number) {
  const data = game.blocks().data(CHEST)!;
  const items = Object.fromEntries(Object.entries(data.items!).map(([slot, item]) => [slot, { ...item!, amount }]));
  const { store } = game.world.levels.overworld;
  store.put(CHEST, store.at(CHEST), { ...data, items });
}

/** A world whose chest of 7 diamonds is tracked. */
async function tracked() {
  const world = await open();
  world.game.play("@chest 2 64 2 diamond 7");
  world.run(track);
  return world;
}

describe("the items of a tracked chest exist once", () => {
  test.each(["undo", "rollBack"])("when it is spilled and put back within a call, by %s", async (end) => {
    const { game, run, hash } = await open();
    game.play("@chest 2 64 2 diamond 7\n@chest 3 64 2 diamond 1");
    run(({ d, v }) => d.setBlockType(v(3, 64, 2), "air"));
    const before = hash();
    run(({ m, d, v }, end) => {
      m.openTransaction("x");
      m.trackBlockChangeList([v(2, 64, 2)]);
      d.setBlockType(v(2, 64, 2), "stone");
      if (end === "undo") m.commitOpenTransaction();
      else m.rollBackOpenTransaction();
      m.undo();
    }, end);
    expect([pickUp(game), hash()]).toEqual([1, before]);
  });

  test.each([
    ["setType", spill],
    ["an explosion", ({ d, v }: Scope) => void d.createExplosion(v(2.5, 65.5, 2.5), 1)],
  ])("when someone picks up what lies there between %s and the commit", async (_, replace) => {
    const { game, run } = await tracked();
    run(replace);
    const picked = pickUp(game);
    game.tick(20);
    run(commitAndUndo);
    expect([game.drops.length, picked, inChest(game), pickUp(game)]).toEqual([1, 0, 7, 0]);
  });

  test("when the world stops before the commit", async () => {
    const { game, run } = await open();
    const reopen = ({ strata, d, kept }: Scope) =>
      void (kept.manager = new strata.TransactionManager(d, { namespace: "mine" }));
    game.play("@chest 2 64 2 diamond 7");
    for (const step of [reopen, track, spill]) run(step);
    game.play("@restart");
    run(reopen);
    run(({ m }) => m.undo());
    expect([inChest(game), pickUp(game)]).toEqual([7, 0]);
  });

  test.each(["discardOpenTransaction", "discardTrackedChanges"] as const)("on the ground, after %s", async (end) => {
    const { game, run } = await tracked();
    run(spill);
    run(({ m }, end) => m[end](), end);
    run(commitAndUndo);
    expect([inChest(game), pickUp(game), game.logs]).toEqual([0, 7, []]);
  });

  test("when more went in before it spilled", async () => {
    const { game, run } = await tracked();
    game.play("@chest 2 64 2 diamond 3");
    run(spill);
    run(commitAndUndo);
    expect([inChest(game), pickUp(game)]).toEqual([7, 3]);
  });

  test("when it is spilled and a new chest takes its place", async () => {
    const { game, run } = await tracked();
    run(({ d, v }) => ["air", "chest"].forEach((id) => d.setBlockType(v(2, 64, 2), id)));
    const picked = pickUp(game);
    run(commitAndUndo);
    expect(picked + inChest(game)).toBe(7);
  });

  test("when a player breaks it", async () => {
    const { game, run } = await tracked();
    game.play("@break 2 64 2\n@tick 1");
    const picked = pickUp(game);
    run(commitAndUndo);
    expect([picked, inChest(game)]).toEqual([7, 0]);
  });

  test.each([
    ["leaves it", () => {}],
    ["spills it", spill],
    ["fills over it", ({ fill, box }: Scope) => fill(box(2, 64, 2, 2, 64, 2), "stone")],
  ])("when a player takes some out, and the script then %s", async (_, write) => {
    const { game, run } = await tracked();
    game.play("@use 2 64 2\n@take 2 64 2\n@chest 2 64 2 diamond 4\n@tick 1");
    run(write);
    run(commitAndUndo);
    expect([inChest(game), pickUp(game)]).toEqual([4, 0]);
  });

  const WRITES = [
    ["leaves it", () => {}],
    ["spills it", spill],
    ["fills over it", ({ fill, box }: Scope) => fill(box(2, 64, 2, 2, 64, 2), "stone")],
  ] as const;
  const USERS = [
    ["a hopper under it", "@fill hopper 2 63 2 2 63 2"],
    ["a minecart under it", "@fill rail 2 63 2 2 63 2"],
    ["a player who had it open", "@use 2 64 2"],
  ];

  describe.each(USERS)("when %s", (_, setUp) => {
    async function trackedInUse() {
      const world = await open();
      world.run(({ m }) => m.undoSize());
      world.game.play(`@chest 2 64 2 diamond 7\n${setUp}`);
      return world;
    }

    test.each(WRITES)("takes some out unseen, and the script then %s", async (_, write) => {
      const { game, run } = await trackedInUse();
      run(track);
      leaveUnseen(game, 5);
      game.tick();
      run(write);
      run(commitAndUndo);
      expect([inChest(game), pickUp(game)]).toEqual([5, 0]);
    });

    test.each(WRITES)("takes some out in the tick in which the script tracks it again and %s", async (_, write) => {
      const { game, run, now } = await trackedInUse();
      run(track);
      leaveUnseen(game, 5);
      now(({ m, v }) => m.trackBlockChangeList([v(2, 64, 2)]));
      run(write);
      run(commitAndUndo);
      expect([inChest(game), pickUp(game)]).toEqual([5, 0]);
    });

    test("takes some out after the commit", async () => {
      const { game, run } = await trackedInUse();
      run(track);
      run(({ m }) => m.commitOpenTransaction());
      leaveUnseen(game, 5);
      run(({ m }) => m.undo());
      expect(inChest(game)).toBe(5);
    });

    test.each([true, false])("takes none, and the script empties it at once (commit at once: %s)", async (commits) => {
      const { game, run } = await trackedInUse();
      run(({ m, d, v }, commits) => {
        m.openTransaction("x");
        m.trackBlockChangeList([v(2, 64, 2)]);
        d.getBlock(v(2, 64, 2))!
          .getComponent("inventory")!
          .container!.clearAll();
        if (commits) m.commitOpenTransaction();
      }, commits);
      game.tick(3);
      run(commitAndUndo);
      expect(inChest(game)).toBe(7);
    });
  });

  test("when it is one of so many over hoppers that several ticks pass between its readings", async () => {
    const { game, run } = await open();
    game.play("@fill hopper 2 63 2 9 63 9\n@fill barrel 2 64 2 9 64 9\n@chest 2 64 2 diamond 64");
    run(({ m, box }) => {
      m.openTransaction("x");
      m.trackBlockChangeVolume(box(2, 64, 2, 9, 64, 9));
    });
    for (let left = 63; left >= 40; left--) {
      leaveUnseen(game, left);
      game.tick();
    }
    game.tick(10);
    run(({ fill, box }) => fill(box(2, 64, 2, 2, 64, 2), "stone"));
    run(commitAndUndo);
    expect([inChest(game), pickUp(game)]).toEqual([40, 0]);
  });

  test("when it is over a hopper, and the script later erases it and builds its like", async () => {
    const { game, run } = await open();
    game.play("@chest 2 64 2 diamond 7\n@fill hopper 2 63 2 2 63 2");
    run(track);
    game.tick(3);
    run(({ d, v, fill, box }) => {
      const { permutation } = d.getBlock(v(2, 64, 2))!;
      fill(box(2, 64, 2, 2, 64, 2), "stone");
      d.setBlockPermutation(v(2, 64, 2), permutation);
    });
    game.tick(3);
    run(commitAndUndo);
    expect([inChest(game), pickUp(game)]).toEqual([7, 0]);
  });

  test("when a player has it open across the commit", async () => {
    const { game, run } = await tracked();
    game.play("@use 2 64 2");
    run(({ m }) => m.commitOpenTransaction());
    game.play("@take 2 64 2\n@chest 2 64 2 diamond 4");
    run(({ m }) => m.undo());
    expect(inChest(game)).toBe(4);
  });
});

test("a script's own change to a tracked chest is undone", async () => {
  const { game, run } = await tracked();
  run(({ d, v, mc }) => {
    d.getBlock(v(2, 64, 2))!
      .getComponent("inventory")!
      .container!.clearAll();
    d.spawnItem(new mc.ItemStack("apple"), v(2.5, 65, 2.5));
  });
  run(commitAndUndo);
  expect([inChest(game), pickUp(game)]).toEqual([7, 1]);
});

test("an item that is dropped later where a tracked chest was erased stays", async () => {
  const { game, run } = await tracked();
  run(({ fill, box }) => fill(box(2, 64, 2, 2, 64, 2), "air"));
  game.tick(5);
  run(({ d, v, mc }) => void d.spawnItem(new mc.ItemStack("diamond", 2), v(2.5, 64.5, 2.5)));
  run(commitAndUndo);
  expect([inChest(game), pickUp(game)]).toEqual([7, 2]);
});

test("after its commit a transaction takes no more items", async () => {
  const { game, run } = await tracked();
  run(({ m }) => m.commitOpenTransaction());
  run(spill);
  expect(pickUp(game)).toBe(7);
});
