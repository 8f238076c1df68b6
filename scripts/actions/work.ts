import {
  CancelledError,
  type Edit,
  type EditResult,
  EditTooLargeError,
  InvalidShapeError,
  type Operation,
  type OperationOptions,
  type Query,
  RollbackFailedError,
  TurnedMoveError,
  UnsupportedGameError,
} from "../../src/index";
import { ProgressBar } from "../display/progress";
import type { Actor } from "../session/actor";
import { logFailure, messageOf } from "../session/log";
import { isExplained } from "../session/perform";
import { Refusal } from "../session/refusal";
import { setting } from "../session/settings";
import type { Unsettled } from "../text/general";
import { editText, zoneText } from "../text/index";
import { remarksOn } from "./remarks";
import { mirrored } from "./symmetry";

/** Waits for an operation, showing its progress and letting `/cancel` reach it. */
export async function follow<T>(
  actor: Actor,
  name: string,
  start: (options: OperationOptions) => Operation<T>,
): Promise<T> {
  const { operations } = actor.session.queue;
  const bar = new ProgressBar(actor.player, name);
  const operation = start({ onProgress: (share) => bar.update(share) });
  operations.add(operation);
  try {
    return await operation;
  } finally {
    operations.delete(operation);
    bar.close();
  }
}

/** Reads the world. Reading needs no confirmation, but keeps to the size limit. */
export async function runQuery<T>(actor: Actor, query: Query<T>): Promise<T> {
  const maxCells = setting("limit");
  actor.session.edgeRemark = undefined;
  const answer = await follow(actor, editText.reading, (options) =>
    actor.manager.query(query, { ...options, maxCells }),
  );
  if (actor.session.edgeRemark) actor.tell(zoneText.readsInside);
  return answer;
}

/** Waits for work that edits, and explains a failure by what became of the blocks. */
export async function followEdit<T>(
  actor: Actor,
  name: string,
  start: (options: OperationOptions) => Operation<T>,
): Promise<T> {
  actor.noted.spared = 0;
  actor.noted.remarks.clear();
  actor.session.edgeRemark = undefined;
  try {
    return await follow(actor, name, start);
  } catch (error) {
    const refusals = [EditTooLargeError, InvalidShapeError, TurnedMoveError, UnsupportedGameError];
    if (refusals.some((kind) => error instanceof kind)) throw error;
    if (error instanceof CancelledError) throw new Refusal(editText.cancelled(name, error));
    if (!isExplained(error)) logFailure(`"${name}" failed`, error);
    if (error instanceof RollbackFailedError) throw new Refusal(editText.halfDone(name, messageOf(error)));
    throw new Refusal(editText.failed(name, messageOf(error), error instanceof Error ? (error as Unsettled) : {}));
  }
}

/** Reports an edit in one line. */
export function reportEdit(actor: Actor, name: string, result: EditResult, strokes?: number): void {
  actor.listener?.edited(result);
  actor.tell(editText.done(name, result, strokes) + remarksOn(actor, result.cells));
}

/** How an edit is made. */
export interface Making {
  /** Symmetry does not apply to it. */
  unmirrored?: boolean;
  /** It gets no reply unless it fails. */
  quiet?: boolean;
}

/** An edit as an actor makes it. Every edit of theirs passes through here, each stroke of a brush included. */
export function asMadeBy(actor: Actor, edit: Edit, { unmirrored }: Making = {}): Edit {
  return unmirrored ? edit : mirrored(actor, edit);
}

/** Makes an edit of at most `maxCells`, and reports it. */
export async function applyEdit(actor: Actor, edit: Edit, maxCells: number, making: Making = {}): Promise<void> {
  const result = await followEdit(actor, edit.name, (options) =>
    actor.manager.apply(asMadeBy(actor, edit, making), { ...options, maxCells }),
  );
  if (!making.quiet) reportEdit(actor, edit.name, result);
}

/** Tries work within the size that needs no confirmation, and keeps it for `/confirm` if it is larger. */
export async function confirmingIfLarge(
  actor: Actor,
  work: (actor: Actor, maxCells: number) => Promise<void>,
): Promise<void> {
  const limit = setting("limit");
  actor.session.pending = undefined;
  try {
    await work(actor, Math.min(setting("confirm"), limit));
  } catch (error) {
    if (!(error instanceof EditTooLargeError)) throw error;
    if (error.cells > limit || error.limit >= limit) throw new EditTooLargeError(error.cells, limit);
    actor.session.pending = (listener) => work(Object.assign(actor, { listener }), setting("limit"));
    actor.listener?.putOff();
    actor.tell(editText.needsConfirming(error.cells));
  }
}

/** Makes an edit, or keeps it for `/confirm` if it is large. `then` runs once it has been made. */
export function runEdit(actor: Actor, edit: Edit, then?: () => void): Promise<void> {
  return confirmingIfLarge(actor, async (who, maxCells) => {
    await applyEdit(who, edit, maxCells);
    then?.();
  });
}
