import { describe, expect, test } from "vitest";
import type { Scope } from "./guest";
import { open } from "./harness";

function manage({ strata, d, kept }: Scope) {
  kept.manager = new strata.TransactionManager(d, { namespace: "strata" });
}

describe("two packs with one namespace", () => {
  test("keep each other's chests and entities through a restart, a sweep and a clear", async () => {
    const { game, run, b, hash } = await open({ twoPacks: true });
    game.play("@chest 2 64 2 diamond 1\n@chest 5 64 2 emerald 2\n@summon pig 2 64 5\n@summon cow 5 64 5");
    const before = hash("5 64 2 5 64 2");
    const bury = ({ m, d, v, box, fill, strata }: Scope, x: number) => {
      const [animal] = d.getEntitiesAtBlockLocation(v(x, 64, 5));
      m.openTransaction("bury");
      m.trackBlockChangeVolume(box(x, 64, 2, x, 64, 2));
      fill(box(x, 64, 2, x, 64, 2), "glass");
      m.addEntityOperation(animal, strata.EntityOperationType.Delete);
      animal.remove();
      m.commitOpenTransaction();
    };
    for (const pack of [b, { run }]) pack.run(manage);
    b.run(bury, 5);
    run(bury, 2);
    game.restart();
    run(manage);
    run(({ m }) => m.journal.clear(m.author));
    expect(game.structures.size).toBe(2);
    b.run(manage);
    b.run(({ m }) => m.undo());
    expect([hash("5 64 2 5 64 2"), game.run("@entities 0 64 0 9 64 9").value]).toEqual([before, ["minecraft:cow"]]);
    b.run(({ m }) => m.journal.clear(m.author));
    expect([game.structures.size, game.logs]).toEqual([0, []]);
  });

  test("keep each other's blueprints, even of one name", async () => {
    const { game, run, b, hash } = await open({ twoPacks: true });
    game.play("@chest 2 64 2 diamond 1\n@chest 5 64 2 emerald 2");
    const save = async ({ m, strata, d, v, box }: Scope, x: number) => {
      const clipboard = await m.query(strata.copyQuery(d, box(x, 64, 2, x, 64, 2), v(x, 64, 2)));
      await new strata.Blueprints("strata").save("box", clipboard, { replace: true });
      clipboard.dispose();
    };
    b.run(save, 5);
    run(save, 2);
    run(save, 2);
    run(({ strata }) => new strata.Blueprints("strata").delete("box"));
    expect(game.structures.size).toBe(1);
    b.run(async ({ m, strata, d, v }) =>
      m.apply(strata.pasteEdit(d, await new strata.Blueprints("strata").load("box"), v(9, 64, 2))),
    );
    expect(hash("9 64 2 9 64 2")).toBe(hash("5 64 2 5 64 2"));
  });
});

describe("a saved journal that the pack has not asked for since a restart", () => {
  test("still learns of work by hand", async () => {
    const { game, run, count } = await open();
    run(manage);
    run(({ m, record, box }) => record(m, box(2, 64, 2, 4, 64, 4), "dirt"));
    game.play("@restart\n@as Bea\n@break 3 64 3\n@place 3 64 3 glass\n@idle\n@restart");
    run(manage);
    expect(run(({ m }) => m.undoAsync()).kept).toMatchObject([{ author: { name: "Bea" }, cells: 1 }]);
    expect([count("glass"), count("dirt", "2 64 2 4 64 4")]).toEqual([1, 0]);
  });
});
