import { FULL_MASK } from "../region/mask";
import type { Job } from "../runtime/job";
import { unionOf, within } from "../world/snapshots/piece";
import type { Entry } from "./entry";
import { cellsInForce } from "./in-force";
import { coveredBy, EMPTY_LAYER, NO_CONTENT, reachOf } from "./layer";
import { type LayerStack, WORLD } from "./layer-stack";
import type { Mark } from "./marks";
import { bequeath, pastesOf } from "./replay/lending";
import type { JournalState } from "./state";
import { compareLayers } from "./uncompared";

/** What reading and saving the marks on a well-used section costs at worst, in milliseconds on a server. */
const MS_FOR_SURFACE = 18;

/** Whether an operation is using an entry, or is at work where it has layers. */
export function isInUse(state: JournalState, entry: Entry): boolean {
  return state.inUse.has(entry) || (entry.status !== "tracking" && state.queue.isHeld(entry));
}

/** Marks what a layer shows or relies on as its author's work by hand, so that older layers still respect it. */
function* markAsWork(state: JournalState, entry: Entry, section: string): Job {
  const { sections, entries } = state;
  const { id, author } = entry;
  yield* compareLayers(state, section, reachOf(sections.stack(section).layer(id)), id);
  const layer = sections.stack(section).layer(id);
  const own: Mark = { mask: coveredBy(layer), author, after: id, change: "block" };
  // What an edit that has been taken back once relied on is free, unless one of its containers has still to return.
  const needed = cellsInForce(entries, sections.stack(section), entry) | (layer.carriedFrom & ~layer.undone);
  let marks = within([own, { ...own, mask: unionOf(layer.reliesOn) & needed, holds: "" }], FULL_MASK);
  for (let cover: number | undefined = id; marks.length > 0 && cover !== WORLD;) {
    yield sections.stack(section).above(cover) === undefined ? MS_FOR_SURFACE : 0.3;
    const stack = sections.stack(section);
    const next: number = (cover = stack.above(cover) ?? WORLD);
    if (entries.get(next)?.status === "tracking") continue;
    const cells = next === WORLD ? FULL_MASK : coveredBy(stack.layer(next));
    const given = within(marks, cells);
    marks = within(marks, ~cells);
    if (given.length === 0 || stack.layer(next).damage) continue;
    sections.change(() => sections.stack(section).setMarks(next, [...stack.contentOf(next).marks, ...given]));
  }
}

function removeLayer(stack: LayerStack, id: number): void {
  stack.changedLayers.set(id, EMPTY_LAYER);
  const lowest = stack.ids[0] === id ? stack.ids[1] : stack.ids[0];
  const { marks } = stack.surface;
  if (lowest === undefined) {
    stack.put(WORLD, FULL_MASK, NO_CONTENT);
    for (const y of stack.layersWithNotes) stack.setNotes(y, "");
  } else if (marks.some(({ after }) => after < lowest)) {
    stack.setMarks(
      WORLD,
      marks.filter(({ after }) => after >= lowest),
    );
  }
}

/** Removes a dropped entry's records, and tells whether it could. It gives way to any operation that needs them. */
export function* removeEntry(state: JournalState, entry: Entry): Job<boolean> {
  const { entries, sections } = state;
  const showsWork = entry.status !== "tracking" && !entry.reverts;
  const pastes = yield* pastesOf(state, entry);
  for (const paste of pastes) {
    if (isInUse(state, paste)) return false;
    yield* bequeath(state, entry, paste);
  }
  for (const section of [...sections.sectionsOf(entry.id)]) {
    yield 1;
    if (showsWork && sections.idsIn(section)[0] < entry.id && !isInUse(state, entry))
      yield* markAsWork(state, entry, section);
    if (sections.hasSurface(section)) yield MS_FOR_SURFACE;
    if (isInUse(state, entry)) return false;
    sections.change(() => removeLayer(sections.stack(section), entry.id));
  }
  for (const section of [...sections.withWaiting]) {
    yield 0.1;
    sections.change(() => {
      const stack = sections.stack(section);
      const others = stack.waiting.filter(({ from }) => from !== entry.id && entries.get(from));
      if (others.length < stack.waiting.length) stack.changedWaiting = others;
    });
  }
  yield 0.3;
  if (state.inUse.has(entry)) return false;
  yield* state.actions.forget(entry);
  entries.remove(entry);
  return true;
}
