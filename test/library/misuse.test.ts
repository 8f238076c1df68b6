import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { buildPack } from "../../tools/pack";
import { Game } from "../engine";
import { open, scratch } from "./harness";

const ADVICE = /ExecutionContextError: .*system\.run/;

function unexpected(lines: string[]) {
  return lines.filter((line) => (line.startsWith("allowed") ? !line.endsWith("-> nothing") : !ADVICE.test(line)));
}

async function started(entry: string) {
  const game = await Game.start({ packs: [await buildPack({ entry, outDir: join(scratch(), "pack") })] });
  onTestFinished(() => game.dispose());
  return game;
}

test("importing all of the library only looks for a saved history", async () => {
  const entry = join(scratch(), "main.ts");
  writeFileSync(entry, `import * as strata from "bedrock-strata";\nObject.assign(globalThis, { strata });`);
  const game = await started(entry);
  game.tick(3);
  expect([...game.calls.keys()].filter((call) => !/afterEvents|worldLoad|subscribe/i.test(call))).toEqual([
    "World.getDynamicPropertyIds",
  ]);
});

test("at the top level, each entry point says what to do", async () => {
  const game = await started(join(__dirname, "top-level.ts"));
  game.runUntilIdle();
  expect(game.logs).toHaveLength(19);
  expect(unexpected(game.logs.map(({ text }) => text))).toEqual([]);
});

test.each([
  ["a before-event", "@break 9 63 9"],
  ["a command callback", "/calla"],
])("in %s, each entry point says what to do, and the open transaction survives", async (_name, line) => {
  const { game, run, count } = await open();
  run(async ({ m, strata, d, kept, v, box, fill, thrown }) => {
    const [area, at] = [box(2, 64, 2, 3, 64, 3), v(2, 64, 2)];
    const [idle, unread] = [undefined, "unread"].map((namespace) => new strata.TransactionManager(d, { namespace }));
    const pending = m.createPendingTransaction("pending");
    const handler = m.createUserDefinedTransactionHandler(String, String);
    const pig = d.spawnEntity("minecraft:pig", at);
    const clipboard = await m.query(strata.copyQuery(d, area, at));
    const blueprints = new strata.Blueprints("mine");
    m.openTransaction("x");
    m.trackBlockChangeVolume(area);
    fill(area, "glass");
    const calls = {
      manager: () => new strata.TransactionManager(d),
      open: () => idle.openTransaction("x"),
      pending: () => m.createPendingTransaction("x"),
      area: () => m.trackBlockChangeArea(at, at),
      list: () => m.trackBlockChangeList([at]),
      volume: () => m.trackBlockChangeVolume(area),
      async: () => m.trackBlockChangeVolumeAsync(area),
      commitTracked: () => m.commitTrackedChanges(),
      discardTracked: () => m.discardTrackedChanges(),
      entity: () => m.addEntityOperation(pig, 0),
      user: () => m.addUserDefinedOperation(handler, ""),
      commit: () => m.commitOpenTransaction(),
      discard: () => m.discardOpenTransaction(),
      rollBack: () => m.rollBackOpenTransaction(),
      submit: () => pending.submit(),
      run: () => m.run("x", () => undefined),
      apply: () => m.apply(strata.fillEdit(d, area, "dirt")),
      query: () => m.query(strata.selectQuery(d, area)),
      undo: () => m.undo(),
      redo: () => m.redo(),
      undoAsync: () => m.undoAsync(),
      redoAsync: () => m.redoAsync(),
      revert: () => m.journal.revert(m.author, 1),
      rollback: () => m.journal.rollback(m.author, "x"),
      clear: () => m.journal.clear(m.author),
      unreadHistory: () => unread.undoSize(),
      fillVolume: () => strata.fillVolume(d, area, "dirt"),
      structureEdit: () => strata.structureEdit(d, "a:b", at),
      blueprintSave: () => blueprints.save("a", clipboard),
      blueprintLoad: () => blueprints.load("a"),
      blueprintDelete: () => blueprints.delete("a"),
      "allowed: sizes": () => [m.undoSize(), m.redoSize(), m.isBusy(), m.journal.list()],
      "allowed: describing an edit": () =>
        strata.fillEdit(d, area, "dirt,oak_stairs[weirdo_direction=1]", { mask: "!air" }),
      "allowed: counting": () => strata.countBlocks(d, { includeTypes: ["glass"] }, area),
      "allowed: rays": () => strata.firstHit(strata.traceBlocks(d, v(0, 70, 0), v(0, -1, 0))),
      "allowed: executeLargeOperation": () => strata.executeLargeOperation(area, () => undefined),
    };
    kept.restricted = () => (kept.seen = Object.entries(calls).map(([name, call]) => `${name} -> ${thrown(call)}`));
  });
  game.run(line);
  const lines = run(({ kept }) => kept.seen as string[]);
  expect(lines).toHaveLength(36);
  expect(unexpected(lines)).toEqual([]);
  run(({ m }) => (m.commitOpenTransaction(), m.undo()));
  expect([count("glass"), game.logs]).toEqual([0, []]);
});

test.each(["NaN", "Infinity", "missing", "text", "no location"])(
  "a coordinate that is %s throws at the call",
  async (fault) => {
    const { game, run, hash, leftovers } = await open();
    const before = hash();
    const { wrong, requests } = run(async ({ m, strata, d, v, box, thrown }, fault) => {
      const values: Record<string, unknown> = { NaN: NaN, Infinity: Infinity, text: "64" };
      const bad = (fault === "no location" ? undefined : { x: 1, y: values[fault], z: 1 }) as never;
      const [good, fine] = [v(2, 64, 2), box(2, 64, 2, 3, 64, 3)];
      const area = { from: good, to: bad };
      const clipboard = await m.query(strata.copyQuery(d, fine, good));
      m.openTransaction("x");
      const calls = {
        area: () => m.trackBlockChangeArea(good, bad),
        list: () => m.trackBlockChangeList([good, bad]),
        noList: () => m.trackBlockChangeList(bad),
        volume: () => m.trackBlockChangeVolume(area),
        noVolume: () => m.trackBlockChangeVolume(bad),
        async: () => m.trackBlockChangeVolumeAsync(area),
        large: () => strata.executeLargeOperation(area, String),
        fillVolume: () => strata.fillVolume(d, area, "dirt"),
        fill: () => strata.fillEdit(d, area, "dirt"),
        overlay: () => strata.overlayEdit(d, area, "dirt"),
        hollow: () => strata.hollowEdit(d, area),
        smooth: () => strata.smoothEdit(d, area),
        naturalize: () => strata.naturalizeEdit(d, area),
        snow: () => strata.snowEdit(d, bad, 2),
        pour: () => strata.pourEdit(d, bad, 2, "dirt"),
        fixWater: () => strata.fixWaterEdit(d, bad, 2),
        hull: () => strata.hullShape([good, bad]),
        curve: () => strata.curveShape([good, bad]),
        cone: () => strata.coneShape(bad, 2, 2),
        torus: () => strata.torusShape(bad, 2, 1),
        drain: () => strata.drainEdit(d, bad, 2),
        brush: () => strata.brushEdit(d, bad, { kind: "erase", radius: 1 }),
        move: () => strata.moveEdit(d, fine, bad),
        copy: () => strata.copyQuery(d, fine, bad),
        cut: () => strata.cutEdit(d, area, good),
        paste: () => strata.pasteEdit(d, clipboard, bad),
        structure: () => strata.structureEdit(d, "a:b", bad),
        select: () => strata.selectQuery(d, area),
        connected: () => strata.connectedQuery(d, bad),
        count: () => strata.countBlockTypes(d, area),
        ray: () => strata.traceBlocks(d, bad, good),
        sphere: () => strata.sphereShape(bad, 2),
      };
      const lines = Object.entries(calls).map(([name, call]) => `${name} -> ${thrown(call)}`);
      clipboard.dispose();
      return {
        wrong: lines.filter((line) => !line.includes("-> InvalidCoordinateError")),
        requests: m.discardTrackedChanges(),
      };
    }, fault);
    expect([wrong, requests, hash(), leftovers(), game.logs]).toEqual([[], 0, before, [], []]);
  },
);
