import { expect, test } from "vitest";
import { listItems } from "../engine/world/items";
import { open } from "../library/harness";
import { stack, stock } from "./harness";

test("an add-on has no log until it opens one", async () => {
  const { game, run, leftovers } = await open();
  run(({ m, box, record }) => record(m, box(0, 70, 0, 1, 70, 1), "dirt"));
  game.play("@break 5 63 5\n@idle");
  expect(leftovers().filter((id) => id.includes("log"))).toEqual([]);
  expect(run(({ strata }) => strata.HandLog.open("a").authors())).toEqual([]);
});

test("an add-on finds work by hand, repairs it and undoes that after a restart", async () => {
  const { game, run, hash } = await open();
  game.run("@chest 5 64 5 diamond 9");
  const before = hash();
  run(({ strata }) => strata.HandLog.open("a").load());
  game.play("@as Grif member\n@steal 5 64 5\n@break 6 63 5\n@restart");
  const after = hash();
  const { changes, work, result } = run(async ({ strata, d, v, box }) => {
    const log = strata.HandLog.open("a");
    const [{ id: whose }] = await log.authors();
    return {
      changes: await log.changesAt(d, v(5.5, 64.2, 5.5)),
      work: await log.lookup({ whose, within: { dimension: d, shape: box(6, 0, 0, 9, 99, 9) } }),
      result: await log.repair({ id: "mod", name: "Mod" }, { whose }, { name: "tidy" }),
    };
  });
  expect(changes.found).toMatchObject([{ kind: "contents", took: [{ typeId: "minecraft:diamond", amount: 9 }] }]);
  expect(work).toMatchObject({ skipped: 0, found: [{ author: { name: "Grif" }, broke: 1, took: [] }] });
  expect(result).toMatchObject({ changes: 2, kept: [], items: { returned: 9, madeAnew: 0 } });
  expect(hash()).toBe(before);
  game.run("@restart");
  const [name, refusal] = run(async ({ strata, d, outcome }, id) => {
    const manager = new strata.TransactionManager(d, { namespace: "a", author: { id: "mod", name: "Mod" } });
    const refusal = await outcome(manager.undoAsync());
    strata.HandLog.open("a");
    await manager.undoAsync();
    return [manager.journal.get(id!)?.name, refusal];
  }, result.id);
  expect([name, refusal, hash()]).toEqual(["tidy", expect.stringContaining("Call HandLog.open first"), after]);
});

test("a log can be paused and cleared, and refuses bad input", async () => {
  const { game, run, leftovers } = await open();
  run(({ strata }) => void (strata.HandLog.open("a").isRecording = false));
  game.play("@break 5 63 5\n@idle");
  run(({ strata }) => void (strata.HandLog.open("a").isRecording = true));
  game.play("@break 6 63 5\n@idle");
  const [{ found }, size, ...errors] = run(async ({ strata, thrown }) => {
    const log = strata.HandLog.open("a");
    const seen = [await log.lookup(), log.kilobytes] as const;
    await log.clear();
    const calls = [() => log.setLimit(-1), () => log.lookup({ since: NaN }), () => strata.HandLog.open("A b")];
    return [...seen, ...calls.map(thrown)] as const;
  });
  expect([found, size, leftovers()]).toMatchObject([[{ broke: 1 }], { limit: 4096, used: 1 }, []]);
  expect(errors).toEqual([/kilobytes/, /since/, /namespace/].map((pattern) => expect.stringMatching(pattern)));
});

/** The engine has no double chests, so the add-on is shown the chests at 5 64 5 and 6 64 5 as one. */
async function withDoubleChest(isWestFirst: boolean) {
  const world = await open();
  stock(world.game, "5 64 5", { 1: stack("diamond", 9) });
  stock(world.game, "6 64 5", { 2: stack("emerald", 4, { nameTag: "Green" }) });
  world.run(async ({ strata, mc, d, v }, isWestFirst) => {
    const { getComponent } = mc.Block.prototype;
    const own = (x: number) => {
      const block = d.getBlock(v(x, 64, 5))!;
      return (getComponent<"minecraft:inventory">).call(block, "minecraft:inventory")?.container;
    };
    function joined(this: InstanceType<typeof mc.Block>, id: string) {
      const halves = (isWestFirst ? [5, 6] : [6, 5]).flatMap((x) => own(x) ?? []);
      if (id !== "minecraft:inventory" || this.y !== 64 || halves.length < 2) return getComponent.call(this, id);
      const container = {
        size: 54,
        emptySlotsCount: halves[0].emptySlotsCount + halves[1].emptySlotsCount,
        getItem: (slot: number) => halves[Math.floor(slot / 27)].getItem(slot % 27),
        setItem: (slot: number, item: never) => halves[Math.floor(slot / 27)].setItem(slot % 27, item),
      };
      return { container };
    }
    Object.defineProperty(mc.Block.prototype, "getComponent", { value: joined });
    await strata.HandLog.open("a").load();
  }, isWestFirst);
  return world;
}

test.each(
  ["@break 5 64 5", "@break 6 64 5", "@break 6 64 5\n@break 5 64 5", "@explode 5 64 5 1", "@steal 6 64 5"].flatMap(
    (deed) => [true, false].map((isWestFirst) => ({ deed, isWestFirst })),
  ),
)("the halves of a double chest get their own items back: %j", async ({ deed, isWestFirst }) => {
  const { game, run } = await withDoubleChest(isWestFirst);
  const held = () => [5, 6].map((x) => listItems(game.blocks().data({ x, y: 64, z: 5 })?.items));
  const before = held();
  game.play(`@as Grif member\n${deed}\n@idle`);
  const { items } = run(({ strata }) => strata.HandLog.open("a").repair({ id: "mod", name: "Mod" }, {}));
  expect([held(), items.madeAnew]).toEqual([before, 0]);
});
