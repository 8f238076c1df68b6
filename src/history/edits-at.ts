import type { Vector3 } from "@minecraft/server";
import { cellMask } from "../region/mask";
import { sectionOrigin } from "../region/section";
import type { Job } from "../runtime/job";
import type { EditInfo } from "./entry";
import { infoOf } from "./in-force";
import { changedBy } from "./layer";
import { isStacked, pauseAfterLayers } from "./reliance";
import type { JournalState } from "./state";
import { sectionId } from "./store/section-id";
import { unchangedIn } from "./uncompared";

/** The edits that changed a cell, newest first. */
export function* editsAt(state: JournalState, dimension: string, cell: Vector3): Job<EditInfo[]> {
  yield* state.open();
  const section = sectionId(dimension, cell);
  const found: EditInfo[] = [];
  for (const [index, id] of state.sections.idsIn(section).toReversed().entries()) {
    yield* pauseAfterLayers(index);
    const edit = state.entries.get(id);
    if (!isStacked(edit) || edit.dropping) continue;
    const layer = state.sections.stack(section).layer(id);
    if (changedBy(layer) & cellMask(cell) && !unchangedIn(layer, sectionOrigin(cell), cellMask(cell)))
      found.push(infoOf(state.entries, edit, true));
  }
  return found;
}
