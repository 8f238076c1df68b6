import type { Mask } from "../region/mask";
import type { Job } from "../runtime/job";
import type { Entry } from "./entry";
import { changedBy, EMPTY_LAYER, type Reliance, uncomparedIn } from "./layer";
import type { JournalState } from "./state";

/** How many layers one step reads, and what that costs in milliseconds on a server. */
const LAYERS_READ_AT_ONCE = 8;
const MS_FOR_LAYERS = 2;

/** In how many sections one step reads the layer of an entry. */
export const SECTIONS_READ_AT_ONCE = 4;

/** Ends the step after every few layers, given how many have been read. */
export function* pauseAfterLayers(read: number): Job {
  if (read % LAYERS_READ_AT_ONCE === 0) yield MS_FOR_LAYERS;
}

/** Whether the layers of an entry take part in the stack. Those of a revert only say where it applies. */
export function isStacked(entry: Entry | undefined): entry is Entry {
  return !!entry && entry.status !== "tracking" && !entry.reverts;
}

/**
 * Which layer some cells show from under the layer `id`. Cells that no lower layer has are left out. With `compare`,
 * cells that a layer has not compared are given to that first.
 */
export function* shownUnder(
  state: JournalState,
  section: string,
  id: number,
  cells: Mask,
  compare?: (id: number, cells: Mask) => Job,
): Job<Reliance[]> {
  const found: Reliance[] = [];
  let [rest, undone] = [cells, 0n];
  for (let read = 1, next = state.sections.stack(section).below(id); rest && next !== undefined; read++) {
    if (compare && uncomparedIn(state.sections.stack(section).layer(next)) & rest) yield* compare(next, rest);
    const stack = state.sections.stack(section);
    const layer = isStacked(state.entries.get(next)) ? stack.layer(next) : EMPTY_LAYER;
    const had = changedBy(layer) & rest;
    if (had & ~layer.undone) found.push({ mask: had & ~layer.undone, on: next });
    rest &= ~had | layer.undone;
    undone |= had;
    yield* pauseAfterLayers(read);
    next = stack.below(next);
  }
  return undone & rest ? [...found, { mask: undone & rest, on: 0 }] : found;
}
