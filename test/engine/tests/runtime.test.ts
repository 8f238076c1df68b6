import { describe, expect, it } from "vitest";
import { Game, PackError, ScriptError, WatchdogError } from "../index";
import { probe, writePack, writeProbe } from "./harness";

describe("loading", () => {
  it("refuses beta modules", async () => {
    await expect(Game.start({ packs: [writePack("", {}, "2.7.0-beta")] })).rejects.toThrow(PackError);
  });

  it("reports syntax errors, missing imports and a throw at the top level", async () => {
    for (const script of ["let let", `import "./gone.js";`, `import { Nope } from "@minecraft/server";`, "null.x"]) {
      await expect(Game.start({ packs: [writePack(script)] }), script).rejects.toThrow(ScriptError);
    }
  });

  it("follows relative imports", async () => {
    const files = { "scripts/a/b.js": `export { c } from "../c";`, "scripts/c.js": "export const c = 7;" };
    const { js } = await probe({ packs: [writeProbe(`import { c } from "./a/b.js";`, files)] });
    expect(js("c")).toBe(7);
  });

  it("gives each pack its own properties and random numbers, and shares structures", async () => {
    const { game, js } = await probe({ packs: [writeProbe(), writeProbe()] });
    const code = `if (!sm.get("t:s")) { sm.createEmpty("t:s", v(1, 1, 1)); world.setDynamicProperty("first", true); }
      console.warn(Math.random()); world.getDynamicPropertyIds()`;
    expect(js(code)).toEqual([]);
    expect(game.properties(0)).toEqual({ first: true });
    expect(new Set(game.logs.filter((log) => log.level === "warn").map((log) => log.text)).size).toBe(2);
  });
});

describe("the language", () => {
  it("lacks what the game lacks", async () => {
    const { js } = await probe();
    const missing = `setTimeout queueMicrotask performance structuredClone TextEncoder atob Intl WebAssembly Iterator
      [].values().map Set.prototype.union Array.fromAsync Error.captureStackTrace`.split(/\s+/);
    expect(js(`[${missing.map((name) => `typeof ${name}`)}]`)).toEqual(missing.map(() => "undefined"));
    expect(js("[BigInt, WeakRef, [].toSorted, Object.groupBy, Promise.withResolvers].every(Boolean)")).toBe(true);
  });

  it("has no eval without the capability", async () => {
    await expect(Game.start({ packs: [writePack(`new Function("1")`)] })).rejects.toThrow(/script_eval/);
  });

  it("refuses the v flag in a literal and in a constructor, but not a division by v", async () => {
    await expect(Game.start({ packs: [writePack("function unused() { return /[a]/gv; }")] })).rejects.toThrow(
      /flags.*main.js/,
    );
    const { js } = await probe({ packs: [writeProbe("const half = (v) => 1/v;")] });
    expect(js(`[half(2), thrown(() => new RegExp("a", "v")), RegExp("a", "u") instanceof RegExp]`)).toEqual([
      0.5,
      "SyntaxError",
      true,
    ]);
  });

  it("exports the real enums, and says what is not simulated", async () => {
    const { js } = await probe();
    expect(js("[mc.Direction.Up, mc.CustomCommandStatus.Failure, mc.TicksPerSecond]")).toEqual(["Up", 1, 20]);
    for (const code of [
      "world.getDifficulty()",
      `d.runCommand("say")`,
      "world.afterEvents.weatherChange",
      "new mc.MolangVariableMap()",
    ]) {
      expect(() => js(code), code).toThrow(/not simulated/);
    }
  });

  it("repeats its random numbers for a seed, but not after a restart", async () => {
    const [a, b] = [await probe(), await probe()];
    const first = a.js("Math.random()");
    expect(b.js("Math.random()")).toBe(first);
    b.game.restart();
    expect(b.js("Math.random()")).not.toBe(first);
  });

  it("treats a rejection as uncaught only if nothing handles it", async () => {
    const { js } = await probe();
    expect(js(`(async () => { throw new Error("a"); })().catch(() => {}); 1`)).toBe(1);
    expect(() => js(`(async () => { await null; throw new Error("lost"); })()`)).toThrow(/Unhandled.*lost/);
  });
});

describe("privileges", () => {
  it("keep the world from early execution", async () => {
    const early = `const early = () => seen.push(...[() => world.getDimension("nether"), () => block("stone"),
      () => world.getDynamicProperty("a"), () => system.run(() => {})].map(thrown));
      early(); system.beforeEvents.startup.subscribe(early);`;
    const { js } = await probe({ packs: [writeProbe(early)] });
    const outcomes = ["ReferenceError", "ReferenceError", "ReferenceError", "nothing"];
    expect(js("seen")).toEqual([...outcomes, ...outcomes]);
  });

  it("let a before-event read but not write", async () => {
    const { game, js } = await probe();
    js(`world.beforeEvents.playerBreakBlock.subscribe((e) => seen.push([
      () => e.block.setType("dirt"), () => sm.get("t:s"), () => areas.hasTickingArea("a"), () => alex.spawnParticle("p", e.block),
      () => new ui.ActionFormData().show(alex), () => box(0, 0, 0, 1, 1, 1).getBlockLocationIterator().next(),
    ].map(thrown), [() => d.getBlock(e.block).typeId, () => alex.sendMessage("a"), () => world.setDynamicProperty("a", 1)].map(thrown)))`);
    game.run("@break 0 63 0");
    expect(js("seen")).toEqual([Array(6).fill("ReferenceError"), Array(3).fill("nothing")]);
  });
});

describe("scheduling", () => {
  it("starts a run from an event in the same tick, and a nested run or a job in the next", async () => {
    const { game, js } = await probe();
    js(`const note = (what) => seen.push(what + system.currentTick); note("event");
      system.run(() => { note("run"); system.run(() => note("nested")); });
      system.runJob((function* () { note("job"); })()); system.waitTicks(3).then(() => note("wait"));
      system.clearRun(system.runTimeout(() => note("cleared"), 9)); system.runInterval(() => note("every"), 2)`);
    expect(game.runUntilIdle()).toBe(4);
    expect(js("seen")).toEqual(["event0", "run0", "job1", "nested1", "every2", "wait3"]);
  });

  it("gives every job a step and the first job the spare time", async () => {
    const { game, js } = await probe();
    js(`for (const name of "ab") system.runJob((function* () {
      for (;;) { d.fillBlocks(box(0, 64, 0, 15, 79, 15), "dirt"); seen.push(name); yield; } })())`);
    game.tick(2);
    expect(js(`seen.join("")`)).toMatch(/^aba{2,4}$/);
  });
});

describe("the clock and the cost", () => {
  it("advance by the cost model, times the charge factor", async () => {
    const { game, js } = await probe({ chargeFactor: 5 });
    js("kept.box = box(0, 64, 0, 31, 95, 31)");
    game.cost();
    const elapsed = js(`const start = Date.now(); d.fillBlocks(kept.box, "dirt"); Date.now() - start`);
    expect(Math.abs(Number(elapsed) - 82)).toBeLessThanOrEqual(1);
    expect(game.cost().engineMs).toBeCloseTo(32768 * 0.0005 * 5, 0);
  });

  it("leave out the engine's own upkeep of the handles that a script holds", async () => {
    const { js } = await probe();
    const longest = js(`const held = []; let longest = 0;
      while (held.length < 15000) {
        const start = Date.now();
        held.push(box(0, 64, 0, 1, 65, 1));
        longest = Math.max(longest, Date.now() - start);
      }
      longest`);
    // One sample of script time.
    expect(longest).toBeLessThanOrEqual(3);
  });

  it("advance 50 ms a tick, and repeatably with a script's own work", async () => {
    const [a, b] = [await probe(), await probe()];
    const work = "const start = Date.now(); for (let i = 0; i < 1e5; i++); Date.now() - start";
    const elapsed = a.js(work);
    expect(elapsed).toBeGreaterThan(5);
    expect(b.js(work)).toBe(elapsed);
    a.game.tick();
    const before = Number(a.js("Date.now()"));
    a.game.tick(4);
    expect(Math.abs(Number(a.js("new Date().getTime()")) - before - 200)).toBeLessThanOrEqual(1);
  });

  it.each([
    [0, 50],
    [30, 50],
    [40, 56.4],
  ])("make a tick with %i ms of the game's own work and a 16 ms fill last %d ms", async (busyMs, length) => {
    const { game, js } = await probe({ busyMs });
    js(`system.runInterval(() => { seen.push(Date.now()); d.fillBlocks(box(0, 64, 0, 31, 95, 31), "dirt"); })`);
    game.tick(11);
    expect(Math.abs(Number(js("seen[10] - seen[0]")) - 10 * length)).toBeLessThanOrEqual(3);
    const { waitMs, scriptMs } = game.cost();
    expect(waitMs).toBeGreaterThanOrEqual(11 * length - 1);
    expect(waitMs).toBeLessThanOrEqual(11 * length + scriptMs + 1);
  });

  it("count the wait until a command's reply, or until idle if it has none", async () => {
    const { game } = await probe();
    const waitedTicks = (code: string) => (
      game.run(`/scriptevent test:run ${code}`),
      Math.round(game.cost().waitMs / 50)
    );
    waitedTicks("0");
    expect(waitedTicks(`system.runTimeout(() => alex.sendMessage("done"), 3); system.runTimeout(() => {}, 9)`)).toBe(4);
    expect(waitedTicks("system.runTimeout(() => {}, 9)")).toBe(10);
  });

  it("report the heap", async () => {
    const { game, js } = await probe();
    js("kept.big = new Uint8Array(8 << 20); 0");
    expect(Math.floor(game.cost().heapMb)).toBe(8);
  });

  it("fail the nth call of a name once, before it takes effect", async () => {
    const { game, js, value } = await probe();
    game.run("@fail 2 setBlockType");
    expect(js(`[0, 1, 2].map((x) => thrown(() => d.setBlockType(v(x, 64, 0), "dirt")))`)).toEqual([
      "nothing",
      "Error",
      "nothing",
    ]);
    expect([value("@count dirt 0 64 0 2 64 0"), game.calls.get("Dimension.setBlockType")]).toEqual([2, 3]);
  });

  it("free the handles that a script has dropped", async () => {
    const { game, js } = await probe();
    expect(js("kept.b = d.getBlock(v(1, 0, 0)); for (let i = 0; i < 5000; i++) d.getBlock(v(0, 0, 0)); kept.b.x")).toBe(
      1,
    );
    expect(game.server.sessions[0].vm.handles.size).toBeLessThan(200);
  });
});

describe("the watchdog", () => {
  it.each([
    ["Hang", "for (;;);"],
    ["StackOverflow", "const f = () => f() + 1; f()"],
    ["Memory", "for (;;) seen.push(new Uint8Array(1 << 20), d.id)"],
  ])("stops the game for good on %s, even if the script catches it", async (kind, code) => {
    const { game, js } = await probe();
    expect(() => js(`try { ${code} } catch {}`)).toThrow(kind);
    expect(() => game.tick()).toThrow(WatchdogError);
  });
});
