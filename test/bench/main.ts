// Usage: npm run bench -- [PART]...   The parts are flat, forest, town, everyday, redstone, jobs, entries, building, year, tools, limits and convert. With none, it runs all.
import { cpus } from "node:os";
import { join } from "node:path";
import { buildPack, ensurePack } from "../../tools/pack";
import { ROOT } from "../../tools/paths";
import { printBuilding } from "./building";
import { convertLarge } from "./convert";
import { printEveryday } from "./everyday";
import { printItemTools } from "./item-tools";
import { blueprintRows, entryRows, everydayRows, rollbackRows } from "./jobs";
import { measure, type Measured } from "./measure";
import { median, medianOfThree } from "./median";
import { idleMs, scale, startUp } from "./other-rows";
import { PEER, PEER_LOOP_MS } from "./peer";
import { layMachines, MACHINE_WORKLOADS } from "./redstone";
import { ReferenceLoop } from "./reference-loop";
import { isReal } from "./scenes";
import { costOf, printTable, show } from "./tables";
import { TOWN_WORKLOADS, WORKLOADS } from "./workloads";
import { printYear } from "./year";

interface Bench {
  pack: string;
  loop: ReferenceLoop;
}

/** Rows that have no peer are scaled to the slowest of its machines. */
const SLOWEST = "town";

function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The real clock, with script time as it would be on the machine where the peer ran a scene. */
function clockFor({ loop }: Bench, scene: keyof typeof PEER) {
  return { clock: "real" as const, scriptFactor: () => PEER_LOOP_MS[scene] / loop.ms };
}

async function printScene(bench: Bench, scene: keyof typeof PEER): Promise<void> {
  const hasPeer = scene === "flat" || isReal(scene);
  const rows: { name: string; ours: Measured; cost: number; wait: number }[] = [];
  for (const work of scene === "town" ? TOWN_WORKLOADS : WORKLOADS) {
    const ours = await medianOfThree(() => measure(bench.pack, scene, work, clockFor(bench, scene)));
    const [scriptMs, engineMs, waitMs = NaN] = PEER[scene][work.name];
    rows.push({
      name: work.name,
      ours,
      cost: (scriptMs + engineMs) / costOf(ours),
      wait: waitMs / ours.waitMs,
    });
  }
  const ratio = (value: number) => (hasPeer && value > 0 ? show(value, value < 1 ? 2 : undefined) : "–");
  const means = [geometricMean(rows.map(({ cost }) => cost)), geometricMean(rows.map(({ wait }) => wait))];
  printTable(
    scene === "flat" ? "Flat stone" : `The ${scene}: ${hasPeer ? "the real one" : "generated land in its place"}`,
    [
      "Workload",
      "Script ms",
      "Engine ms",
      "Wait ms",
      "Worst tick ms",
      "Calls",
      "Unsettled",
      "Drops",
      "Peer ÷ ours, cost",
      "Peer ÷ ours, wait",
    ],
    [
      ...rows.map(({ name, ours, cost, wait }) => [
        name,
        ...[ours.scriptMs, ours.engineMs, ours.waitMs, ours.worstTickMs, ours.calls, ours.unsettled, ours.drops].map(
          (value) => show(value, 0),
        ),
        ...[cost, wait].map(ratio),
      ]),
      ["Geometric mean", "", "", "", "", "", "", "", ...means.map(ratio)],
    ],
  );
}

async function printMachines(bench: Bench): Promise<void> {
  const rows: string[][] = [];
  for (const work of MACHINE_WORKLOADS) {
    const ours = await medianOfThree(() => measure(bench.pack, layMachines, work, clockFor(bench, SLOWEST)));
    const figures = [ours.scriptMs, ours.engineMs, ours.waitMs, ours.worstTickMs, ours.calls, ours.drops];
    rows.push([work.name, ...figures.map((value) => show(value, 0))]);
  }
  printTable(
    "Dense redstone",
    ["Workload", "Script ms", "Engine ms", "Wait ms", "Worst tick ms", "Calls", "Drops"],
    rows,
  );
}

async function printJobs(bench: Bench, title: string, parts: (typeof everydayRows)[]): Promise<void> {
  const rows: string[][] = [];
  for (const part of parts) {
    for (const [name, { scriptMs, engineMs, waitMs, worstTickMs }] of await part(bench.pack, clockFor(bench, SLOWEST)))
      rows.push([
        name,
        ...[scriptMs, engineMs].map((ms) => show(ms)),
        ...[waitMs, worstTickMs].map((ms) => show(ms, 0)),
      ]);
  }
  const land = isReal("forest") ? "the real forest" : "generated land";
  printTable(`${title}, in ${land}`, ["Work", "Script ms", "Engine ms", "Wait ms", "Worst tick ms"], rows);
}

async function printLimits(bench: Bench): Promise<void> {
  const { pack, loop } = bench;
  const clock = clockFor(bench, SLOWEST);
  const small = await medianOfThree(() => scale(pack, 1, clock));
  const large = await medianOfThree(() => scale(pack, 10, clock));
  const full = await startUp(pack, clock);
  const box = (options: object) => medianOfThree(() => measure(pack, "ores", WORKLOADS[0], { ...clock, ...options }));
  const rows: [figure: string, value: number, most: number][] = [
    ["Worst tick of the box on a busy server, its 35 ms included", (await box({ busyMs: 35 })).worstTickMs + 35, 60],
    ["Worst tick of the box with engine charges × 5, ms", (await box({ chargeFactor: 5 })).worstTickMs, 50],
    ["Worst tick of a 10-million-cell edit, ms", large.worstTickMs, 50],
    [`Worst tick of loading a history of ${show(full.storedCells / 1e6, 0)} million cells, ms`, full.worstTickMs, 50],
    ["Cost of ten times the cells, times", costOf(large) / costOf(small), 11],
    ["Heap on a 10-million-cell edit, MB", large.heapMb, 32],
    ["Idle with 20 players, ms a tick", await idleMs(pack), 0.1],
    [
      "Compound of 5,000 volumes ÷ the reference loop",
      median([1, 2, 3].map(() => loop.scriptMs("compound") / loop.ms)),
      3,
    ],
  ];
  printTable(
    "Limits",
    ["Figure", "Measured", "Target", "Met"],
    rows.map(([figure, value, most]) => [
      figure,
      show(value, value < 3 ? 2 : 1),
      `≤ ${most}`,
      value <= most ? "yes" : "**no**",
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

const PARTS: Record<string, (bench: Bench) => void | Promise<void>> = {
  flat: (bench) => printScene(bench, "flat"),
  forest: (bench) => printScene(bench, "forest"),
  town: (bench) => printScene(bench, "town"),
  everyday: (bench) => printEveryday(bench.pack, clockFor(bench, "town")),
  redstone: printMachines,
  jobs: (bench) => printJobs(bench, "Other work", [everydayRows, rollbackRows, blueprintRows]),
  entries: (bench) => printJobs(bench, "A long history", [entryRows]),
  building: (bench) => printBuilding(bench.pack, clockFor(bench, SLOWEST)),
  tools: (bench) => printItemTools(clockFor(bench, SLOWEST)),
  year: ({ pack }) => printYear(pack),
  limits: printLimits,
  convert: printConversion,
};

async function main(): Promise<void> {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part "${unknown}". There are: ${Object.keys(PARTS).join(", ")}.`);
  const pure = await buildPack({
    entry: join(__dirname, "packs", "pure.ts"),
    outDir: join(ROOT, "out", "bench", "pure"),
  });
  const pack = await ensurePack();
  // The first work in a process runs before Node has optimised QuickJS.
  await measure(pack, "ores", WORKLOADS[2], { clock: "real" });
  const loop = await ReferenceLoop.start(pure);
  console.log(`Script time is measured in QuickJS and engine time is modelled: these are not in-game figures.`);
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}.`);
  console.log(`The reference loop takes ${show(loop.ms)} ms just now.`);
  for (const name of names) await PARTS[name]({ pack, loop });
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
