import { Game, type GameOptions } from "../engine";
import { costOf, printTable, show } from "./tables";

const MOST_WAIT_MS = 10_000;

/** Work on a box of some side, and a block that it must leave in some share of the box's cells. */
interface Row {
  name: string;
  cells(side: number): number;
  setUp(side: number): string[];
  work: string[];
  result: [block: string, least: number, most: number];
}

const ROWS: Row[] = [
  {
    name: "A formula with noise over 64³",
    cells: (side) => side ** 3,
    setUp: (side) => ["/pos1 0 140 0", `/pos2 ${side - 1} ${139 + side} ${side - 1}`],
    work: ['/generate stone_bricks "x^2+y^2+z^2<0.8+0.2*noise(4*x,4*y,4*z)"'],
    result: ["stone_bricks", 0.3, 0.45],
  },
  {
    name: "A build of 64 × 32 × 64 turned by 45° and pasted",
    cells: (side) => side ** 3 / 2,
    setUp: (side) => [
      ...["/pos1 0 70 0", `/pos2 ${side - 1} ${69 + side / 2} ${side - 1}`, `@tp ${side / 2} 70 ${side / 2}`],
      ...['/replace "=x%8==0||z%8==0" "60%stone_bricks,20%oak_stairs,glass_pane"', '/replace "=y%5==0" oak_planks'],
      ...["/copy", `@tp ${side / 2} 140 ${side / 2}`],
    ],
    work: ["/rotate 45", "/paste"],
    result: ["oak_planks", 0.17, 0.27],
  },
];

async function measured(pack: string, options: Partial<GameOptions>, row: Row, side: number) {
  const game = await Game.start({ packs: [pack], ...options });
  try {
    game.play(["@idle", ...row.setUp(side)].join("\n"));
    game.cost();
    game.play(row.work.join("\n"));
    const [cost, [block, least, most]] = [game.cost(), row.result];
    const share = Number(game.run(`@count ${block} -20 140 -20 84 204 84`).value) / row.cells(side);
    if (share < least || share > most) throw new Error(`${row.name} left ${block} in ${share} of its cells.`);
    return cost;
  } finally {
    game.dispose();
  }
}

/** Prints what a formula and a free rotation take, and what a cell costs against one of the same work at half the side. */
export async function printBuilding(pack: string, options: Partial<GameOptions>): Promise<void> {
  const rows: string[][] = [];
  for (const row of ROWS) {
    const [small, large] = [await measured(pack, options, row, 32), await measured(pack, options, row, 64)];
    const figures = [large.scriptMs, large.engineMs, large.waitMs, large.worstTickMs].map((ms) => show(ms, 0));
    rows.push([
      row.name,
      ...figures,
      show(costOf(large) / costOf(small)),
      large.waitMs <= MOST_WAIT_MS ? "yes" : "**no**",
    ]);
  }
  printTable(
    "Building",
    ["Work", "Script ms", "Engine ms", "Wait ms", "Worst tick ms", "Cost of 8 times the cells, times", "Within 10 s"],
    rows,
  );
}
