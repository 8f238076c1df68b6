import { beforeEach, expect, it } from "vitest";
import { sharedProbe } from "../harness";

const shared = sharedProbe();
const { js, value } = shared;

beforeEach(() => {
  shared.game.play(
    "@fill air 0 64 0 3 64 0\n@chest 0 64 0 apple 5\n@fill barrel 1 64 0 1 64 0\n@fill stone 2 64 0 2 64 0",
  );
  js(`d.setBlockType(v(3, 64, 0), "standing_sign"); kept.sign = d.getBlock(v(3, 64, 0)).getComponent("sign");
    kept.chest = d.getBlock(v(0, 64, 0)).getComponent("inventory").container`);
});

it("I1 a chest and a barrel have 27 slots, and stone has no inventory", () => {
  expect(js(`[0, 1, 2].map((x) => d.getBlock(v(x, 64, 0)).getComponent("inventory")?.container.size)`)).toEqual([
    27,
    27,
    null,
  ]);
});

it("I2 added items top up a stack before they start another", () => {
  expect(js(`typeof kept.chest.addItem(new ItemStack("apple", 62))`)).toBe("undefined");
  expect(value("@items 0 64 0")).toMatchObject([
    { slot: 0, amount: 64 },
    { slot: 1, amount: 3 },
  ]);
});

it("I3 a slot past the end is a plain Error", () => {
  expect(js("thrown(() => kept.chest.getItem(27))")).toBe("Error");
});

it("I4 a stack is a copy, and setting none empties the slot", () => {
  expect(js("kept.chest.getItem(0).amount = 9; kept.chest.getItem(0).amount")).toBe(5);
  expect(js("kept.chest.setItem(0); kept.chest.emptySlotsCount")).toBe(27);
});

it("I5 a container is invalid once its block has gone", () => {
  expect(js(`d.setBlockType(v(0, 64, 0), "air"); [kept.chest.isValid, thrown(() => kept.chest.size)]`)).toEqual([
    false,
    "Error",
  ]);
});

it("I6 a new stack may hold more than a full one", () => {
  expect(js(`[65, 255].map((amount) => new ItemStack("apple", amount).amount)`)).toEqual([65, 255]);
});

it("I7 a new stack needs an amount and a known id", () => {
  expect(js(`[() => new ItemStack("apple", 0), () => new ItemStack("nope")].map(thrown)`)).toEqual([
    "ArgumentOutOfBoundsError",
    "Error",
  ]);
});

it("I8 lore is set and cleared", () => {
  expect(js(`kept.item = new ItemStack("apple"); kept.item.setLore(["a", "b"]); kept.item.getLore()`)).toEqual([
    "a",
    "b",
  ]);
  expect(js("kept.item.setLore(); kept.item.getLore()")).toEqual([]);
});

it("I9 a sign starts blank and keeps its text", () => {
  expect(js(`[kept.sign.getText(), (kept.sign.setText("Hello"), kept.sign.getText())]`)).toEqual(["", "Hello"]);
});

it("I10 a side that was given raw text has no plain text", () => {
  expect(js(`kept.sign.setText({ rawtext: [{ text: "Hi" }] }, "Back"); typeof kept.sign.getText("Back")`)).toBe(
    "undefined",
  );
});
