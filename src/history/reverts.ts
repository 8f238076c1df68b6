import type { Dimension } from "@minecraft/server";
import { air } from "../blocks/block-spec";
import { BoundingBoxUtils } from "../geometry/bounding-box";
import type { Shape } from "../region/shape";
import type { Job } from "../runtime/job";
import { unionOf } from "../world/snapshots/piece";
import type { Author, Entry } from "./entry";
import { pinning, replay, type Replay, verify } from "./replay";
import { commit } from "./retention";
import type { JournalState } from "./state";
import { sectionId } from "./store/section-format";

/** A part of one dimension. */
export interface Clip {
  dimension: Dimension;
  shape: Shape;
}

/** Whether an entry shows in the world, or would but for a revert that stopped halfway. */
export function isRevertible({ entries }: JournalState, entry: Entry): boolean {
  const held = entries
    .revertersOf(entry.id)
    .some((by) => !by.clipped && by.status === "applied" && entries.inForce(by));
  return !held && !entry.dropping && ["applied", "interrupted", "undoing", "redoing"].includes(entry.status);
}

/** Saves the cells of a clip that its targets show in, as undone patches of the revert, which no other layer sees. */
function* saveClip(state: JournalState, revert: Entry, targets: readonly Entry[], shape: Shape): Job {
  for (const { origin, mask } of shape.sections(revert.bounds)) {
    yield;
    const section = sectionId(revert.dimension, origin);
    if (!mask || !state.sections.has(section)) continue;
    const stack = state.sections.stack(section);
    const shown = targets.flatMap(({ id }) => stack.patches(id)).filter(({ applied }) => applied);
    const cells = mask & unionOf(shown) & ~stack.cellsOf(revert.id);
    if (cells) stack.add(revert.id, [{ mask: cells, source: air(), applied: false }]);
    state.sections.save(stack);
  }
}

/**
 * Undoes entries out of order, as a new entry that can itself be undone. Returns that entry, or `undefined` if a clip
 * holds none of their cells.
 */
export function* revertEntries(
  state: JournalState,
  { author, name, targets, clip }: { author: Author; name: string; targets: readonly Entry[]; clip?: Clip },
  how: Replay,
): Job<Entry | undefined> {
  const { entries } = state;
  const ids = targets.map(({ id }) => id);
  const edits = targets.flatMap((target) => entries.editsUnder(target));
  const unfinished = entries
    .listed(author.id)
    .find(
      (entry) => entry.status === "redoing" && entry.name === name && !clip && String(entry.reverts) === String(ids),
    );

  function* create(): Job<Entry | undefined> {
    for (const edit of edits) yield* verify(state, edit);
    const { dimension } = targets.at(-1)!;
    const boxes = targets.flatMap((target) => (target.dimension === dimension && target.bounds) || []);
    let bounds = boxes.length > 0 ? boxes.reduce(BoundingBoxUtils.expand) : undefined;
    if (bounds && clip) bounds = BoundingBoxUtils.getIntersection(bounds, clip.shape.bounds!);
    const entry = entries.create({
      author,
      name,
      dimension,
      bounds,
      reverts: ids,
      clipped: !!clip,
      status: "tracking",
    });
    try {
      if (clip) yield* saveClip(state, entry, targets, clip.shape);
      if (clip && state.sections.sectionsOf(entry.id).size === 0) return undefined;
      how.progress.cancellable = false;
      entries.update([entry, { status: "redoing" }]);
      return entry;
    } finally {
      if (entry.status === "tracking") entry.dropping = true;
    }
  }

  const entry = unfinished ?? (yield* pinning(state, [...targets, ...edits], create()));
  if (!entry) return undefined;
  yield* replay(state, entry, "redo", how);
  commit(state, entry, {});
  return entry;
}
