import { type BoundingBox, enclosing } from "../geometry/bounding-box";
import { maskBounds } from "../region/mask";
import type { Job } from "../runtime/job";
import { unionOf } from "../world/snapshots/piece";
import type { Changes } from "../world/write/changes";
import type { EditRecorder } from "./edit-recorder";
import type { Entry } from "./entry";
import { changedBy } from "./layer";
import { saveReliances, SECTIONS_READ_AT_ONCE } from "./reliance";
import type { JournalState } from "./state";

/** Takes out of an edit's layers the cells that have ended as they began. The edit only relies on those. */
function* dropUnchanged(state: JournalState, entry: Entry, recorder: EditRecorder, changes: Changes): Job {
  let seen = 0;
  for (const { origin, mask } of changes.unchanged()) {
    if (mask || ++seen % 16 === 0) yield 0.5;
    if (!mask) continue;
    recorder.step(() => {
      const stack = state.stackAt(entry.dimension, origin);
      const { blocks, carriedFrom, carriedTo } = stack.layer(entry.id);
      const same = mask & unionOf(blocks) & ~(carriedFrom | carriedTo | recorder.hidden.maskAt(origin));
      if (same) stack.uncover(entry.id, same);
      recorder.reliedOn.add(origin, same);
    });
  }
}

function* boundsOfLayers({ sections }: JournalState, { id }: Entry): Job<BoundingBox | undefined> {
  let bounds: BoundingBox | undefined;
  let seen = 0;
  for (const section of [...sections.sectionsOf(id)]) {
    const stack = sections.stack(section);
    const mask = changedBy(stack.layer(id));
    if (mask) bounds = enclosing(bounds, maskBounds(stack.origin, mask));
    if (++seen % SECTIONS_READ_AT_ONCE === 0) yield;
  }
  return bounds;
}

/** Completes the layers of an edit that has been written. Returns their bounds, or `undefined` if it changed nothing. */
export function* concludeEdit(
  state: JournalState,
  recorder: EditRecorder,
  changes: Changes,
): Job<BoundingBox | undefined> {
  const { entry } = recorder;
  if (!entry) return undefined;
  yield* dropUnchanged(state, entry, recorder, changes);
  const bounds = yield* boundsOfLayers(state, entry);
  if (bounds)
    yield* saveReliances(
      state,
      entry,
      recorder.reliedOn.build(),
      (mask, layer) => (mask & ~unionOf(layer.blocks)) | layer.carriedFrom,
    );
  return bounds;
}
