import { world } from "@minecraft/server";
import { tidy } from "./retention";
import { JournalState } from "./state";

const states = new Map<string | undefined, JournalState>();

/** The one state of the journal with a namespace. It watches work by hand from the first call on. */
export function stateOf(namespace: string | undefined): JournalState {
  if (!states.has(namespace)) states.set(namespace, new JournalState(namespace, tidy));
  return states.get(namespace)!;
}

/** Starts to watch work by hand for each journal that this pack has saved in the world. */
export function watchSavedJournals(): void {
  for (const id of world.getDynamicPropertyIds())
    if (id.endsWith(":history/meta")) stateOf(id.slice(0, id.indexOf(":")));
}
