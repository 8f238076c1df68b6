import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "./input-error";
import { ROOT } from "./paths";

/** One finding in the validator's report. */
interface Finding {
  type: string;
  message: string;
  path?: string;
  data?: unknown;
}

/** What the validator found, a line for each finding. */
export interface Verdict {
  errors: string[];
  warnings: string[];
}

const MCT = join(ROOT, "node_modules", "@minecraft", "creator-tools", "cli", "index.mjs");

/**
 * Runs Mojang's validator on a .mcpack or .mctemplate. It looks up the newest game version even with `--offline`,
 * so a caller that wants the same verdict every day runs it with no network.
 */
export function validate(file: string): Verdict {
  if (!existsSync(file)) throw new InputError(`There is no file ${file}.`);
  const reports = mkdtempSync(join(tmpdir(), "strata-validate-"));
  try {
    const args = [MCT, "validate", "--offline", "--json", "--input-file", file, "--output-folder", reports];
    const { error, status, stdout, stderr } = spawnSync(process.execPath, args, {
      // The validator does nothing when NODE_ENV is "test".
      env: { ...process.env, NODE_ENV: "production" },
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    if (error) throw error;
    const findings = findingsIn(stdout);
    if (findings.length === 0) throw new Error(`The validator gave no report on ${file}:\n${stdout}${stderr}`);
    const errors = describe(findings, ["error", "testFail", "internalProcessingError"]);
    if (status !== 0 && errors.length === 0) errors.push(`The validator exited with status ${status}: ${stderr}`);
    return { errors, warnings: describe(findings, ["warning"]) };
  } finally {
    rmSync(reports, { recursive: true, force: true });
  }
}

/** The report is one line of JSON among log lines. */
function findingsIn(output: string): Finding[] {
  const report = output.split("\n").find((line) => line.startsWith("{"));
  const { projects = [] } = JSON.parse(report ?? "{}") as { projects?: { items: Finding[] }[] };
  return projects.flatMap(({ items }) => items);
}

function describe(findings: Finding[], types: string[]): string[] {
  return findings
    .filter(({ type }) => types.includes(type))
    .map(({ path, message, data }) => [path, message, data].filter((part) => part !== undefined).join(": "));
}
