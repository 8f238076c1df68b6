import { readFileSync, statSync } from "node:fs";
import { extname, format, parse } from "node:path";
import { InputError } from "../input-error";
import type { Files } from "../file-map";
import { writeWhole } from "../files";
import { WORLD_ICON } from "../paths";
import { templateOf } from "./template";

const EXTENSION = ".mctemplate";

/** Turns a world file into a template file, by default beside it, and returns what to tell the user. */
export function convertWorld(pack: Files, input: string, output: string = templateBeside(input)): string {
  checkPaths(input, output);
  const { archive, message } = templateOf(readFileSync(input), pack, readFileSync(WORLD_ICON));
  writeWhole(output, archive);
  return `${message}\nWrote ${output}`;
}

function templateBeside(input: string): string {
  const { dir, name } = parse(input);
  return format({ dir, name, ext: EXTENSION });
}

function checkPaths(input: string, output: string): void {
  const [from, to] = [input, output].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  if (!from) throw new InputError(`There is no file ${input}.`);
  if (!from.isFile())
    throw new InputError(`${input} is not a file. Export the world as a .mcworld, or zip its folder.`);
  if (to?.dev === from.dev && to.ino === from.ino) {
    throw new InputError(`The template would overwrite the original, ${input}. Give it another name.`);
  }
  if (to?.isDirectory()) throw new InputError(`${output} is a folder. Name the file to write.`);
  if (extname(output) !== EXTENSION) {
    throw new InputError(`The template's name must end in ${EXTENSION} for Minecraft to open it: ${output}`);
  }
}
