// Tries Strata on a copy of the user's Bedrock Dedicated Server, and says how that went.
import { accessSync, constants, mkdirSync, readFileSync, statSync } from "node:fs";
import { constants as system } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { runTool, userPath } from "../cli";
import { writeWhole } from "../files";
import { InputError, messageOf } from "../input-error";
import { ROOT } from "../paths";
import { hasPassed } from "./findings";
import { priceTable } from "./prices";
import { checkLines, lastOutput, report, TITLE, verdict } from "./report";
import { findServer } from "./server-folder";
import { verify } from "./verify";

const USAGE = `Usage: npm run verify -- FOLDER [--report FILE] [--timeout SECONDS]
FOLDER holds your Bedrock Dedicated Server. It is only read: a temporary copy runs, on a world of its own.`;

const OPTIONS = {
  report: { type: "string", default: join(ROOT, "out", "verify-report.md") },
  timeout: { type: "string", default: "120" },
  help: { type: "boolean", short: "h" },
} as const;

const LONGEST_TIMEOUT = 3600;
const SHOWN_LINES = 10;

function parse(args: string[]): { help?: boolean; report: string; timeout: string; folders: string[] } {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return { ...values, folders: positionals };
  } catch (error) {
    throw new InputError(`${messageOf(error)}\n${USAGE}`);
  }
}

/** Finds out before the run, and not after it, that its report cannot be kept. */
function checkWritable(file: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    accessSync(dirname(file), constants.W_OK);
    const old = statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is not a file");
    if (old?.size && !readFileSync(file, "utf8").startsWith(TITLE)) throw new Error("it holds something else");
  } catch (error) {
    throw new InputError(`The report cannot be written to ${file}: ${messageOf(error)}.`);
  }
}

/** Aborts on Ctrl-C, or when the terminal closes or the system asks. Its reason is the signal's number. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.on(name, () => controller.abort(system.signals[name]));
  return controller.signal;
}

void runTool(async (args) => {
  const options = parse(args);
  if (options.help) return console.log(USAGE);
  if (options.folders.length !== 1) throw new InputError(USAGE);
  const timeout = Number(options.timeout);
  if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
    throw new InputError(`--timeout takes up to ${LONGEST_TIMEOUT} seconds, not "${options.timeout}".`);
  }
  const [server, file] = [findServer(userPath(options.folders[0])), userPath(options.report)];
  checkWritable(file);

  const signal = interruption();
  const findings = await verify(server, {
    timeout,
    signal,
    onStage: (name) => console.log(`${name}…`),
    onCheck: (check) => console.log(checkLines(check).join("\n")),
  });
  if (signal.aborted) {
    console.error("\nInterrupted. The copy of the server is stopped and removed, and your own was not changed.");
    process.exitCode = 128 + Number(signal.reason);
    return;
  }
  const output = findings.stopped ? lastOutput(findings, SHOWN_LINES).map((line) => `  ${line}`) : [];
  const parts = [priceTable(findings.selfTest), output.length > 0 ? ["The server's last output:", ...output] : []];
  for (const lines of [...parts, [verdict(findings)]]) if (lines.length > 0) console.log(`\n${lines.join("\n")}`);
  if (!hasPassed(findings)) process.exitCode = 1;
  writeWhole(file, report(findings, server.path));
  console.log(`The report is in ${file}`);
});
