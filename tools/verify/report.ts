// What the user reads: on the terminal, and in the file for a bug report.
import { arch, cpus, homedir, platform, release, tmpdir } from "node:os";
import { strataManifest } from "../manifest";
import { type Check, type Findings, hasPassed } from "./findings";
import { priceTable } from "./prices";
import { partIn } from "./protocol";

/** The first line of a report. */
export const TITLE = "## Strata on a dedicated server";

const MARKS = { ok: "ok    ", note: "note  ", failed: "FAILED" };
const LONGEST_LINE = 300;
const REPORTED_LINES = 60;

/** The tool's own talk with the packs, and the self-test's report, which has a section to itself. */
const CHATTER = /^> scriptevent|Script event \S+ has been sent|\[Strata\] server: |Session ID/;

/** A check and its details. */
export function checkLines({ name, grade, details }: Check): string[] {
  return [`${MARKS[grade]} ${name}`, ...details.map((detail) => `         ${detail}`)];
}

/** The run's result in one line. */
export function verdict(findings: Findings): string {
  const { checks, stopped, version } = findings;
  if (stopped !== undefined) return `FAILED: the run did not finish. ${stopped}`;
  const server = `Bedrock Dedicated Server ${version ?? "of an unknown version"}`;
  const failed = checks.filter(({ grade }) => grade === "failed");
  if (!hasPassed(findings)) return `FAILED: ${failed.length} of ${checks.length} checks failed on ${server}.`;
  const notes = checks.some(({ grade }) => grade === "note") ? " Strata works around the faults that are noted." : "";
  return `PASSED: all ${checks.length} checks on ${server}.${notes}`;
}

/** The last lines that the server printed of its own. */
export function lastOutput({ log }: Findings, count: number): string[] {
  const own = log.filter((line) => !CHATTER.test(line) && !partIn(line));
  return own.slice(-count).map((line) => line.slice(0, LONGEST_LINE));
}

/** A Markdown report that can be made public: it names neither the user nor a folder of theirs. */
export function report(findings: Findings, serverPath: string): string {
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [`### ${title}`, "", ...lines, ""] : [];
  const fenced = (lines: string[]): string[] => (lines.length > 0 ? ["```text", ...lines, "```"] : []);
  const text = [
    TITLE,
    "",
    `**${verdict(findings)}**`,
    "",
    `- Strata: ${strataManifest().header.version.join(".")}`,
    `- Server: ${findings.version ?? "unknown"}`,
    `- System: ${platform()} ${release()} ${arch()}, ${cpus().length} × ${cpus()[0]?.model.trim() ?? "unknown"}`,
    `- Date: ${new Date().toISOString().slice(0, 10)}`,
    "",
    ...section("Checks", fenced(findings.checks.flatMap(checkLines))),
    ...section("Prices", priceTable(findings.selfTest)),
    ...section("Self-test", fenced(findings.selfTest)),
    ...section("The server's last output", fenced(lastOutput(findings, REPORTED_LINES))),
  ].join("\n");
  const folders = Object.entries({ SERVER: serverPath, TEMP: tmpdir(), HOME: homedir() });
  return folders
    .filter(([, path]) => path.length > 1)
    .sort(([, a], [, b]) => b.length - a.length)
    .reduce((result, [name, path]) => result.replaceAll(path, name).replaceAll(path.replaceAll("\\", "/"), name), text);
}
