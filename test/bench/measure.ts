import { type Cost, Game, type GameOptions } from "../engine";
import { saysSandFell } from "../judge/replies";
import { Snapshot } from "../judge/snapshot";
import { type Case, checkEdit, checkUndo } from "./check";
import { layScene, type Scene } from "./scenes";
import { type Cell } from "./workloads";

/** An edit and its undo together. */
export interface Measured extends Cost {
  changed: number;
  /** The cells that differ after the undo, because sand that hung has fallen. */
  unsettled: number;
  drops: number;
  /** The most cells in the history's structures, after the edit or after the undo. */
  historyCells: number;
}

function historyCells(game: Game): number {
  const structures = [...game.structures].filter(([id]) => id.startsWith("strata:h"));
  return structures.reduce((sum, [, { contents }]) => sum + contents.cells.length, 0);
}

/** Plays a workload and its undo in a new world, and checks the result of each. */
export async function measure(
  pack: string,
  scene: Scene,
  work: Case,
  options: Partial<GameOptions> = {},
): Promise<Measured> {
  const game = await Game.start({ packs: [pack], ...options });
  const play = (lines: string[]) => {
    game.cost();
    const chat = lines.flatMap((line) => game.run(line).chat);
    return { ...game.cost(), chat, world: new Snapshot(game), historyCells: historyCells(game) };
  };
  try {
    const [a, b] = work.box;
    game.run("@idle");
    layScene(game, scene, [a.map((value) => Math.min(value, 0) - 1) as Cell, b.map((value) => value + 1) as Cell]);
    const { world: original } = play(work.setUp);
    const edit = play(work.edit);
    const changed = checkEdit(work, original, edit.world);
    const undo = play(work.onlyReads ? [] : ["/undo"]);
    const unsettled = checkUndo(game, work, [original, undo.world], saysSandFell(undo.chat));
    const sum = (key: keyof Cost) => edit[key] + undo[key];
    const most = (key: keyof Cost | "historyCells") => Math.max(edit[key], undo[key]);
    return {
      ...{ scriptMs: sum("scriptMs"), engineMs: sum("engineMs"), waitMs: sum("waitMs") },
      ...{ calls: sum("calls"), ticks: sum("ticks"), worstTickMs: most("worstTickMs"), heapMb: most("heapMb") },
      ...{ storedCells: most("storedCells"), historyCells: most("historyCells") },
      ...{ changed, unsettled, drops: game.drops.length },
    };
  } finally {
    game.dispose();
  }
}
