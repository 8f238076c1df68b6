import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ensurePack } from "../../tools/pack";
import { userPath } from "../engine/paths";
import { type Invariant, INVARIANTS } from "../judge/failure";
import { soak } from "../judge/soak";

const USAGE = `Usage: npm run soak -- [COUNT] [SEED] [--griefers | --shortcuts] [--workers N] [--shrink N] [--only INVARIANT] [--out FOLDER] [--pack FOLDER]
  COUNT sequences (10,000) are judged, with the seeds from SEED (1) on.
  --griefers Play a griefer and a repair in each, in place of edits and undos
  --shortcuts Play each with the pack's shortcuts and without, and compare the two
  --workers  How many processes to use (one for each core)
  --shrink   How many failures of each invariant to shrink and print (2)
  --only     Report the failures of this invariant alone. It may be repeated
  --out      Where the scenarios of failures are saved (out/soak)
  --pack     A built pack to judge in place of the current source`;

const OPTIONS = {
  workers: { type: "string", default: String(availableParallelism()) },
  griefers: { type: "boolean", default: false },
  shortcuts: { type: "boolean", default: false },
  shrink: { type: "string", default: "2" },
  only: { type: "string", multiple: true },
  out: { type: "string", default: "out/soak" },
  pack: { type: "string" },
} as const;

function whole(name: string, text: string, least: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(`${name} must be a whole number from ${least} up, not "${text}".`);
}

function invariant(name: string): Invariant {
  if (Object.hasOwn(INVARIANTS, name)) return name as Invariant;
  throw new Error(`"${name}" is not one of ${Object.keys(INVARIANTS).join(", ")}.`);
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    const [count = "10000", seed = "1", extra] = positionals;
    if (values.griefers && values.shortcuts) throw new Error("Give --griefers or --shortcuts, not both.");
    if (extra !== undefined) throw new Error(`"${extra}" is one argument too many.`);
    return {
      count: whole("COUNT", count, 1),
      firstSeed: whole("SEED", seed, 0),
      workers: whole("--workers", values.workers, 1),
      kind: values.griefers ? ("griefers" as const) : values.shortcuts ? ("shortcuts" as const) : ("edits" as const),
      shrinks: whole("--shrink", values.shrink, 0),
      only: values.only?.map(invariant),
      folder: userPath(values.out),
      built: values.pack && userPath(values.pack),
    };
  } catch (cause) {
    throw new Error(`${(cause as Error).message}\n${USAGE}`, { cause });
  }
}

async function main(): Promise<void> {
  const { built, ...options } = readArguments();
  // A long run tests one build, whatever is edited meanwhile.
  const pack = mkdtempSync(join(tmpdir(), "strata-soak-"));
  try {
    cpSync(built ?? (await ensurePack()), pack, { recursive: true });
    if (!(await soak({ ...options, pack }))) process.exitCode = 1;
  } finally {
    rmSync(pack, { recursive: true });
  }
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
