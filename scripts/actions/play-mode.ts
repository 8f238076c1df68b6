import { world } from "@minecraft/server";
import { welcome } from "../items/welcome";
import type { Actor } from "../session/actor";
import { handLog, loadedJournal } from "../session/journal";
import { savePlayMode } from "../session/play-mode";
import { sessionOf } from "../session/session";
import { playText } from "../text/index";

/** Switches play mode for the whole world. */
export function switchPlayMode(actor: Actor, on: boolean): void {
  savePlayMode(on);
  handLog.isRecording = !on;
  actor.tell(on ? playText.on : playText.off);
  for (const player of world.getAllPlayers()) {
    if (on) sessionOf(player.id).putAway();
    else welcome(player);
  }
}

/** Whether the history or the log has anything. */
export async function hasRecords(): Promise<boolean> {
  return (await loadedJournal()).authors().length + (await handLog.authors()).length > 0;
}

/** Erases everyone's history, and the log. */
export async function eraseRecords(actor: Actor): Promise<void> {
  const journal = await loadedJournal();
  // An edit stays for as long as someone else's revert of it does, so that may take several rounds.
  for (let before = Infinity; journal.size() < before;) {
    before = journal.size();
    for (const author of journal.authors()) await journal.clear(author);
  }
  await handLog.clear();
  actor.tell(journal.size() > 0 ? `${playText.erased} ${playText.leftOver(journal.size())}` : playText.erased);
}
