import type { Player } from "@minecraft/server";
import type { Author, EditInfo } from "../../src/index";
import type { Actor } from "../session/actor";
import { journal } from "../session/journal";
import { historyText, zoneText } from "../text/index";

/** The most edits that are listed in the chat. */
export const MOST_LINES = 20;

/** Whose edits to list for an actor who asks for an author's, or for everyone's. A guest sees only their own. */
export function listedAuthor(actor: Actor, asked?: Author): Author | undefined {
  if (asked && asked.id !== actor.author.id) actor.refuseGuest(zoneText.toListOthers);
  return actor.isGuest ? actor.author : asked;
}

/** Lists the newest of a number of edits. */
export function tellEdits(actor: Actor, newest: readonly EditInfo[], total: number): void {
  for (const edit of newest.slice(0, MOST_LINES)) actor.tell(historyText.line(edit));
  if (total > MOST_LINES) actor.tell(historyText.older(total - MOST_LINES));
}

/** Tells a player who has joined if their last edit, undo or redo was cut short. */
export function tellOfInterruption(player: Player): void {
  if (!player.isValid || journal.operations(player).length > 0) return;
  const last = journal.next(player, "undo");
  if (last?.state === "interrupted" || last?.state === "unfinished") player.sendMessage(historyText.interrupted(last));
}
