import type { Vector3 } from "@minecraft/server";
import type { Entry } from "../history/entry";
import type { JournalState } from "../history/state";
import { countMask, layersMask, type Mask } from "../region/mask";
import type { Job } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { changedSince } from "../world/snapshots/changes";
import { isSnapshot, type Piece, unionOf, within } from "../world/snapshots/piece";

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

/** Moves a section's changed cells from the tracked entry to the transaction's own, and returns how many were new to it. */
export function claim(state: JournalState, section: string, held: Entry, own: Entry, changed: Mask): number {
  state.saveHands();
  const stack = state.sections.stack(section);
  const before = stack.patches(held.id) as readonly Piece[];
  stack.set(held.id, []);
  const had = stack.cellsOf(own.id);
  const fresh = unionOf(before) & ~had;
  const [low, high] = [Math.min(held.id, own.id), Math.max(held.id, own.id)];
  const applied = (id: number): Mask =>
    stack.isReadable(id) ? unionOf(stack.patches(id).filter((patch) => patch.applied)) : stack.cellsOf(id);
  const coveredBy = (ids: number[]): Mask => ids.reduce((all, id) => all | applied(id), 0n);
  // What was captured on the other side of another edit does not belong in this layer, so that edit keeps those cells.
  const foreign = coveredBy(stack.above(low).filter((id) => id < high));
  // Under a later edit there is no telling what changed. The layer goes beneath it, and leaves the surface alone.
  const later = coveredBy(stack.above(high));
  const buried = fresh & later & ~foreign;
  stack.cover(own.id, changed & ~foreign & ~later);
  if (buried) stack.add(own.id, [{ mask: buried, applied: true }]);
  stack.resolve((mask) => within(before, mask));
  state.sections.save(stack);
  return countMask(stack.cellsOf(own.id) & ~had);
}
