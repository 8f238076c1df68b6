// Usage: npm run bench -- [WORKLOAD]...   With names, it runs only those rows of the main table.
// The name `convert` runs only the converter's.
import { cpus } from "node:os";
import { join } from "node:path";
import { buildPack, ensurePack } from "../../tools/pack";
import { ROOT } from "../../tools/paths";
import { convertLarge } from "./convert";
import { measure, type Measured } from "./measure";
import { idleMs, median, pureMs, scale, startUp } from "./other-rows";
import { type Terrain } from "./terrain";
import { PEER_LOOP_MS, type Workload, WORKLOADS } from "./workloads";

const TERRAINS: Terrain[] = ["flat", "ores"];
/** A million cells one by one would outgrow the game's memory limit. */
const TOO_LARGE_FOR_BASELINE = ["box", "replace"];
const FLOOR_MS_PER_CELL = 0.0011;
const RUNS = 3;

const costOf = ({ scriptMs, engineMs }: { scriptMs: number; engineMs: number }) => scriptMs + engineMs;
const show = (value: number, digits = value < 100 ? 1 : 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

function printTable(title: string, header: string[], rows: string[][]): void {
  const rule = header.map((_, column) => (column === 0 ? "---" : "--:"));
  console.log(`\n### ${title}\n\n${[header, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

function helperPack(name: string): Promise<string> {
  return buildPack({ entry: join(__dirname, "packs", `${name}.ts`), outDir: join(ROOT, "out", "bench", name) });
}

interface Row {
  work: Workload;
  ours: Measured;
  /** The reference loop's time around this run. */
  loopMs: number;
  ratio: number;
  baseline?: Measured;
}

interface Packs {
  pack: string;
  pure: string;
  baseline?: string;
}

async function runWorkload({ pack, pure, baseline }: Packs, terrain: Terrain, work: Workload): Promise<Row> {
  // A shared machine's speed can halve from one minute to the next, so the loop is timed on both sides of each run.
  const once = async (): Promise<Row> => {
    const before = await pureMs(pure, "loop");
    const ours = await measure(pack, terrain, work, { clock: "real" });
    const loopMs = (before + (await pureMs(pure, "loop"))) / 2;
    const peerMs = (work.peer.scriptMs * loopMs) / PEER_LOOP_MS + work.peer.engineMs;
    return { work, ours, loopMs, ratio: peerMs / costOf(ours) };
  };
  const row = await median(RUNS, once, ({ ratio }) => ratio);
  const plain = { ...work, setUp: [], edit: [`/run ${work.name}`] };
  const practical = baseline && !TOO_LARGE_FOR_BASELINE.includes(work.name);
  return { ...row, baseline: practical ? await measure(baseline, terrain, plain) : undefined };
}

function printTerrain(terrain: Terrain, rows: Row[]): void {
  printTable(
    terrain === "flat" ? "Flat stone" : "Stone with 2% ores",
    [
      "Workload",
      "Script ms",
      "Engine ms",
      "Calls",
      "Worst tick ms",
      "History cells",
      "Record kB",
      "Heap MB",
      "Loop ms",
      "Peer ÷ ours",
      "Baseline ÷ ours",
      "Floor ms",
      "Ours ÷ floor",
    ],
    rows.map(({ work, ours, loopMs, ratio, baseline }) => [
      work.name,
      ...[show(ours.scriptMs), show(ours.engineMs), show(ours.calls, 0), show(ours.worstTickMs)],
      ...[show(ours.historyCells, 0), show(ours.historyChars / 1000), show(ours.heapMb), show(loopMs), show(ratio)],
      baseline ? show(costOf(baseline) / costOf(ours)) : "–",
      ...[show(ours.changed * FLOOR_MS_PER_CELL), show(costOf(ours) / (ours.changed * FLOOR_MS_PER_CELL))],
    ]),
  );
}

function printConversion(): void {
  const { source, seconds, peakMb, packMb } = convertLarge();
  printTable(
    "Converting 256³ cells",
    ["Build", "Seconds", "Peak memory MB", "Pack MB", "Under 60 s and 1 GB"],
    [[source, show(seconds), show(peakMb), show(packMb), seconds < 60 && peakMb < 1000 ? "yes" : "**no**"]],
  );
}

async function main(): Promise<void> {
  const names = process.argv.slice(2);
  if (names.join() === "convert") return printConversion();
  const unknown = names.find((name) => !WORKLOADS.some((work) => work.name === name));
  if (unknown)
    throw new Error(`There is no workload "${unknown}". There are: ${WORKLOADS.map(({ name }) => name).join(", ")}.`);
  const works = WORKLOADS.filter(({ name }) => names.length === 0 || names.includes(name));
  const [pack, pure] = [await ensurePack(), await helperPack("pure")];
  const baseline = names.length === 0 ? await helperPack("baseline") : undefined;
  // The first work in a process runs before Node has optimised QuickJS.
  await measure(pack, "ores", WORKLOADS[2], { clock: "real" });
  console.log(`Script time is measured in QuickJS and engine time is modelled: these are not in-game figures.`);
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}.`);
  const tables: Row[][] = [[], []];
  for (const [index, terrain] of TERRAINS.entries()) {
    for (const work of works) tables[index].push(await runWorkload({ pack, pure, baseline }, terrain, work));
    printTerrain(terrain, tables[index]);
  }
  if (names.length > 0) return;

  const all = tables.flat();
  const mean = (rows: Row[]) => Math.exp(rows.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / rows.length);
  const share = (rows: Row[]) =>
    100 * Math.max(...rows.map(({ ours, work }) => ours.historyCells / work.peer.historyCells));
  const [small, large]: Measured[][] = [[], []];
  const slow: Measured[] = [];
  for (const terrain of TERRAINS) {
    small.push(await scale(pack, terrain, 1));
    large.push(await scale(pack, terrain, 10));
    for (const work of works) slow.push(await measure(pack, terrain, work, { clock: "real", chargeFactor: 5 }));
  }
  const worstTick = (runs: { worstTickMs: number }[]) => Math.max(...runs.map(({ worstTickMs }) => worstTickMs));
  const full = await startUp(pack);
  const targets: [figure: string, value: number, bound: "≥" | "≤", target: number][] = [
    ["Peer ÷ ours, geometric mean, flat", mean(tables[0]), "≥", 10],
    ["Peer ÷ ours, geometric mean, ores", mean(tables[1]), "≥", 7],
    ["Peer ÷ ours, worst workload", Math.min(...all.map(({ ratio }) => ratio)), "≥", 0.8],
    ["Worst tick, ms", worstTick(all.map(({ ours }) => ours)), "≤", 25],
    ["Worst tick with engine charges × 5, ms", worstTick(slow), "≤", 25],
    ["Worst tick of a 10-million-cell edit, ms", worstTick(large), "≤", 25],
    [
      `Worst tick of loading a history of ${show(full.storedCells / 1e6, 0)} million cells, ms`,
      full.worstTickMs,
      "≤",
      25,
    ],
    ["History cells, % of the peer's, worst workload", share(all), "≤", 60],
    ["History cells, % of the peer's, line", share(all.filter(({ work }) => work.name === "line")), "≤", 1],
    [
      "Cost of ten times the cells, times",
      Math.max(...large.map((run, index) => costOf(run) / costOf(small[index]))),
      "≤",
      11,
    ],
    ["Heap on a 10-million-cell edit, MB", Math.max(...large.map(({ heapMb }) => heapMb)), "≤", 32],
    ["Idle with 20 players, ms a tick", await idleMs(pack), "≤", 0.1],
    [
      "Compound of 5,000 volumes ÷ the reference loop",
      (await pureMs(pure, "compound")) / (await pureMs(pure, "loop")),
      "≤",
      3,
    ],
  ];
  printTable(
    "Targets",
    ["Figure", "Measured", "Target", "Met"],
    targets.map(([figure, value, bound, target]) => {
      const met = bound === "≥" ? value >= target : value <= target;
      return [figure, show(value, value < 3 ? 2 : 1), `${bound} ${target}`, met ? "yes" : "**no**"];
    }),
  );
  printConversion();
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
