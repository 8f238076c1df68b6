import { describe, expect, it } from "vitest";
import { Game } from "../index";
import { typingsOf } from "../vm/typings";
import { probe, writePack } from "./harness";

describe("the game's version", () => {
  it.each([
    ["oldest", "undefined"],
    [undefined, "function"],
  ] as const)("decides whether newer members and exports exist: %s", async (game, type) => {
    const { js } = await probe({ game });
    const newer = ["d.cloneBlocks", "world.afterEvents.blockContainerOpened?.subscribe", "ui.CustomForm"];
    expect(js(`[${newer.map((name) => `typeof ${name}`)}]`)).toEqual([type, type, type]);
  });

  it("stops a module that imports a newer export by name from loading on the oldest game", async () => {
    const packs = [writePack(`import { BlockContainerOpenedAfterEvent } from "@minecraft/server";`)];
    await expect(Game.start({ packs, game: "oldest" })).rejects.toThrow(/BlockContainerOpenedAfterEvent/);
    (await Game.start({ packs, game: "newest" })).dispose();
  });

  it.each(["oldest", "newest"] as const)("gives members the parameters and privileges of the %s typings", (version) => {
    const member = (label: string) => typingsOf(version).members.find((known) => known.label === label);
    const labels = ["World.getAllPlayers", "System.run", "System.runJob", "World.setDynamicProperties"];
    labels.push("BlockPermutation.resolve", "Dimension.spawnEntity", "StructureManager.createFromWorld");
    expect(labels.map((label) => member(label)?.mostArguments)).toEqual([0, 1, 1, 1, 2, 3, 5]);
    expect(member("System.run")).toMatchObject({ allowedEarly: true, allowedRestricted: true });
    expect(member("Block.setType")).toMatchObject({ allowedEarly: false, allowedRestricted: false });
  });
});

describe("printing a BigInt", () => {
  const FULL = "((1n << 4096n) - 1n)";

  it.each([
    ["right", /^f{1024}$/],
    ["cut", /^f{1009}$/],
    ["padded", /^[1-9a-f][0-9a-f]{13}0{16}f{1024}$/],
  ] as const)("gives a full mask the digits of the native builds when %s", async (bigIntPrinting, digits) => {
    const { game, js } = await probe({ quirks: { bigIntPrinting } });
    expect(js(`${FULL}.toString(16)`)).toMatch(digits);
    game.restart();
    expect(js(`BigInt.prototype.toString.call(Object(${FULL}), 16)`)).toMatch(digits);
  });

  it.each(["cut", "padded"] as const)("is %s only for whole limbs in a binary radix", async (bigIntPrinting) => {
    const { js } = await probe({ quirks: { bigIntPrinting } });
    const whole = [1n << 63n, (1n << 128n) - 5n, -(1n << 63n) - 1n];
    const others = [0n, (1n << 63n) - 1n, -(1n << 63n), 1n << 64n, (1n << 4097n) - 1n];
    for (const radix of [2, 4, 8, 10, 16, 32, 36]) {
      for (const value of [...whole, ...others]) {
        const isRight = js(`(${value}n).toString(${radix})`) === value.toString(radix);
        expect(isRight, `${value} in radix ${radix}`).toBe(others.includes(value) || radix === 10 || radix === 36);
      }
    }
    expect(js(`[String(${FULL}), ${FULL}.toString()]`)).toEqual(Array(2).fill(String((1n << 4096n) - 1n)));
  });
});
