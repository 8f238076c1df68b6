import { beforeEach, expect, it } from "vitest";
import { sharedProbe, writeProbe } from "../harness";

const { js } = sharedProbe({
  packs: [
    writeProbe(
      `const store = (value) => (world.setDynamicProperty("t:key", value), world.getDynamicProperty("t:key"));`,
    ),
  ],
});
const ids = () => js("world.getDynamicPropertyIds().sort()");

beforeEach(() => void js("world.clearDynamicProperties()"));

it("D1 the byte count has the key, the value and a little more", () => {
  const code = `[1, true, "xyz", "é", v(1, 2, 3)].map((value) => (store(value), world.getDynamicPropertyTotalByteCount()))`;
  expect(js(code)).toEqual([14, 7, 10, 9, 18]);
});

it("D2 empty text, false and a large number come back", () => {
  expect(js(`["", false, 2 ** 53].map(store)`)).toEqual(["", false, 2 ** 53]);
});

it("D3 a vector comes back in 32-bit floats", () => {
  expect(js("store(v(0.1, -2.5, 16777217))")).toEqual({ x: 0.10000000149011612, y: -2.5, z: 16777216 });
});

it("D4 other values are refused", () => {
  expect(js("[NaN, Infinity, { a: 1 }, [1]].map((value) => thrown(() => store(value)))")).toEqual(
    Array(4).fill("TypeError"),
  );
});

it("D5 null stores nothing", () => {
  js("store(null)");
  expect(ids()).toEqual([]);
});

it("D6 text is limited in bytes", () => {
  const code = `["a".repeat(32767), "a".repeat(32768), "é".repeat(20000)].map((text) => thrown(() => store(text)))`;
  expect(js(code)).toEqual(["nothing", "ArgumentOutOfBoundsError", "ArgumentOutOfBoundsError"]);
});

it("D7 a key may be empty or long", () => {
  js(`world.setDynamicProperty("", 1); world.setDynamicProperty("k".repeat(300), 1)`);
  expect(ids()).toEqual(["", "k".repeat(300)]);
});

it("D8 undefined deletes, whether or not the key is in use", () => {
  js("store(1); store(undefined); store(undefined)");
  expect(ids()).toEqual([]);
});

it("D9 one bad value keeps the whole batch out", () => {
  expect(js("thrown(() => world.setDynamicProperties({ good: 1, bad: NaN }))")).toBe("TypeError");
  expect(ids()).toEqual([]);
});

it("D10 only an item that does not stack takes properties", () => {
  expect(js(`thrown(() => new ItemStack("apple").setDynamicProperty("a", 1))`)).toBe("UnsupportedFunctionalityError");
  expect(
    js(`const sword = new ItemStack("iron_sword"); sword.setDynamicProperty("a", 1); sword.getDynamicProperty("a")`),
  ).toBe(1);
});
