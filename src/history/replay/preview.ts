import { world } from "@minecraft/server";
import { settleHandsIn } from "../../hands/settle";
import { maskBounds } from "../../region/mask";
import type { Job } from "../../runtime/job";
import { Stepper, withStepper } from "../../runtime/stepper";
import { type Piece, unionOf, within } from "../../world/snapshots/piece";
import type { Entry } from "../entry";
import { boundsOfEntries, editsUnder } from "../in-force";
import { reachOf } from "../layer";
import type { BlockCounts } from "../requests";
import { type JournalState, keepingEntries } from "../state";
import { Descent } from "./descent";
import { type DueSection, dueSections } from "./due-columns";
import type { Pass } from "./pass";
import { passOver, type Replay } from "./reconciler";
import { verify } from "./replay";
import { ReplayCounts } from "./replay-counts";
import { compareFor } from "./swap-column";
import { compareTypes, countChange, typesIn } from "./type-counts";

// A preview makes the swaps of the real replay on a copy of each section's layers that is never saved, and compares what
// the world would then be owed with what it holds.

function owedAfter(pass: Pass, { origin, mask, floor }: DueSection, entry: Entry, direction: "undo" | "redo"): Piece[] {
  const { state, writer } = pass;
  settleHandsIn(writer.dimensionId, maskBounds(origin, mask));
  state.saveHands();
  const copy = state.stackAt(writer.dimensionId, origin);
  const descent = new Descent(pass, { origin, mask }, floor, copy);
  const { status } = entry;
  // Nothing else runs until the status is back.
  entry.status = direction === "undo" ? "undoing" : "redoing";
  try {
    while (descent.advance());
  } finally {
    entry.status = status;
  }
  return within(copy.owed(), mask);
}

/** What undoing or redoing an entry would change in its own cells, as things stand. */
export function* preview(state: JournalState, entry: Entry, direction: "undo" | "redo", how: Replay): Job<BlockCounts> {
  const edits = editsUnder(state.entries, entry);
  const counts: BlockCounts = { removed: {}, placed: {} };
  function* countIn(stepper: Stepper, here: readonly Entry[]): Job {
    const pass = passOver(state, stepper, here, { ...how, counts: new ReplayCounts() });
    const sections = yield* dueSections(pass, (_, layer) => reachOf(layer));
    for (const section of sections) {
      const { origin, mask } = section;
      yield* compareFor(pass, section);
      yield* stepper.step(origin, mask);
      const owed = owedAfter(pass, section, entry, direction);
      const types = typesIn(stepper.dimension, origin, unionOf(owed));
      yield* compareTypes(origin, owed, types, (coming, now, cells) => countChange(counts, now, coming, cells));
    }
  }
  function* work(): Job {
    for (const edit of edits) yield* verify(state, edit);
    for (const id of new Set(edits.map((edit) => edit.dimension))) {
      const here = edits.filter((edit) => edit.dimension === id);
      const bounds = yield* boundsOfEntries(here);
      if (bounds)
        yield* withStepper(new Stepper(world.getDimension(id), bounds, 0), (stepper) => countIn(stepper, here));
    }
  }
  yield* keepingEntries(state, [entry, ...edits], work());
  return counts;
}
