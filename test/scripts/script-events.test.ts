import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scriptManifest } from "../../tools/manifest";
import { buildPack, ensurePack } from "../../tools/pack";
import { ROOT } from "../../tools/paths";
import { openTable } from "../support/table";
import { scratch } from "../tools/scratch";

const BOX = "0 64 0 3 65 3";
let packs: Promise<string[]> | undefined;

/** A world with Strata and another add-on, which logs each answer and passes on `other:send` events as its own. */
async function open() {
  const entry = join(scratch(), "main.ts");
  writeFileSync(
    entry,
    `import { system } from "@minecraft/server";
    system.afterEvents.scriptEventReceive.subscribe(({ id, message }) => {
      if (id === "strata:result" || id === "strata:boxes") console.log(message);
      if (id === "other:send") for (const line of message.split(";")) system.sendScriptEvent("strata:run", line);
    });`,
  );
  packs ??= Promise.all([
    ensurePack(),
    buildPack({ entry, outDir: join(scratch(), "other"), manifest: scriptManifest("other") }),
  ]);
  const table = await openTable({ packs: await packs });
  const answers = () => (table.say("@idle"), table.game.logs.splice(0).map(({ text }) => JSON.parse(text)));
  return {
    table,
    answers,
    send: (...lines: string[]) => (table.say(`/scriptevent other:send ${lines.join(";")}`), answers()),
  };
}

describe("a strata:run event", () => {
  test("from an add-on runs in order as the server, and is answered with its result", async () => {
    const { table, send } = await open();
    const answers = send("a pos1 0 64 0", "b /strata:pos2 3 65 3", 'c set "oak_log[pillar_axis=x]"');
    expect(answers.map(({ id, ok }) => [id, ok])).toEqual([
      ["a", true],
      ["b", true],
      ["c", true],
    ]);
    expect(answers[2]).toMatchObject({ edit: { id: 1, cells: 32 }, messages: [expect.stringContaining("32 blocks")] });
    expect(table.count("oak_log[pillar_axis=x]", BOX)).toBe(32);
    expect([send("d undo")[0].ok, table.count("air", BOX)]).toEqual([true, 32]);
  });

  test("is answered when it is refused, cancelled or waits for a confirmation", async () => {
    const { table, send } = await open();
    const refused = send("a sett stone", "b pos1 1 2", "c undo 1.5", "d set stone", "e pos1 ~ ~ ~");
    expect(refused.map(({ id, ok }) => `${id} ${ok}`).sort()).toEqual([..."abcde"].map((id) => `${id} false`));
    expect(refused.find(({ id }) => id === "b").messages[0]).toContain("/pos1 [x y z]");
    send("a pos1 0 64 0", "b pos2 3 65 3");
    expect(
      send("c set stone", "d set dirt", "e cancel")
        .map(({ id, ok }) => `${id} ${ok}`)
        .sort(),
    ).toEqual(["c false", "d false", "e true"]);
    expect(send("f limits confirm 5", "g set stone")[1]).toMatchObject({
      ok: false,
      messages: [expect.stringContaining("/confirm")],
    });
    expect(table.count("air", BOX)).toBe(32);
    expect(send("h confirm")).toMatchObject([{ id: "h", ok: true, edit: { cells: 32 } }]);
  });

  test("is answered in one byte a character, whatever it quotes", async () => {
    const { table } = await open();
    table.say("/scriptevent other:send a 城堡", "@idle");
    const [{ text }] = table.game.logs;
    expect([Buffer.byteLength(text), JSON.parse(text).messages[0]]).toEqual([
      text.length,
      expect.stringContaining("城堡"),
    ]);
  });

  test("from a player has their selection, history and rights", async () => {
    const { table, answers } = await open();
    table.on(BOX, "/scriptevent strata:run a set dirt");
    expect([answers()[0].ok, table.count("dirt", BOX)]).toEqual([true, 32]);
    expect(table.say("/undo")).toContain("32");
    const player = table.game.world.players.get("Alex")!;
    player.isOperator = false;
    table.game.server.scriptEvent("strata:run", "b set dirt", { kind: "Entity", player });
    expect(answers()).toMatchObject([{ ok: false, messages: [expect.stringContaining("operators and builders")] }]);
    expect(table.count("dirt", BOX)).toBe(0);
  });

  test("from a command block keeps a score that a chain can wait for", async () => {
    const { table } = await open();
    const { game } = table;
    const origin = { kind: "Block", dimension: "overworld", at: { x: 5, y: 70, z: 5 } } as const;
    for (const line of ["a pos1 ~ ~1 ~", "b pos2 ~2 ~1 ~-1", "fill set glass", "bad set glas"])
      game.server.scriptEvent("strata:run", line, origin);
    game.deliver();
    const scores = game.world.scores.get("strata")!;
    expect(scores.get("fill")).toBe(0);
    game.runUntilIdle();
    expect([scores.get("fill"), scores.get("bad"), table.count("glass", "5 71 4 7 71 5")]).toEqual([1, -1, 6]);
  });
});

test("the add-on in the script events page paves its floor", async () => {
  const entry = join(scratch(), "main.ts");
  writeFileSync(entry, /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs", "script-events.md"), "utf8"))![1]);
  const mine = await buildPack({ entry, outDir: join(scratch(), "mine"), manifest: scriptManifest("mine") });
  const table = await openTable({ packs: [await ensurePack(), mine] });
  table.say("/scriptevent my_pack:pave");
  expect(table.game.logs.map(({ text }) => text)).toEqual(["Paved 100."]);
});

test("a strata:selection event is answered with the cells that an edit would fill", async () => {
  const { table, answers } = await open();
  const ask = () => (table.say("/scriptevent strata:selection s"), answers());
  expect(ask()).toEqual([{ id: "s", ok: true, messages: [] }]);
  table.game.play("/pos1 0 80 0\n/pos2 3 81 3");
  expect(ask()).toMatchObject([{ id: "s", boxes: [[0, 80, 0, 3, 81, 3]] }, { selection: { kind: "box", cells: 32 } }]);
  table.game.play("/sel sphere\n/pos1 0 80 0\n/pos2 6 80 0\n/set glass");
  const [parts, glass] = [ask(), table.count("glass", "-9 70 -9 9 90 9")];
  expect(parts.pop().selection).toMatchObject({ dimension: "minecraft:overworld", kind: "sphere", cells: glass });
  expect(parts.length).toBeGreaterThan(1);
  for (const box of parts.flatMap(({ boxes }) => boxes)) table.game.run(`@fill dirt ${box.join(" ")}`);
  expect(table.count("dirt", "-9 70 -9 9 90 9")).toBe(glass);
  expect(table.count("glass", "-9 70 -9 9 90 9")).toBe(0);
});
