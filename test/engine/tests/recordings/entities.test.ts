import { beforeEach, expect, it } from "vitest";
import { sharedProbe, writeProbe } from "../harness";

const LISTENERS = `const { beforeEvents: before, afterEvents: after } = world;
before.itemUse.subscribe((e) => seen.push("before " + e.itemStack.typeId));
after.itemUse.subscribe((e) => seen.push("after " + e.itemStack.typeId));
before.playerBreakBlock.subscribe((e) => (e.cancel = seen.push("before " + e.block.typeId) === 1));
after.playerBreakBlock.subscribe((e) => seen.push("after " + e.block.typeId + " " + e.brokenBlockPermutation.type.id));
after.playerJoin.subscribe((e) => seen.push("join " + e.playerName));
after.playerSpawn.subscribe((e) => seen.push("spawn " + e.initialSpawn));
before.playerLeave.subscribe((e) => seen.push("leaving " + (kept.leaver = e.player).name));
after.playerLeave.subscribe((e) => seen.push("left " + e.playerName));
system.afterEvents.scriptEventReceive.subscribe((e) => seen.push([e.sourceType, e.message]), { namespaces: ["t"] });`;

const shared = sharedProbe({ packs: [writeProbe(LISTENERS)] });
const { js } = shared;

function seenAfter(scenario: string) {
  js("seen.length = 0");
  shared.game.play(`${scenario}\n@tick 1\n@as Alex`);
  return js("seen");
}

beforeEach(() => void js(`kept.stand = d.spawnEntity("armor_stand", v(2, 64, 2))`));

it("E1 an unknown type cannot be spawned", () => {
  expect(js(`thrown(() => d.spawnEntity("t:nope", v(0, 64, 0)))`)).toBe("InvalidArgumentError");
});

it("E2 adding and removing a tag say whether anything changed", () => {
  expect(js(`["addTag", "addTag", "removeTag", "removeTag"].map((call) => kept.stand[call]("a"))`)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

it("E3 a query gives the object that was spawned", () => {
  expect(js(`kept.stand.addTag("e3"); d.getEntities({ tags: ["e3"] }).map((found) => found === kept.stand)`)).toEqual([
    true,
  ]);
});

it("E4 a killed armour stand is invalid at once", () => {
  expect(js("[kept.stand.kill(), kept.stand.isValid]")).toEqual([true, false]);
});

it("E5 a dead entity keeps only its id and type", () => {
  js("kept.stand.kill()");
  shared.game.tick();
  const outcomes = js(`["id", "typeId", "location"].map((name) => thrown(() => kept.stand[name]))`);
  expect(outcomes).toEqual(["nothing", "nothing", "InvalidEntityError"]);
});

it("E6 a player has 36 slots, of which the tenth cannot be selected", () => {
  const code = `[alex.getComponent("inventory").container.size, thrown(() => (alex.selectedSlotIndex = 9))]`;
  expect(js(code)).toEqual([36, "PropertyOutOfBoundsError"]);
});

it("E7 using an item raises the before-event and then the after-event", () => {
  expect(seenAfter("@hold stick\n@use")).toEqual(["before minecraft:stick", "after minecraft:stick"]);
});

it("E8 a cancelled break has no after-event", () => {
  expect(seenAfter("@hold air\n@break 0 63 1\n@break 0 63 1")).toEqual([
    "before minecraft:stone",
    "before minecraft:stone",
    "after minecraft:air minecraft:stone",
  ]);
});

it("E9 a player joins and then spawns", () => {
  expect(seenAfter("@as Bea")).toEqual(["join Bea", "spawn true"]);
});

it("E10 a leaving player still has a name in the before-event", () => {
  shared.game.run("@as Cy");
  expect(seenAfter("@leave")).toEqual(["leaving Cy", "left Cy"]);
});

it("E11 reading the name of a player who has left is a plain Error", () => {
  seenAfter("@as Di\n@leave");
  expect(js("[kept.leaver.isValid, thrown(() => kept.leaver.name)]")).toEqual([false, "Error"]);
});

it("E12 a script event from the console keeps its message as typed", () => {
  expect(seenAfter("@console /scriptevent t:a\n@console /scriptevent t:a two  spaces")).toEqual([
    ["Server", ""],
    ["Server", "two  spaces"],
  ]);
});
