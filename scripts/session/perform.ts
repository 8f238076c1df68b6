import { CancelledError, EditTooLargeError, RollbackFailedError, StrataError } from "../../src/index";
import { watchOutlines } from "../display/outlines";
import { editText, generalText, playText } from "../text/index";
import { requireReadableZones } from "../zones/store";
import { BUILDER_TAG } from "./access";
import type { Actor } from "./actor";
import { guarded, logFailure, messageOf } from "./log";
import { isPlayMode } from "./play-mode";
import { Refusal } from "./refusal";

/** Something that an actor does. It refuses by throwing. */
export type Action = (actor: Actor) => void | Promise<void>;

/**
 * When an action runs. `work` takes its turn after the author's earlier actions, and is dropped by `/cancel`;
 * `setup` takes its turn but is not dropped; `now` does not wait.
 */
export type Timing = "work" | "setup" | "now";

/** The most actions that may wait, which stops a repeating command block from filling the memory. */
const MOST_WAITING = 1000;

/** Whether an error's message says all that a player needs. */
export function isExplained(error: unknown): error is Error {
  return error instanceof Refusal || (error instanceof StrataError && !(error instanceof RollbackFailedError));
}

function explain(error: unknown): string {
  if (error instanceof EditTooLargeError) return editText.tooLarge(error.cells, error.limit);
  if (error instanceof CancelledError) return generalText.stopped;
  if (isExplained(error)) return error.message;
  logFailure("An action failed", error);
  return generalText.failed(messageOf(error));
}

/** The action that meets an unreadable selection is refused, since it may count on the global mask. */
function restoreSession({ session }: Actor): void {
  try {
    session.restore();
  } catch (error) {
    throw new Refusal(generalText.selectionLost(messageOf(error)));
  }
}

async function attempt(actor: Actor, action: Action, inAnyMode: boolean): Promise<void> {
  let worked = false;
  try {
    // A script event has a listener, and is the map's own work whoever it runs as.
    const isShutOut = isPlayMode() && actor.player && !actor.listener;
    if (isShutOut && !(inAnyMode && actor.rank === "operator")) throw new Refusal(playText.refused);
    actor.session.settleRights();
    if (actor.rank !== "operator") requireReadableZones();
    if (actor.rank === "visitor") throw new Refusal(generalText.noAccess(actor.author.name, BUILDER_TAG));
    restoreSession(actor);
    await action(actor);
    worked = true;
  } catch (error) {
    const reason = explain(error);
    actor.warn(reason);
    actor.form?.failed?.(error, reason);
  }
  guarded("Could not save a selection", () => actor.session.save());
  actor.listener?.ended(worked);
  if (actor.player) watchOutlines(actor.player, actor.session);
}

/** The one way in for commands, tools and form replies: checks access, keeps the order and reports any failure. */
export function perform(actor: Actor, action: Action, timing: Timing = "work"): void {
  enqueue(actor, action, timing, false);
}

/** The same for the few actions that a player has in play mode too. */
export function performInAnyMode(actor: Actor, action: Action, timing: Timing = "work"): void {
  enqueue(actor, action, timing, true);
}

function enqueue(actor: Actor, action: Action, timing: Timing, inAnyMode: boolean): void {
  const { queue } = actor.session;
  const turnAway = (reason: string): void => {
    actor.warn(reason);
    actor.listener?.ended(false);
  };
  const dropped = actor.listener && ((): void => turnAway(generalText.stopped));
  if (timing === "now")
    attempt(actor, action, inAnyMode).catch((error: unknown) => logFailure("An action failed", error));
  else if (queue.length >= MOST_WAITING) turnAway(editText.tooManyWaiting);
  else queue.add({ run: () => attempt(actor, action, inAnyMode), lasting: timing === "setup", dropped });
}
