import type { Entry } from "../entry";

/** What a layer's record, each of its characters and a retired entry count as towards the limit on stored cells. */
export const CELLS_PER_LAYER = 256;
export const CELLS_PER_CHAR = 3;
export const CELLS_PER_RETIRED_ENTRY = 1024;

/** How much each author's entries take up. */
export class Usage {
  /** The stored cells of each author who has any. */
  readonly byAuthor = new Map<string, number>();
  /** The length of all headers, with their keys. */
  headerChars = 0;
  private readonly weights = new Map<Entry, number>();
  private readonly headers = new Map<Entry, number>();

  /** Counts an entry as it is now, or no longer. */
  weigh(entry: Entry, counts: boolean): void {
    const { author, stored, sections, chars, retired } = entry;
    const records = sections * CELLS_PER_LAYER + (chars + (this.headers.get(entry) ?? 0)) * CELLS_PER_CHAR;
    const weight = counts ? 1 + stored + records + (retired ? CELLS_PER_RETIRED_ENTRY : 0) : 0;
    const total = (this.byAuthor.get(author.id) ?? 0) + weight - (this.weights.get(entry) ?? 0);
    setOrDelete(this.weights, entry, weight);
    setOrDelete(this.byAuthor, author.id, total);
  }

  isCounted(entry: Entry): boolean {
    return this.weights.has(entry);
  }

  setHeader(entry: Entry, length: number): void {
    this.headerChars += length - (this.headers.get(entry) ?? 0);
    setOrDelete(this.headers, entry, length);
    if (this.isCounted(entry)) this.weigh(entry, true);
  }
}

function setOrDelete<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
}
