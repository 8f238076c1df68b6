import type { Entry } from "../entry";
import { countBelow } from "../layer-stack";

/** Entries in order of id. Adding at the end and looking at either end take no longer as it grows. */
export class EntryList {
  private readonly ids: number[] = [];
  private readonly items: Entry[] = [];

  /** Oldest first. */
  get entries(): readonly Entry[] {
    return this.items;
  }

  /** Adds or removes an entry, unless it is so already. */
  set(entry: Entry, belongs: boolean): void {
    const index = countBelow(this.ids, entry.id);
    if ((this.ids[index] === entry.id) === belongs) return;
    this.ids.splice(index, belongs ? 0 : 1, ...(belongs ? [entry.id] : []));
    this.items.splice(index, belongs ? 0 : 1, ...(belongs ? [entry] : []));
  }
}
