import { EXCUSES, type Uses } from "./excuses";
import { type Failure, INVARIANTS } from "./failure";

export function fileNameOf({ invariant, seed }: Failure): string {
  return `${invariant}-${seed}.play`;
}

/** A failure as a scenario that `npm run play` runs, with what went wrong in its opening comment. */
export function scenarioOf(failure: Failure, file = fileNameOf(failure)): string {
  const { seed, invariant, step, details, flags, scenario, proof = [] } = failure;
  const heading = [
    `Seed ${seed} breaks "${invariant}" (${step}): ${INVARIANTS[invariant]}.`,
    ...details.map((line) => `  ${line}`),
    `npm run -s play -- ${flags} ${file}`,
  ];
  return [...heading.map((line) => `# ${line}`), ...scenario, ...proof, ""].join("\n");
}

/** How many sequences broke each invariant, in which steps, and the first seeds of each. */
export function summaryOf(failures: Pick<Failure, "invariant" | "step" | "seed">[]): string[] {
  return Object.entries(INVARIANTS).flatMap(([invariant, rule]) => {
    const own = failures.filter((failure) => failure.invariant === invariant);
    const steps = [...new Set(own.map(({ step }) => step))].map((step) => {
      const seeds = own.filter((failure) => failure.step === step).map(({ seed }) => seed);
      return { step, seeds: seeds.sort((a, b) => a - b) };
    });
    const lines = steps
      .sort((a, b) => b.seeds.length - a.seeds.length)
      .map(({ step, seeds }) => `    ${step}: ${seeds.length}, such as seed ${seeds.slice(0, 5).join(", ")}`);
    return own.length > 0 ? [`${invariant}: ${own.length} (${rule})`, ...lines] : [];
  });
}

/** For each excuse, the sequences that used it and how often they did. */
export function usesOf(sequences: Uses[]): string[] {
  const row = (name: string, used: unknown, times: unknown, what = ""): string =>
    `${name.padEnd(32)}${String(used).padStart(9)}${String(times).padStart(8)}  ${what}`.trimEnd();
  const tally = ([name, what]: string[]): string => {
    const times = sequences.flatMap((uses) => uses[name] ?? []);
    return row(
      `  ${name}`,
      times.length,
      times.reduce((sum, each) => sum + each, 0),
      what,
    );
  };
  return [row("Excuses", "sequences", "uses"), ...Object.entries(EXCUSES).map(tally)];
}
