import { describe, expect, it } from "vitest";
import { probe } from "./harness";

const CHESTS = `const [a, b] = [0, 1].map((x) => d.getBlock(v(x, 64, 0)).getComponent("inventory").container);`;
const DESCRIBE = `(item) => [item.nameTag, item.getLore(), item.getComponent("durability").damage,
  item.getComponent("enchantable").getEnchantments().map(({ type, level }) => type.id + level)]`;

describe("containers", () => {
  it("find like stacks, and overwrite a slot that an item is moved to", async () => {
    const { game, js, value } = await probe();
    game.play("@chest 0 64 0 apple 70\n@chest 1 64 0 stick 3");
    const search = `const apple = new ItemStack("apple"); [a.find(apple), a.findLast(apple), b.contains(apple)]`;
    expect(js(CHESTS + search)).toEqual([0, 1, false]);
    js(`${CHESTS} a.moveItem(1, 0, b); a.moveItem(9, 0, b)`);
    expect([value("@items 0 64 0"), value("@items 1 64 0")]).toMatchObject([[{ amount: 64 }], [{ amount: 6 }]]);
  });

  it("keep and return what a transfer has no room for", async () => {
    const { game, js } = await probe();
    game.play(`@chest 0 64 0 apple 10\n@chest 1 64 0 apple ${27 * 64 - 4}`);
    expect(js(`${CHESTS} [a.transferItem(0, b).amount, a.getItem(0).amount, b.getItem(26).amount]`)).toEqual([
      6, 6, 64,
    ]);
  });
});

describe("an item", () => {
  it("keeps its name, lore, damage and enchantments in a chest and over a restart", async () => {
    const { game, js } = await probe();
    game.run("@fill chest 0 64 0 1 64 0");
    js(`${CHESTS} const sword = new ItemStack("diamond_sword"); sword.nameTag = "Edge"; sword.setLore(["old"]);
      sword.getComponent("durability").damage = 7;
      sword.getComponent("enchantable").addEnchantment({ type: new mc.EnchantmentType("sharpness"), level: 3 }); a.setItem(0, sword)`);
    game.restart();
    expect(js(`${CHESTS} (${DESCRIBE})(a.getItem(0))`)).toEqual(["Edge", ["old"], 7, ["sharpness3"]]);
    expect(js(`typeof new ItemStack("apple").getComponent("durability")`)).toBe("undefined");
  });

  it("refuses enchantments as the game was recorded to", async () => {
    const { js } = await probe();
    const code = `const sword = new ItemStack("diamond_sword").getComponent("enchantable");
      [["sharpness", 3], ["sharpness", 3], ["smite", 1], ["efficiency", 1]].map(([id, level]) =>
        thrown(() => sword.addEnchantment({ type: mc.EnchantmentTypes.get(id), level })))`;
    const tooHigh = "EnchantmentLevelOutOfBoundsError";
    expect(js(code)).toEqual(["nothing", tooHigh, tooHigh, "EnchantmentTypeNotCompatibleError"]);
  });

  it("from a file shows what its NBT holds, and is unchanged by a move there and back", async () => {
    const { game, js, value } = await probe();
    const extra = JSON.stringify({ tag: { Damage: 4, display: { Name: "Old" }, ench: [{ id: 17, lvl: 2 }] } });
    game.run("@fill chest 0 64 0 1 64 0");
    const { store } = game.world.levels.overworld;
    const at = { x: 0, y: 64, z: 0 };
    store.put(at, store.at(at), { items: { 0: { typeId: "minecraft:bow", amount: 1, extra } } });
    const before = value("@hash 0 64 0 0 64 0");
    expect(
      js(`${CHESTS} b.setItem(0, a.getItem(0)); a.clearAll(); b.transferItem(0, a); (${DESCRIBE})(a.getItem(0))`),
    ).toEqual(["Old", [], 4, ["unbreaking2"]]);
    expect(value("@hash 0 64 0 0 64 0")).toBe(before);
  });

  it("with a use duration raises an event as the button goes down, and one as it comes up", async () => {
    const { game, js } = await probe();
    js(
      `for (const name of ["itemStartUse", "itemStopUse"]) world.afterEvents[name].subscribe((e) => seen.push([system.currentTick, e.useDuration]))`,
    );
    game.play("@hold bow\n@charge 20\n@hold stick");
    expect(js("seen")).toEqual([
      [0, 72000],
      [20, 71980],
    ]);
    expect(() => game.run("@charge 20")).toThrow(/use duration/);
  });

  it("a held button repeats its click on the block in reach, until the slot changes", async () => {
    const { game, js } = await probe();
    js(`world.beforeEvents.playerInteractWithBlock.subscribe((e) => seen.push([e.block.x, e.isFirstEvent]))`);
    js(`world.afterEvents.itemStopUse.subscribe((e) => seen.push(e.useDuration))`);
    game.play("@hold bow\n@press 1 63 1\n@aim 2 63 1\n@tick 5\n@aim 30 63 1\n@tick 5\n@slot 5\n@aim 2 63 1\n@tick 9");
    expect(js("seen")).toEqual([[1, true], [1, false], [2, false], 71990]);
  });
});

it("a change of the selected slot raises an event, which can be filtered", async () => {
  const { game, js } = await probe();
  js(
    `world.afterEvents.playerHotbarSelectedSlotChange.subscribe((e) => seen.push([e.previousSlotSelected, e.newSlotSelected]), { allowedSlots: [0, 4] })`,
  );
  game.play("@slot 4\n@slot 4\n@slot 5\n@slot 0");
  expect(js("seen")).toEqual([
    [0, 4],
    [5, 0],
  ]);
});
