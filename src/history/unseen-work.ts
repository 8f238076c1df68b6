import { system } from "@minecraft/server";
import { RegionBuilder } from "../region/region";
import { splitOnGrid } from "../region/section";
import type { Job } from "../runtime/job";
import { rebased, unionOf, within } from "../world/snapshots/piece";
import type { Changes } from "../world/write/changes";
import type { Plan } from "./edit";
import type { Entry } from "./entry";
import type { JournalState } from "./state";

// A command or a hopper can change a cell that an edit has written while the edit still runs. No event tells of that, so
// a rollback takes it along.

const begun = new WeakMap<Entry, { plan: Plan; tick: number }>();

/** Notes that an edit has begun to write. */
export function noteBegun(entry: Entry, plan: Plan): void {
  begun.set(entry, { plan, tick: system.currentTick });
}

/** Forgets the plan of an edit that can no longer be rolled back. */
export function noteCommitted(entry: Entry): void {
  begun.delete(entry);
}

/** Whether an edit that has been rolled back may hold anything but the plain blocks that it wrote itself. `undone` is what the rollback changed. */
export function* mayHoldOthersWork(state: JournalState, entry: Entry, undone: Changes): Job<boolean> {
  const { plan, tick } = begun.get(entry) ?? {};
  begun.delete(entry);
  if (!plan || tick === system.currentTick) return false;
  const explained = new RegionBuilder();
  for (const section of plan.sections) {
    const parts = splitOnGrid(section.origin, section.mask).map(({ origin, mask }) => ({
      origin,
      held: within(state.stackAt(entry.dimension, origin).layer(entry.id).blocks, mask),
    }));
    const pieces = parts.some(({ held }) => held.length > 0) ? section.stroke(section.mask).pieces : [];
    for (const { origin, held } of parts) {
      for (const { mask, source } of rebased(pieces, section.origin, origin))
        explained.add(origin, mask & unionOf(held.filter((patch) => patch.source === source)));
    }
    yield pieces.length > 0 ? 1 : 0.05;
  }
  for (const section of [...state.sections.sectionsOf(entry.id)]) {
    const stack = state.sections.stack(section);
    const taken = unionOf(stack.layer(entry.id).blocks) & undone.mayDiffer(stack.origin);
    if (taken & ~explained.maskAt(stack.origin)) return true;
    yield 0.05;
  }
  return false;
}
