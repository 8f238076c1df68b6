import { Game, type GameOptions } from "../engine";
import { median } from "./median";
import { isReal, layScene } from "./scenes";
import { printTable, show } from "./tables";

const MOST_WAIT_MS = 150;
const HOUSES = ["/pos1 65 63 1", "/pos2 84 77 20", "@tp 65 64 1"];
const SORTER = ["/pos1 2 63 66", "/pos2 21 77 85", "@tp 2 64 66"];
const SMALL_EDIT = ["/pos1 100 100 100", "/pos2 103 103 103", "/set glass"];

const ROWS: [name: string, setUp: string[], edit: string][] = [
  ["Copying houses", HOUSES, "/copy"],
  ["Pasting them", [...HOUSES, "/copy", "@tp 70 64 4"], "/paste"],
  ["Moving them", HOUSES, "/move 5 east"],
  ["Clearing them", HOUSES, "/set air"],
  ["Pasting a sorter", [...SORTER, "/copy", "@tp 7 64 69"], "/paste"],
  ["Moving it", SORTER, "/move 5 east"],
];

async function waitFor(pack: string, options: Partial<GameOptions>, setUp: string[], edit: string): Promise<number> {
  const game = await Game.start({ packs: [pack], ...options });
  try {
    game.run("@idle");
    layScene(game, "town", [
      [0, 60, 0],
      [127, 91, 127],
    ]);
    game.play([...SMALL_EDIT, ...setUp, "@cost"].join("\n"));
    const { chat } = game.run(edit);
    if (!/[1-9][\d,]* blocks/.test(chat.join()) || game.drops.length > 0)
      throw new Error(`${edit} answered "${chat.join()}", and dropped ${game.drops.length} items.`);
    return game.cost().waitMs;
  } finally {
    game.dispose();
  }
}

/** Prints how long a builder waits for edits of 20 × 15 × 20 in the town. */
export async function printEveryday(pack: string, options: Partial<GameOptions>): Promise<void> {
  const rows: string[][] = [];
  for (const [name, setUp, edit] of ROWS) {
    const waits: number[] = [];
    while (waits.length < 3) waits.push(await waitFor(pack, options, setUp, edit));
    rows.push([name, show(median(waits), 0), median(waits) <= MOST_WAIT_MS ? "yes" : "**no**"]);
  }
  const land = isReal("town") ? "the real town" : "generated land";
  printTable(`Everyday edits, in ${land}`, ["Work", "Wait ms", `Within ${MOST_WAIT_MS} ms`], rows);
}
