import { describe, expect, test } from "vitest";
import type { Game } from "../engine";
import { furnish, open } from "./harness";

function entitiesOf(game: Game) {
  const round = (value: number) => Math.round(value * 100) / 100;
  return [...game.world.entities.values()]
    .map(({ typeId, location: { x, y, z }, rotation }) =>
      [typeId.slice(10), round(x), y, round(z), (round(rotation.y) + 360) % 360].join(" "),
    )
    .sort();
}

describe("entities in a clipboard", () => {
  async function furnished(mirrorFirst = false) {
    const world = await open({ quirks: { mirrorFirst } });
    world.run(({ d, v }) => {
      d.spawnEntity("minecraft:armor_stand", v(3.25, 64, 2.5), { initialRotation: 30 });
      d.spawnEntity("minecraft:pig", v(5.5, 64, 2.5));
    });
    return world;
  }
  const [STAND, PIG] = ["armor_stand 3.25 64 2.5 30", "pig 5.5 64 2.5 0"];

  test.each([false, true])("land turned and mirrored, whichever way the game mirrors (%s)", async (mirrorFirst) => {
    const { game, run } = await furnished(mirrorFirst);
    run(async ({ m, strata, d, v, box }) => {
      const copy = await m.query(strata.copyQuery(d, box(2, 64, 2, 4, 64, 2), v(2, 64, 2), { entities: true }));
      for (const [index, view] of [copy.rotated(90), copy.flipped("x"), copy.flipped("z")].entries())
        await m.apply(strata.pasteEdit(d, view, v(10 + 10 * index, 64, 10)));
    });
    const pasted = ["10.5 64 11.25 120", "19.75 64 10.5 330", "31.25 64 10.5 150"].map((at) => `armor_stand ${at}`);
    expect(entitiesOf(game)).toEqual([STAND, PIG, ...pasted].sort());
    run(({ m }) => m.undoAsync({ count: 3 }));
    expect(entitiesOf(game)).toEqual([STAND, PIG]);
  });

  test("leave with a cut, come back with its undo, and outlive a restart in a blueprint", async () => {
    const { game, run, leftovers } = await furnished();
    run(async ({ m, strata, d, v, box }) => {
      const cut = strata.cutEdit(d, box(2, 64, 2, 4, 64, 2), v(2, 64, 2), { entities: true });
      await m.apply(cut);
      await new strata.Blueprints("mine").save("stand", cut.clipboard!);
    });
    expect(entitiesOf(game)).toEqual([PIG]);
    run(({ m }) => m.undo());
    game.restart();
    run(async ({ m, strata, d, v }) => {
      const blueprints = new strata.Blueprints("mine");
      const copy = await blueprints.load("stand");
      for (const y of [70, 71]) await m.apply(strata.pasteEdit(d, copy, v(2, y, 2)));
      await m.undoAsync();
      copy.dispose();
      await Promise.all([blueprints.delete("stand"), m.journal.clear(m.author)]);
    });
    expect([entitiesOf(game), leftovers()]).toEqual([[STAND, "armor_stand 3.25 70 2.5 30", PIG], []]);
  });
});

describe("a checkpoint", () => {
  test.each([false, true])(
    "puts blocks, items and entities back each time (sameBlockKeepsData: %s)",
    async (sameBlockKeepsData) => {
      const { game, run, hash, leftovers } = await open({ quirks: { sameBlockKeepsData } });
      furnish(game);
      game.play("@chest 9 64 9 emerald 3\n@summon armor_stand 3 64 7\n@summon cow 30 64 30");
      const before = [hash(), entitiesOf(game)];
      run(({ strata, d, box }) => new strata.Checkpoints("mine").save("arena", d, box(0, 58, 0, 15, 70, 15)));
      const saved = leftovers();
      for (let round = 0; round < 2; round++) {
        run(({ d, v }) => {
          d.getBlock(v(2, 64, 2))!
            .getComponent("inventory")!
            .container!.clearAll();
          d.getEntities({ type: "armor_stand" })[0].teleport(v(25, 64, 7));
        });
        game.play("@explode 9 64 9 3\n@summon zombie 5 64 5\n@place 12 64 3 dirt\n@restart");
        const edits = run(
          async ({ m, strata }) => (await new strata.Checkpoints("mine").restore("arena"), m.journal.size()),
        );
        expect([hash(), entitiesOf(game), edits, leftovers()]).toEqual([...before, 0, saved]);
      }
      run(({ strata }) => new strata.Checkpoints("mine").delete("arena"));
      expect([leftovers(), game.logs]).toEqual([[], []]);
    },
  );

  test("spares the entities that it is told to keep, stops at a cancel, and refuses an unknown name", async () => {
    const { game, run, count } = await open();
    game.run("@summon wolf 3 64 3");
    const seen = run(async ({ strata, d, v, box, fill, outcome, thrown }) => {
      const checkpoints = new strata.Checkpoints("mine");
      await checkpoints.save("a", d, box(0, 64, 0, 9, 64, 9));
      d.getEntities({ type: "wolf" })[0].teleport(v(5.5, 64, 5.5));
      await checkpoints.restore("a", { keep: ({ typeId }) => typeId === "minecraft:wolf" });
      fill(box(8, 64, 8, 9, 64, 9), "glass");
      const stopped = checkpoints.restore("a");
      return [stopped.cancel(), await outcome(stopped), thrown(() => checkpoints.restore("b"))];
    });
    expect(seen).toEqual([
      true,
      expect.stringMatching(/^CancelledError/),
      'BlueprintError: There is no checkpoint "b".',
    ]);
    expect([entitiesOf(game), count("glass")]).toEqual([["wolf 5.5 64 5.5 0"], 4]);
  });
});
