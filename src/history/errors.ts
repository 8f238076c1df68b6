import { StrataError } from "../geometry/strata-error";
import type { Author } from "../hands/change";
import { messageOf } from "../runtime/job";
import type { EditInfo } from "./entry";

/** An edit has more cells than its limit allows. Nothing was changed. */
export class EditTooLargeError extends StrataError {
  override readonly name = "EditTooLargeError";

  /** `cells` is an estimate, or how many had been counted when the limit was passed. */
  constructor(
    readonly cells: number,
    readonly limit: number,
  ) {
    super(`That covers about ${cells} blocks, and the limit is ${limit}.`);
  }
}

/** The record of one edit would not fit in the history beside the other authors' shares, so the edit was rolled back. */
export class HistoryFullError extends StrataError {
  override readonly name = "HistoryFullError";

  constructor(limit: number) {
    super(`Undoing that would take more than the ${limit} stored cells that the history has room for.`);
  }
}

/** The history cannot do what was asked, such as revert an edit that it does not hold. Nothing was changed. */
export class HistoryError extends StrataError {
  override readonly name = "HistoryError";
}

/** With `deferToOthers`, a step would have gone against someone else's decision about an edit. Nothing was changed. */
export class OverruleError extends HistoryError {
  constructor(
    readonly id: number,
    readonly ruler: Author,
  ) {
    super(`Someone else has taken back or restored edit #${id}, or a part of it.`);
  }
}

/** An edit's record is damaged, so it can never be undone or redone. No block was written for it. */
export class DamagedEditError extends StrataError {
  override readonly name = "DamagedEditError";

  constructor(
    readonly id: number,
    cause: unknown,
  ) {
    super(`The record of edit #${id} is damaged, so its blocks were left as they are. ${messageOf(cause)}`, { cause });
  }
}

/** An edit failed, and so did rolling it back. It is on its author's undo stack, and undoing it finishes the rollback. */
export class RollbackFailedError extends StrataError {
  override readonly name = "RollbackFailedError";

  constructor(cause: unknown, second: unknown) {
    super(`${messageOf(cause)} Rolling it back failed too: ${messageOf(second)}`, { cause });
  }
}

/** An undo, redo or revert stopped because of its `cause`. It can be run again. */
export class ReplayError extends StrataError {
  override readonly name = "ReplayError";

  /** `completed` are the edits that were done before the one that failed. */
  constructor(
    readonly completed: readonly EditInfo[],
    cause: unknown,
  ) {
    super(messageOf(cause), { cause });
  }
}

/** A transaction cannot do what was asked, such as track cells that are not loaded. */
export class TransactionError extends StrataError {
  override readonly name = "TransactionError";
}
