// What the tool and its witness pack say to each other. Requests are script events typed at the server's console, and
// answers are lines of the content log.
import type { Vector3 } from "@minecraft/server";

/** The script event of a request. Its message is an id, a verb and whole numbers. */
export const REQUEST = "strata_verify:ask";

/** The size of the furnished house that the witness builds. */
export const HOUSE: Vector3 = { x: 11, y: 7, z: 9 };

/** All that a script can read of each cell that is not air, as text, by the cell's `x y z`. */
export type Cells = Record<string, string>;

/** What the witness saw in a box. */
export interface Reading {
  cells: Cells;
  /** The items that have dropped anywhere since the last reading. */
  drops: string[];
}

/** What each request gives. */
export interface Answers {
  ping: true;
  /** Loads the chunks between two corners, and keeps them. */
  load: true;
  /** Builds the house from its lowest corner. */
  build: true;
  /** Reads the box between two corners. */
  read: Reading;
}

/** An answer, or why there is none. */
export type Outcome<T> = { value: T } | { error: string };

/** Nothing says how long a line of the log may be, so an answer comes in short parts. */
const PART_LENGTH = 800;
const PART = /\[witness\] (\S+) (\d+)\/(\d+) <(.*)>\s*$/;

/** The lines of the log that carry an answer. */
export function toLines(id: string, outcome: Outcome<unknown>): string[] {
  const text = JSON.stringify(outcome);
  const count = Math.ceil(text.length / PART_LENGTH);
  const part = (index: number): string => text.slice(index * PART_LENGTH, (index + 1) * PART_LENGTH);
  return Array.from({ length: count }, (_, index) => `[witness] ${id} ${index + 1}/${count} <${part(index)}>`);
}

/** The part of an answer in a line of the server's output, if it holds one. */
export function partIn(line: string): { id: string; isLast: boolean; text: string } | undefined {
  const [, id, number, count, text] = PART.exec(line) ?? [];
  return id === undefined ? undefined : { id, isLast: number === count, text };
}
