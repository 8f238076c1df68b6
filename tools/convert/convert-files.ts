import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, extname, parse } from "node:path";
import { readFolder, writeWhole } from "../files";
import { InputError } from "../input-error";
import { PACK_SOURCE } from "../paths";
import { zip } from "../zip";
import { buildName, listedName } from "./build-name";
import type { Converted, OnProgress } from "./convert-build";
import { checkDownloadSize, convertDownload } from "./download/convert-download";
import { printable } from "./notes";
import { buildsPack } from "./pack/builds-pack";
import { summaryOf, warningOf } from "./report";

const WORLD =
  "It is a Bedrock world, not a build. To add Strata to it, give it to `npm run template`. " +
  "To take a build out of it, export that with a structure block and convert the .mcstructure.";
const EXTENSION = ".mcpack";

/** Converts files into one pack, and returns what to tell the user. If any is at fault, nothing is written. */
export function convertFiles(inputs: readonly string[], output: string, onProgress?: OnProgress): string {
  checkOutput(inputs, output);
  const builds = new Map<string, Converted>();
  const [faults, remarks]: string[][] = [[], []];
  for (const input of inputs) {
    try {
      const file = basename(input);
      const download = convertDownload(
        file,
        readInput(input),
        () => undefined,
        (stage, share) => onProgress?.(printable(`${file}: ${stage}`), share),
      );
      for (const { name, converted } of download.builds) builds.set(buildName(name, [...builds.keys()]), converted);
      for (const { path, message } of [
        ...download.skipped,
        ...download.worlds.map(({ path }) => ({ path, message: WORLD })),
      ]) {
        if (download.builds.length > 0) remarks.push(printable(`Left out ${path}: ${message}`));
        else faults.push(printable(`${input}${path.slice(file.length)}: ${message}`));
      }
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
    `${listedName(name)}: ${summaryOf(report)}`,
    ...[warningOf(report) ?? [], report.notes].flat().map((note) => `  ${note}`),
  ]);
  return [
    ...reports,
    ...remarks,
    `Wrote ${output}`,
    "Open it with Minecraft, activate it beside Strata, and type /blueprint list.",
    "It replaces an earlier pack of the same name, with all its builds. To keep both, choose another name with -o.",
  ].join("\n");
}

function isSystemError(error: unknown): error is Error {
  return error instanceof Error && "syscall" in error;
}

function readInput(path: string): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError("There is no such file.");
  if (!stats.isFile()) throw new InputError("It is not a file. Name the files in it.");
  const [start, file] = [new Uint8Array(2), openSync(path, "r")];
  try {
    readSync(file, start);
  } finally {
    closeSync(file);
  }
  checkDownloadSize(start, stats.size);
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
