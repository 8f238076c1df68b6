import { join } from "node:path";
import { buildPack } from "../../tools/pack";
import { ROOT } from "../../tools/paths";
import { Game, type GameOptions } from "../engine";
import { median } from "./median";
import { layScene } from "./scenes";
import { costOf, printTable, show } from "./tables";

/** Every `step`th cell of a square tower, from the height `bottom` up. */
type Cells = [count: number, side: number, bottom: number, step: number];

const ROWS: [name: string, cells: Cells, way: string, against: string][] = [
  ["`setBlock` 10,000 times in ground with ores ÷ by hand", [10_000, 25, 52, 1], "setBlock", "byHand"],
  ["The same, in every 13th cell of a wider box ÷ by hand", [10_000, 60, 40, 13], "setBlock", "byHand"],
  ["Tracking 32,768 cells one by one ÷ as one list", [32_768, 32, 70, 1], "each", "list"],
];

/** The median cost of setting and undoing, after a first go in which the library starts up. */
function costOfWay(game: Game, way: string, [count, side, bottom, step]: Cells): number {
  const box = `0 ${bottom} 0 ${side - 1} ${bottom + Math.ceil((count * step) / side ** 2)} ${side - 1}`;
  const original = game.run(`@hash ${box}`).value;
  const costs = [0, 1, 2, 3].map(() => {
    game.cost();
    game.run(`/scriptevent bench:set ${way}`);
    if (game.run(`@count gold_block ${box}`).value !== count) throw new Error(`${way} did not set every block.`);
    game.run("/scriptevent bench:undo");
    const cost = costOf(game.cost());
    if (game.run(`@hash ${box}`).value !== original) throw new Error(`${way} did not undo every block.`);
    return cost;
  });
  return median(costs.slice(1));
}

/** Prints what it costs to record block by block and undo, against a hand-written undo that keeps only permutations. */
export async function printItemTools(options: Partial<GameOptions>): Promise<void> {
  const entry = join(__dirname, "packs", "item-tools.ts");
  const pack = await buildPack({ entry, outDir: join(ROOT, "out", "bench", "item-tools") });
  const rows: string[][] = [];
  for (const [name, cells, ...ways] of ROWS) {
    const game = await Game.start({ packs: [pack], ...options });
    try {
      layScene(game, "ores", [
        [-1, -1, -1],
        [64, 110, 64],
      ]);
      game.run(`/scriptevent bench:cells ${cells.join(" ")}`);
      const [ours, other] = ways.map((way) => costOfWay(game, way, cells));
      rows.push([name, show(ours, 0), show(other, 0), show(ours / other, 2), ours <= 2 * other ? "yes" : "**no**"]);
    } finally {
      game.dispose();
    }
  }
  printTable("Item tools", ["Work and its undo", "Cost ms", "Against, ms", "Ratio", "At most 2"], rows);
}
