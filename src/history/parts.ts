import { type BoundingBox, enclosing } from "../geometry/bounding-box";
import type { Entry } from "./entry";
import { commit } from "./retention";
import type { JournalState } from "./state";

/**
 * Commits running entries as one entry of their author's. Each keeps its own place among the layers, since the work of
 * others may lie between them. They count as undone, under a restore that holds them applied: undoing that undoes all.
 */
export function commitTogether(state: JournalState, parts: readonly Entry[]): void {
  if (parts.length === 1) return commit(state, parts[0], {});
  const { author, name, dimension } = parts[0];
  const here = parts.filter((part) => part.dimension === dimension);
  const bounds = here.reduce<BoundingBox | undefined>((all, part) => enclosing(all, part.bounds), undefined);
  const reverts = parts.map(({ id }) => id);
  const whole = state.entries.create({
    author,
    name,
    dimension,
    bounds,
    reverts,
    restores: true,
    joins: true,
    status: "tracking",
  });
  try {
    state.entries.update(
      [whole, { status: "applied", cells: parts.reduce((sum, { cells }) => sum + cells, 0) }],
      ...parts.map((part): [Entry, Partial<Entry>] => [part, { status: "undone", retired: true }]),
    );
  } finally {
    if (whole.status === "tracking") state.entries.assign(whole, { dropping: true });
  }
  for (const part of parts) state.uncommitted.delete(part);
  commit(state, whole, {});
}
