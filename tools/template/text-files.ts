// A world's text files, as editors save them and the game accepts them.
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import type { Files } from "../file-map";
import { InputError } from "../input-error";

/** A file's text, from UTF-8 or UTF-16 and without its byte-order mark, if there is such a file. */
export function textOf(files: Files, path: string): string | undefined {
  const data = files.get(path);
  return data && new TextDecoder(encodingOf(data)).decode(data);
}

/** Without a byte-order mark, UTF-16 shows in the zero byte of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** The value in a JSON file, which may have comments and trailing commas. A missing or blank file has none. */
export function jsonIn(files: Files, path: string): unknown {
  const text = textOf(files, path) ?? "";
  const invalid = (cause: string): InputError => new InputError(`The world's ${path} is not valid JSON: ${cause}.`);
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? invalid("it is nested too deeply") : error;
  }
  if (errors.length === 0) return value;
  const [{ error, offset }] = errors;
  const fault = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  throw invalid(`${fault} in line ${text.slice(0, offset).split("\n").length}`);
}

/** The list in a JSON file, which is empty if the file is missing, blank or `null`. Throws if it holds anything else. */
export function listIn<T>(files: Files, path: string, isEntry: (entry: unknown) => entry is T): T[] {
  const list = jsonIn(files, path) ?? [];
  if (Array.isArray(list) && list.every(isEntry)) return list;
  throw new InputError(`The world's ${path} is damaged: it does not hold the list that Minecraft writes there.`);
}
