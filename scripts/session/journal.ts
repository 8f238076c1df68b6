import { HandLog, Journal } from "../../src/index";
import { cancelToolClicks } from "../items/is-tool";
import { protect } from "../zones/territories";

// Events reach subscribers in order, and the history and the log must find a forbidden click, or a tool's, cancelled already.
protect();
cancelToolClicks();

/** The namespace of the pack's saved history. */
export const NAMESPACE = "strata";

/** The world's history. Opening it only subscribes to events, so it is safe before the world has loaded. */
export const journal = Journal.open(NAMESPACE);

/** What players have done by hand. */
export const handLog = HandLog.open(NAMESPACE);

let loaded = false;

/** Reads the saved history across ticks, unless that is done. It rejects each time if the history cannot be read. */
export async function loadJournal(): Promise<void> {
  if (!loaded) await journal.load();
  loaded = true;
}

/** The history, once it has been read. */
export async function loadedJournal(): Promise<Journal> {
  await loadJournal();
  return journal;
}
