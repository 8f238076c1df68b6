// Converts schematics into a pack of blueprints. See docs/import.md.
import { existsSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { runTool, userPath } from "../cli";
import { InputError, messageOf } from "../input-error";
import type { OnProgress } from "./convert-build";
import { convertFiles } from "./convert-files";

const USAGE = "Usage: npm run convert -- FILE... [-o builds.mcpack]";
const OPTIONS = {
  output: { type: "string", short: "o", default: "builds.mcpack" },
  help: { type: "boolean", short: "h" },
} as const;
/** Files this large take seconds to read. */
const LARGE_BYTES = 100_000;
const LINE_MS = 1000;

/** Prints a line each second. For large files it also announces each stage that cannot report while it runs. */
function progressPrinter(inputs: readonly string[]): OnProgress {
  const isLarge = inputs.some((path) => existsSync(path) && statSync(path).size > LARGE_BYTES);
  let printed = Date.now();
  return (stage, share) => {
    if (Date.now() - printed < LINE_MS && !(isLarge && share === undefined)) return;
    printed = Date.now();
    console.error(share === undefined ? `${stage}…` : `${stage}… ${Math.floor(share * 100)}%`);
  };
}

function parsed(args: string[]): { values: { output: string; help?: boolean }; positionals: string[] } {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new InputError(`${messageOf(error).split(". ")[0]}.\n${USAGE}`);
  }
}

void runTool((args) => {
  const { values, positionals } = parsed(args);
  if (values.help) return console.log(USAGE);
  if (positionals.length === 0) throw new InputError(USAGE);
  const inputs = positionals.map(userPath);
  console.log(convertFiles(inputs, userPath(values.output), progressPrinter(inputs)));
});
