import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Uses } from "./excuses";
import { type Failure, type Invariant } from "./failure";
import { fileNameOf, scenarioOf, summaryOf, usesOf } from "./report";
import { type Kind } from "./run";
import { type Sequence } from "./sequence";
import { WorkerProcess } from "./worker-process";

export interface SoakOptions {
  pack: string;
  count: number;
  firstSeed: number;
  workers: number;
  kind: Kind;
  /** How many failures of each invariant are shrunk and printed. The others are saved at their full length. */
  shrinks: number;
  /** The invariants to report, if not all. */
  only?: Invariant[];
  /** Where the scenarios go. */
  folder: string;
}

const PROGRESS_EVERY = 250;
const MOST_SAVED = 100;

/** Judges many seeds in several processes, prints what fails, and returns whether all passed. */
export async function soak(options: SoakOptions): Promise<boolean> {
  const { pack, count, firstSeed, workers, kind, shrinks, only, folder } = options;
  const failures: Pick<Failure, "invariant" | "step" | "seed">[] = [];
  const uses: Uses[] = [];
  const startTime = Date.now();
  let [started, done, failed, steps] = [0, 0, 0, 0];
  const progress = (): string =>
    `${done} of ${count} sequences, ${steps} steps, ${Math.round((Date.now() - startTime) / 1000)} s: ${failed} failed.`;

  const record = async (worker: WorkerProcess, sequence: Sequence, failure: Failure): Promise<void> => {
    const { invariant, step, seed } = failure;
    const earlier = failures.filter((other) => other.invariant === invariant).length;
    failures.push({ invariant, step, seed });
    if (earlier >= Math.max(shrinks, MOST_SAVED)) return;
    const file = join(folder, fileNameOf(failure));
    const text = scenarioOf(earlier < shrinks ? await worker.shrink(sequence, failure) : failure, file);
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, text);
    if (earlier < shrinks) console.log(text);
  };
  const work = async (worker: WorkerProcess): Promise<void> => {
    while (started < count) {
      const verdict = await worker.judge(firstSeed + started++, kind);
      const found = verdict.failures.filter(({ invariant }) => only?.includes(invariant) ?? true);
      for (const failure of found) await record(worker, verdict.sequence, failure);
      uses.push(verdict.uses);
      steps += verdict.stepsPlayed;
      if (found.length > 0) failed++;
      if (++done % PROGRESS_EVERY === 0 && done < count) console.log(progress());
    }
  };

  const processes = Array.from({ length: Math.min(workers, count) }, () => new WorkerProcess(pack));
  try {
    await Promise.all(processes.map(work));
  } finally {
    for (const worker of processes) worker.stop();
  }
  console.log([...usesOf(uses), ...summaryOf(failures), progress()].join("\n"));
  if (failed > 0)
    console.log(
      `The scenarios are in ${folder}. "npm run soak -- 1 SEED${kind === "edits" ? "" : ` --${kind}`}" shrinks those of one seed.`,
    );
  return failed === 0;
}
