import type { Dimension, Vector3 } from "@minecraft/server";
import type { Entry } from "../history/entry";
import { changedBy, coveredBy, EMPTY_LAYER, withSources } from "../history/layer";
import { countBelow, type LayerStack } from "../history/layer-stack";
import type { JournalState } from "../history/state";
import { countMask, layersMask, type Mask } from "../region/mask";
import type { Job } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { isSnapshot, type Piece, unionOf, within } from "../world/snapshots/piece";
import { changedSince } from "./changed-since";

/** A snapshot is compared cell by cell, which is too slow for a whole section in one step. */
const LAYERS_COMPARED_AT_ONCE = 4;

/** The cells of some captured pieces that the world no longer agrees with. */
export function* compare(stepper: Stepper, origin: Vector3, pieces: readonly Piece[]): Job<Mask> {
  const height = pieces.some(({ source }) => isSnapshot(source)) ? LAYERS_COMPARED_AT_ONCE : 16;
  let changed = 0n;
  for (let y = 0; y < 16; y += height) {
    const slab = within(pieces, layersMask(y, y + height - 1));
    if (slab.length === 0) continue;
    yield* stepper.step(origin, unionOf(slab), 32 / height);
    for (const piece of slab) changed |= changedSince(stepper.dimension, origin, piece);
  }
  return changed;
}

/** The cells in which the layers with some ids hide what is under them. */
function coveredByAny({ entries }: JournalState, stack: LayerStack, ids: readonly number[]): Mask {
  return ids.reduce((all, id) => (entries.get(id)?.status === "tracking" ? all : all | coveredBy(stack.layer(id))), 0n);
}

/** Moves a section's changed cells from the tracked entry to the transaction's own, and returns how many were new to it. */
export function claim(
  state: JournalState,
  dimension: Dimension,
  section: string,
  [held, own]: [Entry, Entry],
  changed: Mask,
): number {
  state.saveHands();
  return state.sections.change(() => {
    const stack = state.sections.stack(section);
    const before = withSources(stack.layer(held.id).blocks, []);
    stack.changedLayers.set(held.id, EMPTY_LAYER);
    const had = changedBy(stack.layer(own.id));
    const [low, high] = [Math.min(held.id, own.id), Math.max(held.id, own.id)];
    const above = stack.ids.slice(countBelow(stack.ids, low + 1));
    // What was captured on the other side of another edit does not belong in this layer, so that edit keeps those cells.
    const foreign = coveredByAny(
      state,
      stack,
      above.filter((id) => id < high),
    );
    // Under a later edit there is no telling what changed. The layer goes beneath it, and leaves the surface alone.
    const later = coveredByAny(
      state,
      stack,
      above.filter((id) => id > high),
    );
    const buried = unionOf(before) & ~had & later & ~foreign;
    stack.cover(dimension, own.id, within(before, changed & ~foreign & ~later));
    if (buried) stack.put(own.id, buried, { blocks: within(before, buried), marks: [] });
    return countMask(changedBy(stack.layer(own.id)) & ~had);
  });
}
