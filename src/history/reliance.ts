import type { Mask } from "../region/mask";
import type { Region } from "../region/region";
import type { Job } from "../runtime/job";
import { within } from "../world/snapshots/piece";
import type { Entry } from "./entry";
import { changedBy, EMPTY_LAYER, type Layer, type Reliance } from "./layer";
import type { JournalState } from "./state";
import { sectionId } from "./store/section-id";

/** How many layers one step reads. */
export const LAYERS_READ_AT_ONCE = 32;

/** In how many sections one step reads the layer of an entry. */
export const SECTIONS_READ_AT_ONCE = 4;

/** Whether the layers of an entry take part in the stack. Those of a revert only say where it applies. */
export function isStacked(entry: Entry | undefined): entry is Entry {
  return !!entry && entry.status !== "tracking" && !entry.reverts;
}

/** Which layer some cells show from under the layer `id`. Cells that no lower layer has are left out. */
export function* shownUnder(state: JournalState, section: string, id: number, cells: Mask): Job<Reliance[]> {
  const found: Reliance[] = [];
  let [rest, undone] = [cells, 0n];
  for (let read = 1, next = state.sections.stack(section).below(id); rest && next !== undefined; read++) {
    const stack = state.sections.stack(section);
    const layer = isStacked(state.entries.get(next)) ? stack.layer(next) : EMPTY_LAYER;
    const had = changedBy(layer) & rest;
    if (had & ~layer.undone) found.push({ mask: had & ~layer.undone, on: next });
    rest &= ~had | layer.undone;
    undone |= had;
    if (read % LAYERS_READ_AT_ONCE === 0) yield 2;
    next = stack.below(next);
  }
  return undone & rest ? [...found, { mask: undone & rest, on: 0 }] : found;
}

/**
 * Saves what the cells that an edit needs are showing, where an older layer could change that. `needed` picks them from
 * those of a region in one of its layers.
 */
export function* saveReliances(
  state: JournalState,
  { id, dimension }: Entry,
  cells: Region,
  needed: (mask: Mask, layer: Layer) => Mask,
): Job {
  const { sections } = state;
  for (const { origin, mask } of cells.sections()) {
    const section = sectionId(dimension, origin);
    const hasOlder = sections.idsIn(section)[0] < id;
    yield hasOlder ? 0.5 : 0.02;
    if (!hasOlder) continue;
    const layer = sections.stack(section).layer(id);
    const due = needed(mask, layer);
    const reliesOn = [...within(layer.reliesOn, ~(mask | due)), ...(yield* shownUnder(state, section, id, due))];
    if (reliesOn.length + layer.reliesOn.length > 0)
      sections.change(() => sections.stack(section).update(id, { reliesOn }));
  }
}
