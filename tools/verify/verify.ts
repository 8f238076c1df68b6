// One run, from the copy of the server to its removal.
import { pricesIn, WORKED_AROUND } from "../../scripts/text/selftest-terms";
import { messageOf } from "../input-error";
import { type Check, checkOf, type Findings } from "./findings";
import { Packs } from "./packs";
import { partIn } from "./protocol";
import { Server, ServerError } from "./server";
import type { ServerFolder } from "./server-folder";
import { Throwaway } from "./throwaway";
import { Trips } from "./trips";

const MOST_ERRORS = 10;

/** Errors of scripts, errors in Strata's files, and the failures that Strata logs. */
const PACK_ERROR = /ERROR\] \[Scripting\]|ERROR\] \[\w+\].*strata|WARN\] \[Scripting\].*\[Strata\]/i;

/** The warning with which Strata starts to work around a fault that the self-test has noted. */
const FALLBACK = "could not search one of its own lists";

/** How a run goes. */
export interface VerifyOptions {
  /** The longest wait for the server, in seconds. */
  timeout: number;
  /** Ends the run early. */
  signal: AbortSignal;
  onStage(name: string): void;
  onCheck(check: Check): void;
}

/** Grades the self-test's report. A fault of the game fails it, unless Strata works around that fault. */
function gradeSelfTest(lines: string[]): Check {
  const marked = lines.filter((line) => /FAILED|FAULTY|DROPS/.test(line));
  const faults = marked.filter((line) => !line.endsWith(WORKED_AROUND));
  if (faults.length === 0 && pricesIn(lines).size === 0) faults.push(`It did not finish: ${lines.at(-1)}`);
  if (faults.length > 0 || marked.length === 0) return checkOf("Self-test", faults);
  return { name: "Self-test", grade: "note", details: marked };
}

async function prepare(folder: Throwaway, signal: AbortSignal): Promise<void> {
  try {
    await folder.prepare(signal);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new ServerError(`The server could not be copied to a temporary folder: ${messageOf(error)}.`);
  }
}

/** Tries Strata on a copy of a server. However it ends, no process and no folder is left. */
export async function verify(
  original: ServerFolder,
  { timeout, signal, onStage, onCheck }: VerifyOptions,
): Promise<Findings> {
  const findings: Findings = { checks: [], selfTest: [], log: [] };
  const found = (check: Check): void => {
    findings.checks.push(check);
    onCheck(check);
  };
  const folder = new Throwaway(original);
  const server = new Server(folder, findings.log, timeout, signal);
  const packs = new Packs(server);
  const trips = new Trips(packs, found);
  try {
    onStage("Copying the server to a temporary folder");
    await prepare(folder, signal);
    onStage("Starting it");
    await server.start();
    await packs.greet();
    findings.selfTest = await packs.type("selftest 0 128 0");
    found(gradeSelfTest(findings.selfTest));
    await trips.beforeRestart();
    onStage("Restarting it");
    await server.stop();
    await server.start();
    await packs.greet();
    await trips.afterRestart();
    onStage("Stopping it");
    await server.stop();
  } catch (error) {
    if (!signal.aborted && !(error instanceof ServerError)) throw error;
    findings.stopped = signal.aborted ? "It was interrupted." : messageOf(error);
  } finally {
    await server.kill();
    await folder.remove();
  }
  const errors = findings.log.filter((line) => PACK_ERROR.test(line) && !line.includes(FALLBACK) && !partIn(line));
  if (errors.length > 0 || !findings.stopped) found(checkOf("No errors in the log", errors.slice(0, MOST_ERRORS)));
  return { ...findings, version: server.version };
}
