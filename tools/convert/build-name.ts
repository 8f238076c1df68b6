import { simpleName } from "../../scripts/session/build-names";

/** In UTF-16 units. A file's name is no longer than the first, and Strata lists none that is longer than the second. */
const [LONGEST_FULL_NAME, LONGEST_LISTED] = [255, 64];
const KEPT_ENDING = 20;

/** Part of a name, without half a character or a `_` at either end. */
function partOf(name: string, start: number, end?: number): string {
  return simpleName(name.slice(start, end));
}

/** A name with its middle left out if it is too long, since the end often tells the parts of a build apart. */
function shortened(name: string, length: number): string {
  return name.length <= length ? name : `${partOf(name, 0, length - KEPT_ENDING - 1)}_${partOf(name, -KEPT_ENDING)}`;
}

/** A file's name without its folders and its extension. */
export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(/(?<=.)\.[^.]*?(\.gz)?$/i, "");
}

/** A build's name in the game: a text in lower case with `_` between its words, and not one of `taken`. */
export function buildName(text: string, taken: readonly string[]): string {
  const name = shortened(simpleName(text), LONGEST_FULL_NAME) || "build";
  const listed = new Set(taken.map(listedName));
  for (let number = 1; ; number++) {
    const numbered = number === 1 ? name : `${name}_${number}`;
    if (!listed.has(listedName(numbered))) return numbered;
  }
}

/** A build's name as `/blueprint list` shows it. */
export function listedName(name: string): string {
  return shortened(name, LONGEST_LISTED);
}
