import { type BoundingBox, enclosing } from "../geometry/bounding-box";
import { columnMask, type Mask, maskBounds } from "../region/mask";
import type { Region } from "../region/region";
import type { Job } from "../runtime/job";
import { isSnapshot, type Source, unionOf, within } from "../world/snapshots/piece";
import { copySnapshot, type Snapshot } from "../world/snapshots/snapshot";
import type { Changes } from "../world/write/changes";
import type { EditRecorder } from "./edit-recorder";
import type { Entry } from "./entry";
import { changedBy, type Layer } from "./layer";
import { SECTIONS_READ_AT_ONCE, shownUnder } from "./reliance";
import type { JournalState } from "./state";
import { encodeAhead } from "./store/section-format";
import { sectionId } from "./store/section-id";
import { compareCells, exactlyShownUnder } from "./uncompared";

/** Takes out of an edit's layers the cells that have ended as they began. The edit only relies on those. */
function* dropUnchanged(state: JournalState, entry: Entry, recorder: EditRecorder, changes: Changes): Job {
  let seen = 0;
  for (const { origin, mask } of changes.unchanged()) {
    if (mask || ++seen % 16 === 0) yield 0.5;
    if (!mask) continue;
    recorder.batch(() => {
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
    const reliesOn = [...within(layer.reliesOn, ~(mask | due)), ...(yield* exactlyShownUnder(state, section, id, due))];
    yield* encodeAhead(reliesOn);
    if (reliesOn.length + layer.reliesOn.length > 0)
      sections.change(() => sections.stack(section).update(id, { reliesOn }));
  }
}

/** Gives an edit's layers what it wrote in the cells that it has not compared. */
function* saveUncompared(state: JournalState, entry: Entry, recorder: EditRecorder, changes: Changes): Job {
  const { sections } = state;
  const spans = new Map<string, { bounds: BoundingBox; copy?: Snapshot }>();
  const keyOf = ({ structure, group, box }: Snapshot): string => `${structure} ${group} ${box.min.y}`;
  for (const { origin, pieces } of changes.uncompared()) {
    for (const { mask, source } of pieces) {
      if (!isSnapshot(source)) continue;
      spans.set(keyOf(source), { bounds: enclosing(spans.get(keyOf(source))?.bounds, maskBounds(origin, mask))! });
    }
    yield 0.1;
  }
  // The clipboard's own structures do not last.
  const saved = (source: Source): Source => {
    if (!isSnapshot(source)) return source;
    const span = spans.get(keyOf(source))!;
    const cells = { origin: span.bounds.min, mask: columnMask(span.bounds.min, span.bounds) };
    return (span.copy ??= copySnapshot(source, cells, recorder.namer()));
  };
  for (const { origin, pieces } of changes.uncompared()) {
    const section = sectionId(entry.dimension, origin);
    yield 0.5 + pieces.length * 0.5;
    const { blocks, marks, carriedFrom, carriedTo } = sections.stack(section).layer(entry.id);
    const mask = unionOf(pieces) & unionOf(blocks) & ~(carriedFrom | carriedTo | recorder.hidden.maskAt(origin));
    if (!mask) continue;
    const mayRelyOn = yield* shownUnder(state, section, entry.id, mask);
    yield* encodeAhead(mayRelyOn);
    recorder.batch(() => {
      const uncompared = within(pieces, mask).map((piece) => ({ ...piece, source: saved(piece.source) }));
      sections.stack(section).update(entry.id, { uncompared, mayRelyOn });
    });
    // An edit that has changed nothing after all, such as a move whose sand fell back, must leave no layer.
    const due = changes.count === 0 ? mask : unionOf(marks);
    if (due) yield* compareCells(state, section, entry.id, due);
  }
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
  yield* saveUncompared(state, entry, recorder, changes);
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
