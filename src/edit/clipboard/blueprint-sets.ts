import type { Job } from "../../runtime/job";
import type { SavedRecords } from "../../runtime/records";

/*
 * A set is the chunks and structures of one version of a blueprint. It is kept for as long as a header names it, or
 * an operation is writing or reading it.
 */

const KEYS_PER_STEP = 100;
const HEADERS_PER_STEP = 10;

const inUse: string[] = [];
/** For each running search, the sets that have been in use since it began. */
const searches = new Set<string[]>();

/** Runs a job, and meanwhile keeps a set. */
export function* usingSet<T>(set: string, job: Job<T>): Job<T> {
  inUse.push(set);
  for (const used of searches) used.push(set);
  try {
    return yield* job;
  } finally {
    inUse.splice(inUse.indexOf(set), 1);
  }
}

/** Saves or deletes headers in one call. A search that is under way learns of them. */
export function writeHeaders(records: SavedRecords, headers: Record<string, { set: string } | undefined>): void {
  for (const used of searches) used.push(...Object.values(headers).flatMap((header) => header?.set ?? []));
  records.write(headers);
}

/** Finds the sets that are no longer needed, each with the keys of its records. */
export function* unusedSets(records: SavedRecords): Job<Map<string, string[]>> {
  const used = [...inUse];
  const keysBySet = new Map<string, string[]>();
  const headers: string[] = [];
  searches.add(used);
  try {
    let seen = 0;
    const keys = yield* records.keysInSteps();
    for (const key of keys) {
      const [kind, set] = key.split("/");
      if (kind === "n" || kind === "p") headers.push(key);
      if (kind === "c" && !keysBySet.get(set)?.push(key)) keysBySet.set(set, [key]);
      if (++seen % KEYS_PER_STEP === 0) yield;
    }
    for (const [index, key] of headers.entries()) {
      // A header is searched as text, because a damaged or newer one cannot be read but may still name its set.
      for (const word of records.text(key)?.split('"') ?? []) keysBySet.delete(word);
      if (index % HEADERS_PER_STEP === 0) yield;
    }
  } finally {
    searches.delete(used);
  }
  for (const set of used) keysBySet.delete(set);
  return keysBySet;
}
