import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { strataManifest } from "../../tools/manifest";
import { buildPack, ensurePack } from "../../tools/pack";
import { Game } from "../engine";
import { scratch } from "../tools/scratch";

const CALLS = [
  ["/set dirt", "apply"],
  ["/undo", "undoAsync"],
  ["/redo", "redoAsync"],
  ["/sphere glass 2", "apply"],
  ["/cut", "apply"],
  ["/undo", "undoAsync"],
  ["/paste", "apply"],
  ["/move 1 up", "apply"],
  ["/stack 1 up", "apply"],
  ["/seladd", "pushVolume"],
  ["/selsub", "pushVolume"],
  ["/selpop", "popVolume"],
  ["/shift 1 up", "translateOrigin"],
];

test("the editor's edits go through a TransactionManager, and its shapes into a CompoundBlockVolume", async () => {
  const outDir = scratch();
  cpSync(await ensurePack(), outDir, { recursive: true });
  await buildPack({ entry: join(__dirname, "spied-editor.ts"), outDir, manifest: strataManifest() });
  const game = await Game.start({ packs: [outDir] });
  onTestFinished(() => game.dispose());
  game.play("/pos1 4 64 4\n/pos2 6 66 6");
  const called = CALLS.map(([line]) => {
    game.logs.length = 0;
    game.run(line);
    return [line, game.logs.map(({ text }) => text).join()];
  });
  expect(called).toEqual(CALLS);
});
