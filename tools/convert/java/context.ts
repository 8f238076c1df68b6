import type { Notes } from "../notes";

/** What the translation of any part of a build needs. */
export interface Context {
  readonly dataVersion: number;
  readonly notes: Notes;
}
