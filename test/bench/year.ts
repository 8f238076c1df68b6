import { Game } from "../engine";
import { Realm, SITE, VISITS_A_YEAR } from "./realm";
import { printTable, show } from "./tables";

const BLOCKS_PLACED = 500;
const BASE = `-8 50 -8 ${SITE + 8} 90 ${SITE + 8}`;

/** What a world is like after some visits. Times are on the repeatable clock. */
export interface YearFigures {
  entries: number;
  /** What one block that is placed by hand in the base costs. */
  placing: { ms: number; calls: number; engineMs: number };
  worstTickMs: Record<"play" | "startUp" | "explosion" | "undo" | "inspect" | "lookup" | "repair", number>;
  repaired: number;
  bytesAChange: number;
  megabytes: Record<"properties" | "history" | "log" | "heap", number>;
  storedCells: number;
}

/** The size of the properties whose keys have a start, keys included. */
export function bytesUnder(game: Game, start: string): number {
  return Object.entries(game.properties())
    .filter(([key]) => key.startsWith(start))
    .reduce((sum, [key, value]) => sum + key.length + Buffer.byteLength(String(value)), 0);
}

/** The log's size, with its keys, its headers and the items taken from chests, for each change that it holds. */
function bytesAChange(game: Game): number {
  const pages = Object.entries(game.properties()).filter(([key]) => key.startsWith("strata:log/p/"));
  const changes = pages.reduce((sum, [, text]) => sum + /"what":"([^"]*)"/.exec(String(text))![1].length / 3, 0);
  return bytesUnder(game, "strata:log/") / changes;
}

/** Takes measurements, and remembers the largest heap that any of them saw. */
class Gauge {
  heapMb = 0;

  constructor(private readonly realm: Realm) {}

  /** The length of each tick of some lines, and what they cost. Their reply must be as expected. */
  play(lines: string[], expected = /^/) {
    const { game } = this.realm;
    this.heapMb = Math.max(this.heapMb, game.cost().heapMb);
    const reply = this.realm.say(...lines);
    if (!expected.test(reply)) throw new Error(`${lines.join(", ")} answered: ${reply}`);
    const ticks = game.tickCosts.map(({ clockMs }) => clockMs);
    const cost = game.cost();
    this.heapMb = Math.max(this.heapMb, cost.heapMb);
    return { ...cost, ticks, worstMs: ticks.reduce((most, ms) => Math.max(most, ms), 0) };
  }

  /** Places blocks in free cells all over the base, one in each tick. */
  placing(): YearFigures["placing"] {
    const lines: string[] = [];
    for (let step = 0; lines.length < 2 * BLOCKS_PLACED; step++) {
      const index = (step * 7919) % (SITE * SITE * 12);
      const [x, z, y] = [index % SITE, Math.floor(index / SITE) % SITE, 64 + Math.floor(index / SITE ** 2)];
      if (this.realm.isAir({ x, y, z })) lines.push(`@place ${x} ${y} ${z} oak_planks`, "@tick 1");
    }
    const { ticks, calls, engineMs } = this.play([...lines, "@idle"]);
    const ms = ticks.reduce((sum, each) => sum + each, 0);
    return { ms: ms / BLOCKS_PLACED, calls: calls / BLOCKS_PLACED, engineMs: engineMs / BLOCKS_PLACED };
  }

  /** Has a newcomer blow up the base and the ground around it with TNT, and repairs that. */
  repair(blocks: number): { worstMs: number; repaired: number } {
    const { realm } = this;
    const box = "-24 0 -24 56 90 56";
    const air = () => Number(realm.game.run(`@count air ${box}`).value);
    const [before, hash] = [air(), realm.game.run(`@hash ${box}`).value];
    realm.say("@as Griefer member", "@tp 16 100 16");
    for (let blast = 0; air() - before < blocks;) {
      for (const end = blast + 8; blast < end; blast++) {
        const at = `${(blast % 8) * 9 - 16} ${66 - 9 * Math.floor(blast / 64)} ${(Math.floor(blast / 8) % 8) * 9 - 16}`;
        const [x, y, z] = at.split(" ").map(Number);
        if (!realm.isAir({ x, y, z })) realm.say(`@break ${at}`, "@tick 1");
        realm.say(`@place ${at} tnt`, "@tick 1", `&@ignite ${at}`, "@tick 4");
      }
      realm.say("@idle");
    }
    const repaired = air() - before;
    const { worstMs } = this.play(["@leave", "@as Alex", "/repair Griefer"], /Repaired/);
    if (realm.game.run(`@hash ${box}`).value !== hash)
      throw new Error(`The repair left ${air() - before} of ${repaired} blocks out.`);
    return { worstMs, repaired };
  }
}

/** Measures a world that has been played in. That changes its base. */
export function measureRealm(realm: Realm, blocksToRepair: number): YearFigures {
  const { game } = realm;
  const gauge = new Gauge(realm);
  const megabytesUnder = (start: string) => bytesUnder(game, start) / 1e6;
  const { storedCells } = gauge.play(["@as Alex", "@tp 16 90 16", "@idle"]);
  const sizes = { history: megabytesUnder("strata:history/"), log: megabytesUnder("strata:log/") };
  const [properties, perChange] = [megabytesUnder(""), bytesAChange(game)];
  const entries = Object.keys(game.properties()).filter((key) => key.startsWith("strata:history/e/")).length;
  const placing = gauge.placing();
  game.restart();
  const startUp = gauge.play(["@idle"]).worstMs;
  const intact = game.run(`@hash ${BASE}`).value;
  const explosion = gauge.play(["@fill dirt 16 68 16 16 68 16", "@explode 16 68 16 8 creeper"]).worstMs;
  if (game.run(`@hash ${BASE}`).value === intact) throw new Error("The explosion took nothing.");
  const undo = gauge.play(["/pos1 0 64 0", "/pos2 31 75 31", "/set air", "/undo"], /Undid 1 edit/).worstMs;
  const inspect = gauge.play(["/inspect 16 68 16"], /creeper/i).worstMs;
  const lookup = gauge.play(['/lookup "#everyone" 600000 30000000'], /Player/).worstMs;
  const { worstMs: repair, repaired } = gauge.repair(blocksToRepair);
  if (game.logs.length > 0) throw new Error(`The pack logged: ${game.logs[0].text}`);
  return {
    ...{ entries, placing, repaired, storedCells, bytesAChange: perChange },
    worstTickMs: { play: realm.worstTickMs, startUp, explosion, undo, inspect, lookup, repair },
    megabytes: { ...sizes, properties: Math.max(properties, megabytesUnder("")), heap: gauge.heapMb },
  };
}

/** Plays a share of a year in a new world, and measures that. */
async function playYear(pack: string, share: number, blocksToRepair = 50_000): Promise<YearFigures> {
  const game = await Game.start({ packs: [pack] });
  try {
    const realm = new Realm(game);
    realm.say("@idle");
    realm.playUntil(VISITS_A_YEAR * share);
    return measureRealm(realm, blocksToRepair);
  } finally {
    game.dispose();
  }
}

const ROWS: [name: string, of: (figures: YearFigures) => number, most?: number][] = [
  ["A block placed by hand in the base, ms", ({ placing }) => placing.ms, 1.5],
  ["Worst tick of all the play, ms", ({ worstTickMs }) => worstTickMs.play, 50],
  ["Worst tick of the start-up, ms", ({ worstTickMs }) => worstTickMs.startUp, 50],
  ["Worst tick of an explosion of radius 8 in the base, ms", ({ worstTickMs }) => worstTickMs.explosion, 50],
  ["Worst tick of clearing the base and undoing that, ms", ({ worstTickMs }) => worstTickMs.undo, 50],
  ["Worst tick of `/inspect`, ms", ({ worstTickMs }) => worstTickMs.inspect, 50],
  ["Worst tick of a `/lookup` of the whole log, ms", ({ worstTickMs }) => worstTickMs.lookup, 50],
  ["Worst tick of a `/repair` of 50,000 blocks, ms", ({ worstTickMs }) => worstTickMs.repair, 50],
  ["Properties, MB", ({ megabytes }) => megabytes.properties, 10],
  ["of which the history", ({ megabytes }) => megabytes.history],
  ["of which the log", ({ megabytes }) => megabytes.log],
  ["Bytes in the log for each change", (figures) => figures.bytesAChange, 16],
  ["Heap, MB", ({ megabytes }) => megabytes.heap, 32],
  ["Thousands of entries in the history", ({ entries }) => entries / 1000],
  ["Millions of cells in structures", ({ storedCells }) => storedCells / 1e6, 32],
];

/** Prints a year, or the share of one that `STRATA_YEAR` gives, beside a tenth of that. */
export async function printYear(pack: string): Promise<void> {
  const share = Number(process.env.STRATA_YEAR ?? 1);
  if (!(share >= 0.01)) throw new RangeError(`STRATA_YEAR must be at least 0.01, not ${process.env.STRATA_YEAR}.`);
  const [tenth, whole] = [await playYear(pack, share / 10), await playYear(pack, share)];
  const number = (value: number) => show(value, value < 3 ? 2 : 1);
  const verdict = (value: number, most?: number) => (most ? [`≤ ${most}`, value <= most ? "yes" : "**no**"] : ["", ""]);
  const growth = whole.placing.ms / tenth.placing.ms;
  const rows = ROWS.map(([name, of, most]) => {
    return [name, number(of(tenth)), number(of(whole)), ...verdict(Math.max(of(tenth), of(whole)), most)];
  });
  rows.splice(1, 0, ["against the tenth, times", "", number(growth), ...verdict(growth, 1.5)]);
  printTable(
    "A year on a Realm",
    [
      "Figure",
      ...[share / 10, share].map((years) => `${show(100 * years, years < 0.01 ? 1 : 0)}% of a year`),
      "Target",
      "Met",
    ],
    rows,
  );
}
