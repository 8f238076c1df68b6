import { InputError } from "./input-error";

/** The most that one download may hold, counting the archives within it, and what is said past that. */
const LIMITS = {
  bytes: [2 * 2 ** 30, "unpacks to more than the limit of 2 GiB"],
  files: [100_000, "holds more than the limit of 100,000 files"],
  builds: [1000, "holds more than the limit of 1,000 builds"],
  cells: [2 ** 27, "holds builds of more than the limit of 134,217,728 cells in all"],
} as const;
const DEEPEST = 4;

/** A fault of a whole archive. Unlike one in a file within it, this ends the reading. */
export class ArchiveError extends InputError {}

function pastLimit(clause: string): ArchiveError {
  return new ArchiveError(`This archive ${clause}. Unpack it, and choose the files that you want.`);
}

/** Counts what is taken from one download, and throws an {@link ArchiveError} once that is too much. */
export class ArchiveLimits {
  private readonly used = { bytes: 0, files: 0, builds: 0, cells: 0 };

  count(what: keyof typeof LIMITS, amount: number): void {
    const [most, clause] = LIMITS[what];
    if ((this.used[what] += amount) > most) throw pastLimit(clause);
  }

  /** The outermost archive has a depth of 1. */
  checkDepth(depth: number): void {
    if (depth > DEEPEST) throw pastLimit(`has archives nested deeper than the limit of ${DEEPEST}`);
  }
}
