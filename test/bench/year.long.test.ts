import { expect, test } from "vitest";
import { breathe, openTable } from "../support/table";
import { Realm } from "./realm";
import { bytesUnder, measureRealm } from "./year";

async function realmAfter(visits: number) {
  const realm = new Realm((await openTable()).game);
  while (realm.visits < visits) {
    realm.playUntil(realm.visits + 10);
    await breathe();
  }
  return realm;
}

test("a Realm keeps to its counts, and a block placed by hand costs no more after ten times the play", async () => {
  const early = measureRealm(await realmAfter(10), 1);
  const realm = await realmAfter(100);
  const { placing, worstTickMs, bytesAChange, megabytes, entries } = measureRealm(realm, 2000);
  expect(placing.calls).toBeLessThanOrEqual(Math.min(100, 1.1 * early.placing.calls));
  expect(placing.engineMs).toBeLessThanOrEqual(0.7);
  expect(placing.ms).toBeLessThanOrEqual(Math.min(1.5, 1.5 * early.placing.ms));
  expect(Math.max(...Object.values(worstTickMs)), JSON.stringify(worstTickMs)).toBeLessThanOrEqual(50);
  expect(bytesAChange).toBeLessThanOrEqual(16);
  expect((1e6 * megabytes.history) / entries).toBeLessThanOrEqual(700);

  const { game } = realm;
  realm.say("/limits log 16", "/limits stored 30000");
  realm.playUntil(realm.visits + 10);
  expect(bytesUnder(game, "strata:log/")).toBeLessThanOrEqual(17 * 1024);
  expect(bytesUnder(game, "strata:history/l/") * 3).toBeLessThanOrEqual(30_000);
  expect(game.logs).toEqual([]);
});

test.each(["deadbush", "air"])(
  "TNT under 16 layers of sand with %s on top keeps to a tick, and so does the landing",
  async (top) => {
    const { game } = await openTable();
    game.play(`/pos1 -8 64 -8\n/pos2 24 90 24\n/set sand\n@fill ${top} 8 91 8 8 91 8\n@as Bea\n@tp 8 100 8\n@idle`);
    game.cost();
    game.play("@explode 8 70 8 4\n@idle");
    expect(game.blocks().idAt(8, 90, 8)).toBe("minecraft:air");
    expect(Math.max(...game.tickCosts.map(({ clockMs }) => clockMs))).toBeLessThanOrEqual(50);
    expect(game.logs).toEqual([]);
  },
);

test("drags leave nothing in the heap once their entries have aged out", async () => {
  const table = await openTable();
  const heapAfter = async (drags: number) => {
    for (let drag = 0; drag < drags; drag++) {
      table.say(`/brush paint ${drag % 2 ? "glass" : "dirt"} 1`, "@drag 0 63 0 5 63 5 6");
      await breathe();
    }
    return table.game.cost().heapMb;
  };
  table.say("/limits stored 30000", "@tp 5 90 5");
  const early = await heapAfter(60);
  expect((await heapAfter(200)) - early).toBeLessThanOrEqual(1);
});

test("clearing a place that shows hundreds of edits keeps to a tick, and so do its undo and its redo", async () => {
  const table = await openTable();
  const box = "0 64 0 15 79 15";
  table.say("@fill dirt 0 64 0 15 79 15", "@tp 8 100 8");
  for (let edit = 0; edit < 400; edit++) {
    const [x, y, z] = [edit % 16, 64 + ((edit * 7) % 15), Math.floor(edit / 16) % 16];
    table.say(`&/pos1 ${x} ${y} ${z}`, `&/pos2 ${x} ${y + 1} ${z}`, "/set air");
    table.say(`@place ${x} ${y} ${z} glass`, `@break ${x} ${y} ${z}`);
    if (edit % 20 === 0) await breathe();
  }
  const before = table.hash(box);
  table.on(box, "@restart", "@idle");
  table.game.cost();
  table.on(box, "/set air", "/undo", "/redo", "/undo");
  expect(Math.max(...table.game.tickCosts.map(({ clockMs }) => clockMs))).toBeLessThanOrEqual(50);
  expect([table.hash(box), table.game.logs]).toEqual([before, []]);
});
