import { expect, it } from "vitest";
import { Game } from "../../index";
import { sharedProbe, writePack, writeProbe } from "../harness";

const EARLY = `const early = () => [() => world.sendMessage("a"), () => world.getAllPlayers(), () => system.currentTick, () => system.run(() => {})].map(thrown);
kept.top = early();
system.run(() => seen.push("run"));
system.beforeEvents.startup.subscribe(() => { kept.startup = early(); seen.push("startup"); });
world.afterEvents.worldLoad.subscribe(() => seen.push("worldLoad"));`;
const { js } = sharedProbe({ packs: [writeProbe(EARLY)] });
const ONLY_SYSTEM = ["ReferenceError", "ReferenceError", "nothing", "nothing"];

it("A1 the top level may schedule but not reach the world", () => {
  expect(js("kept.top")).toEqual(ONLY_SYSTEM);
});

it("A2 start-up may schedule but not reach the world", () => {
  expect(js("kept.startup")).toEqual(ONLY_SYSTEM);
});

it("A3 a run from the top level comes between start-up and the world's load", () => {
  expect(js("seen")).toEqual(["startup", "run", "worldLoad"]);
});

it("A4 an extra argument is refused", () => {
  expect(js("thrown(() => system.runTimeout(() => {}, 1, 2))")).toBe("TypeError");
});

it("A5 arguments are not converted", () => {
  const code = `[() => system.run(42), () => world.getDimension(5), () => world.sendMessage(42), () => world.sendMessage(["a", 1])].map(thrown)`;
  expect(js(code)).toEqual(Array(4).fill("TypeError"));
});

it("A6 a dimension can be neither made up nor constructed", () => {
  expect(js(`[() => world.getDimension("nowhere"), () => new mc.Dimension()].map(thrown)`)).toEqual([
    "Error",
    "ReferenceError",
  ]);
});

it("A7 BigInts and weak references exist", () => {
  expect(js("[BigInt, BigUint64Array, WeakRef, FinalizationRegistry].map((global) => typeof global)")).toEqual(
    Array(4).fill("function"),
  );
});

it("A8 eval and the newer globals do not exist", async () => {
  const names = ["Object", "eval", "Float16Array", "Iterator", "Intl", "Atomics", "setTimeout", "structuredClone"];
  const game = await Game.start({
    packs: [writePack(`console.log(${JSON.stringify(names)}.filter((name) => name in globalThis))`)],
  });
  game.dispose();
  expect(game.logs).toEqual([{ level: "log", text: "Object" }]);
});
