import { expect, test } from "vitest";
import { realm, stack, stock, SWORD } from "./harness";

/** A base with two robbed chests, a broken one, a sign and a hole. */
async function griefed() {
  const world = await realm();
  const { game, say, by, note, census } = world;
  say("@fill oak_planks 4 64 5 8 66 5; @sign 5 67 5 Home; /limits budget 1");
  stock(game, "2 64 2", { 2: stack("diamond", 9), 7: SWORD });
  stock(game, "20 64 2", { 4: stack("emerald", 5), 5: stack("paper", 1, { nameTag: "Deed" }) });
  const [sinceStart, items] = [note(), census()];
  by("Grif", "@mode survival; @steal 2 64 2; @break 20 64 2; @break 5 66 5");
  return { ...world, sinceStart, items, sinceDeed: note(), itemsAfter: census() };
}

test("after a restart in the middle of a repair, an undo and another repair bring everything back once", async () => {
  for (let ticks = 0, isOver = false; !isOver; ticks += 2) {
    const { game, say, sinceStart, census, items } = await griefed();
    say(`&/repair Grif; @tick ${ticks + 1}`);
    isOver = game.isIdle;
    say("@restart; /undo; /repair Grif");
    expect([ticks, sinceStart(), census(), game.logs]).toEqual([ticks, [], items, []]);
    game.dispose();
  }
});

test("after a restart in the middle of its undo, a repair can be undone and redone with nothing lost", async () => {
  for (let ticks = 0, isOver = false; !isOver; ticks += 2) {
    const { game, say, sinceStart, census, items, itemsAfter } = await griefed();
    say(`/repair Grif; &/undo; @tick ${ticks + 1}`);
    isOver = game.isIdle;
    say("@restart; /undo");
    expect([ticks, census()]).toEqual([ticks, itemsAfter]);
    say("/redo");
    expect([ticks, sinceStart(), census(), game.logs]).toEqual([ticks, [], items, []]);
    game.dispose();
  }
});

test("a repair that is cancelled in any tick leaves the world as it was, or finishes", async () => {
  const { game, say, sinceStart, sinceDeed, census, itemsAfter } = await griefed();
  for (let ticks = 1; sinceStart().length > 0; ticks++) {
    expect([ticks, sinceDeed(), census()]).toEqual([ticks, [], itemsAfter]);
    say(`&/repair Grif; @tick ${ticks}; /cancel`);
  }
  expect(game.logs).toEqual([]);
});

test.each([
  "fillBlocks",
  "place",
  "createFromWorld",
  "setItem",
  "getItem",
  "Entity.remove",
  "getEntities",
  "setText",
  "setDynamicProperties",
])("a repair in which %s fails loses and doubles nothing, and can be run again", async (call) => {
  for (let nth = 1; ; nth += Math.ceil(nth / 2)) {
    const { game, say, sinceStart, census, items, itemsAfter } = await griefed();
    const reply = say(`@fail ${nth} ${call}; /repair Grif`);
    if (game.clearFailures() > 0) return expect(nth).toBeGreaterThan(1);
    if (!reply.startsWith("Repaired")) expect([nth, reply, census()]).toEqual([nth, reply, itemsAfter]);
    say("/repair Grif");
    expect([nth, reply, sinceStart(), census()]).toEqual([nth, reply, [], items]);
    game.dispose();
  }
});

test.each(["getBlock", "getItem", "createFromWorld", "setDynamicProperties"])(
  "a failure of %s while a hand works costs no other change",
  async (call) => {
    for (let nth = 1; ; nth *= 2) {
      const { game, say, by, ask } = await realm();
      stock(game, "2 64 2", { 7: SWORD });
      by("Grif", "@break 7 63 7");
      say(`@as Grif; @fail ${nth} ${call}; @break 2 64 2; @idle`);
      if (game.clearFailures() > 0) return expect(nth).toBeGreaterThan(1);
      by("Grif", "@break 8 63 8");
      expect([nth, ask("/repair Grif; @count air 7 63 7 8 63 8")]).toEqual([nth, 0]);
      game.dispose();
    }
  },
);
