import { InputError } from "../../input-error";

/** The error for a file that is not as its format says. The cause is a clause, such as "it has no palette". */
export function damaged(cause: string): InputError {
  return new InputError(`The file is damaged: ${cause}.`);
}

/** The error for a cell whose block is not in the palette. */
export function notInPalette(number: number): InputError {
  return damaged(`it uses block ${number}, which its palette lacks`);
}

/** Throws unless a file has as many blocks as its size says. */
export function checkCount(found: number, expected: number): void {
  if (found < expected) throw damaged(`it has blocks for ${found} of its ${expected} cells`);
  if (found > expected) throw damaged(`it has more blocks than its ${expected} cells`);
}
