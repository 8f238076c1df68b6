import { readFileSync, statSync } from "node:fs";
import { basename, extname, parse } from "node:path";
import { readFolder, writeWhole } from "../files";
import { InputError } from "../input-error";
import { PACK_SOURCE } from "../paths";
import { zip } from "../zip";
import { buildName } from "./build-name";
import { convertBuild, type Converted, type OnProgress } from "./convert-build";
import { checkFileSize } from "./formats/inflate";
import { printable } from "./notes";
import { buildsPack } from "./pack/builds-pack";
import { summaryOf } from "./report";

const EXTENSION = ".mcpack";

/** Converts files into one pack, and returns what to tell the user. If any is at fault, nothing is written. */
export function convertFiles(inputs: readonly string[], output: string, onProgress?: OnProgress): string {
  checkOutput(inputs, output);
  const builds = new Map<string, Converted>();
  const faults: string[] = [];
  for (const input of inputs) {
    const name = buildName(basename(input), [...builds.keys()]);
    try {
      builds.set(
        name,
        convertBuild(readInput(input), (stage, share) => onProgress?.(`${name}: ${stage}`, share)),
      );
    } catch (error) {
      if (!(error instanceof InputError || isSystemError(error))) throw error;
      faults.push(printable(`${input}: ${error.message}`));
    }
  }
  if (faults.length > 0) throw new InputError(`${faults.join("\n")}\nNothing was written.`);
  onProgress?.("Writing the pack");
  const pack = zip(buildsPack(builds, { name: parse(output).name, time: Date.now(), strata: readFolder(PACK_SOURCE) }));
  try {
    writeWhole(output, pack);
  } catch (error) {
    throw isSystemError(error) ? new InputError(`${output} cannot be written: ${error.message}`) : error;
  }
  const reports = [...builds].flatMap(([name, { report }]) => [
    `${name}: ${summaryOf(report)}`,
    ...report.notes.map((note) => `  ${note}`),
  ]);
  return [
    ...reports,
    `Wrote ${output}`,
    "Open it with Minecraft, activate it beside Strata, and type /blueprint list.",
  ].join("\n");
}

function isSystemError(error: unknown): error is Error {
  return error instanceof Error && "syscall" in error;
}

function readInput(path: string): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError("There is no such file.");
  if (!stats.isFile()) throw new InputError("It is not a file. Name the files in it.");
  checkFileSize(stats.size);
  return readFileSync(path);
}

function checkOutput(inputs: readonly string[], output: string): void {
  if (extname(output).toLowerCase() !== EXTENSION) {
    throw new InputError(`The pack's name must end in ${EXTENSION} for Minecraft to open it: ${output}`);
  }
  const [to, ...from] = [output, ...inputs].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  if (to?.isDirectory()) throw new InputError(`${output} is a folder. Name the file to write.`);
  if (to && from.some((input) => input?.dev === to.dev && input.ino === to.ino)) {
    throw new InputError(`The pack would overwrite ${output}, which is to be converted. Give it another name.`);
  }
}
