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
  const [ids, end] = [`\n${world.getDynamicPropertyIds().join("\n")}\n`, ":history/meta\n"];
  for (let at = ids.indexOf(end); at >= 0; at = ids.indexOf(end, at + 1))
    stateOf(ids.slice(ids.lastIndexOf("\n", at) + 1, at));
}
