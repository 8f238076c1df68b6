import { describe, expect, onTestFinished, test, vi } from "vitest";
import { digits } from "../../scripts/text/format";
import { misprintBigInts } from "../engine/vm/guest/bigint";
import { openTable } from "../support/table";

const FORMS = ["right", "cut", "padded"] as const;
const rightly = BigInt.prototype.toString;

/** The mask code, freshly loaded where BigInts print as they do in one form of the game. */
async function loadUnder(form: (typeof FORMS)[number]) {
  if (form !== "right") misprintBigInts(form);
  onTestFinished(() => void (BigInt.prototype.toString = rightly));
  vi.resetModules();
  return { ...(await import("../../src/region/mask")), ...(await import("../../src/region/mask-hex")) };
}

/** A mask whose highest bit is `top`, with two of every three bits below it. */
const mixed = (top: number) => (1n << BigInt(top)) | (((1n << BigInt(top)) * 6n) / 7n);
const TOPS = Array.from({ length: 4096 }, (_, top) => top);

/** A right mask that has the form of a padded one. */
const LOOKALIKE = BigInt(`0x${"7".repeat(14)}${"0".repeat(16)}${"e".repeat(64)}`);

describe.each(FORMS)("where BigInts print %s", (form) => {
  test("the first and last cell of a mask are found wherever they are", async () => {
    const { firstIndex, lastIndex, FULL_MASK } = await loadUnder(form);
    expect(TOPS.map((top) => lastIndex(mixed(top)))).toEqual(TOPS);
    expect(TOPS.map((low) => firstIndex((FULL_MASK << BigInt(low)) & FULL_MASK))).toEqual(TOPS);
  });

  test("a mask of any length is saved as its plain hex digits, and read back", async () => {
    const { maskToHex, maskOfHex } = await loadUnder(form);
    for (const mask of [...TOPS.map(mixed), LOOKALIKE]) {
      const hex = maskToHex(mask);
      if (BigInt(`0x${hex}`) !== mask || maskOfHex(hex) !== mask) expect.fail(`${rightly.call(mask, 16)} gave ${hex}`);
    }
  });
});

test("masks that were saved with garbage in front are read without it", async () => {
  const { maskOfHex } = await loadUnder("padded");
  for (let top = 63; top < 4096; top += 64) {
    const saved = mixed(top).toString(16);
    expect(saved.length).toBeGreaterThan((top + 1) / 4);
    expect(maskOfHex(saved)).toBe(mixed(top));
  }
});

test("a game that prints right takes no saved digits for garbage", async () => {
  const { maskOfHex } = await loadUnder("right");
  expect(maskOfHex(LOOKALIKE.toString(16))).toBe(LOOKALIKE);
});

test.each(["cut", "padded"] as const)("mixed and round edits are undone after a restart when %s", async (form) => {
  const table = await openTable({ quirks: { bigIntPrinting: form } });
  const area = "-16 16 -16 31 63 31";
  const hashes = [table.hash(area)];
  for (const edit of ['/set "dirt,andesite,cobblestone"', "/replace dirt glass", "/sphere clay 14"]) {
    table.on("0 32 0 15 55 15", "@tp 0 48 0", edit);
    hashes.push(table.hash(area));
  }
  expect(new Set(hashes).size).toBe(4);
  table.say("@restart");
  const after = (command: string) => (table.say(command), table.hash(area));
  expect(["/undo", "/undo", "/undo", "/redo 3"].map(after)).toEqual([2, 1, 0, 3].map((step) => hashes[step]));
});

test.each([0, -0.2, 999, 1000, -1234.5, 2 ** 53, 1e21, 1.25e30])("the number %d is shown in full", (value) => {
  expect(digits(value)).toBe((Math.round(value) + 0).toLocaleString("en-US"));
});
