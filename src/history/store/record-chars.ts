import type { EntryStore } from "./entry-store";
import { KEY_PREFIX_CHARS, type SectionStore } from "./section-store";

/** About how long the key of a layer is, without its prefix. */
const LAYER_KEY_CHARS = 26;

/** The length of all the history's records, with their keys. */
export function recordChars({ entries, sections }: { entries: EntryStore; sections: SectionStore }): number {
  const keys = sections.layerCount * (LAYER_KEY_CHARS + KEY_PREFIX_CHARS) + entries.size * KEY_PREFIX_CHARS;
  return entries.chars + entries.usage.headerChars + sections.looseChars + keys;
}
