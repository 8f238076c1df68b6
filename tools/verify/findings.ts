/** `note` is for a fault of the game that Strata works around. */
export type Grade = "ok" | "note" | "failed";

/** One thing that was checked. */
export interface Check {
  name: string;
  grade: Grade;
  details: string[];
}

/** What a run has found so far. */
export interface Findings {
  version?: string;
  checks: Check[];
  /** The self-test's report. */
  selfTest: string[];
  /** All that the server printed, and what was typed. */
  log: string[];
  /** Why the run ended early, if it did. */
  stopped?: string;
}

/** A check that has failed if there are faults. */
export function checkOf(name: string, faults: string[]): Check {
  return { name, grade: faults.length > 0 ? "failed" : "ok", details: faults };
}

/** Whether the run came to its end with no check failed. */
export function hasPassed({ checks, stopped }: Findings): boolean {
  return stopped === undefined && checks.every(({ grade }) => grade !== "failed");
}
