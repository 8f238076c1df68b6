import { BlockSyntaxError, CancelledError, EditTooLargeError } from "../../src/index";
import { watchOutlines } from "../display/outlines";
import { editText, generalText } from "../text/index";
import { BUILDER_TAG } from "./access";
import type { Actor } from "./actor";
import { logFailure, messageOf } from "./log";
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

/** The errors whose message is already written for a player. */
const EXPLAINED = new Set([
  "Refusal",
  "BlueprintError",
  "ChunkLoadError",
  "ClipboardDisposedError",
  "DamagedRecordError",
  "HistoryError",
  "HistoryFullError",
  "InvalidCoordinateError",
  "InvalidShapeError",
  "NewerFormatError",
  "RegionTooLargeError",
]);

/** Whether an error's message says all that a player needs. */
export function isExplained(error: unknown): error is Error {
  return error instanceof Error && EXPLAINED.has(error.name);
}

function explain(error: unknown): string {
  if (error instanceof BlockSyntaxError) return error.message;
  if (error instanceof EditTooLargeError) return editText.tooLarge(error.cells, error.limit);
  if (error instanceof CancelledError) return generalText.stopped;
  if (isExplained(error)) return error.message;
  logFailure("An action failed", error);
  return generalText.failed(messageOf(error));
}

async function attempt(actor: Actor, action: Action): Promise<void> {
  try {
    if (actor.rank === "visitor") throw new Refusal(generalText.noAccess(actor.author.name, BUILDER_TAG));
    await action(actor);
  } catch (error) {
    const reason = explain(error);
    actor.warn(reason);
    actor.form?.failed?.(error, reason);
  }
  if (actor.player) watchOutlines(actor.player, actor.session);
}

/** The one way in for commands, tools and form replies: checks access, keeps the order and reports any failure. */
export function perform(actor: Actor, action: Action, timing: Timing = "work"): void {
  const { queue } = actor.session;
  if (timing === "now") attempt(actor, action).catch((error: unknown) => logFailure("An action failed", error));
  else if (queue.length >= MOST_WAITING) actor.warn(editText.tooManyWaiting);
  else queue.add({ run: () => attempt(actor, action), lasting: timing === "setup" });
}
