import { describe, expect, test } from "vitest";
import { Game, ScriptError } from "../engine";
import { breathe, openTable, Table } from "../support/table";
import { ensurePack } from "../../tools/pack";

const AROUND = "10 60 10 22 84 22";
/** Four tiles, with a chest, water, and a door, a bed and a torch that cross their seams or the edit's edge. */
const SCENE = [
  "@fill oak_planks 14 78 14 17 78 15",
  "@place 14 79 14 wooden_door",
  "@place 15 79 15 bed[direction=3]",
  "@place 13 78 15 torch[torch_facing_direction=east]",
  "@chest 17 79 14 diamond 7",
  "@place 16 79 14 oak_fence",
  "/pos1 14 78 14",
  "/pos2 17 80 15",
];

async function scene(quirks: number) {
  const table = await openTable({ quirks });
  table.say(...SCENE);
  const original = table.hash(AROUND);
  const save = table.game.exportSave();
  table.say("/set air");
  return { original, edited: table.hash(AROUND), saves: { "/set air": save, "/undo": table.game.exportSave() } };
}

describe.each(["/set air", "/undo"] as const)("%s over several tiles", (command) => {
  test("loses nothing whichever engine call fails", { timeout: 1_200_000 }, async () => {
    const { original, edited, saves } = await scene(3);
    const pack = await ensurePack();
    let nth = 1;
    for (let reached = true; reached; nth++) {
      const game = await Game.start({ packs: [pack], quirks: 3, save: saves[command] });
      const table = new Table(game);
      table.say("@idle", ...SCENE.slice(-2));
      game.failCall(nth);
      try {
        table.say(command);
      } catch (error) {
        // The pack can report nothing if the call that fails is the one that schedules or speaks.
        if (!(error instanceof ScriptError)) throw error;
        expect(error.message).toMatch(/Injected failure in (System\.run|Player\.)/);
        table.say("@idle");
      }
      reached = game.clearFailures() === 0;
      if (command === "/set air") expect([original, edited], `call ${nth}`).toContain(table.hash(AROUND));
      table.say("/undo");
      expect(table.hash(AROUND), `undo after call ${nth}`).toBe(original);
      table.say("/set air");
      expect(table.hash(AROUND), `the next edit after call ${nth}`).toBe(edited);
      table.say("/undo", "/clearhistory");
      expect([table.hash(AROUND), game.drops, table.traces()], `call ${nth}`).toEqual([original, [], []]);
      game.dispose();
      await breathe();
    }
    expect(nth).toBeGreaterThan(100);
  });

  test.each([1, 2])("loses nothing at whichever tick the world restarts, under quirks %i", async (quirks) => {
    const { original, edited, saves } = await scene(quirks);
    let ticks = 0;
    for (let busy = true; busy; ticks++) {
      // So slow a device takes a tick for nearly every step.
      const table = await openTable({ quirks, save: saves[command], chargeFactor: 200 });
      table.say(...SCENE.slice(-2), `&${command}`);
      table.game.tick(ticks);
      busy = !table.game.isIdle;
      table.say("@restart", "/undo");
      expect(table.hash(AROUND), `undo after tick ${ticks}`).toBe(original);
      if (command === "/undo") {
        table.say("/redo");
        expect(table.hash(AROUND), `redo after tick ${ticks}`).toBe(edited);
      }
      table.say("/clearhistory");
      expect([table.game.drops, table.traces()], `tick ${ticks}`).toEqual([[], []]);
      table.game.dispose();
    }
    expect(ticks).toBeGreaterThan(4);
  });
});
