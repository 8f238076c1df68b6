import {
  type Author,
  CancelledError,
  DamagedEditError,
  type EditInfo,
  type Operation,
  ReplayError,
  type ReplayOptions,
  type ReplayResult,
} from "../../src/index";
import type { Actor } from "../session/actor";
import { loadedJournal } from "../session/journal";
import { logFailure } from "../session/log";
import { isExplained } from "../session/perform";
import { Refusal } from "../session/refusal";
import type { Step } from "../text/history";
import { generalText, historyText, plain } from "../text/index";
import { follow } from "./work";

/** The author in the history who has a name, in any case. The actor comes first among namesakes. */
export async function findAuthor(actor: Actor, name: string): Promise<Author> {
  const wanted = plain(name).toLowerCase();
  const authors = [actor.author, ...(await loadedJournal()).authors()];
  const found = authors.find((author) => plain(author.name).toLowerCase() === wanted);
  if (!found) throw new Refusal(historyText.unknownAuthor(name));
  return found;
}

/** The edit with a number. */
export async function findEdit(id: number): Promise<EditInfo> {
  const edit = (await loadedJournal()).get(id);
  if (!edit) throw new Refusal(historyText.unknownEdit(id));
  return edit;
}

/** Refuses to touch an author's history, unless it is the actor's own or they are an operator. */
export function requireSayOver(actor: Actor, author: Author): void {
  if (author.id !== actor.author.id) actor.requireOperator(generalText.toTouchHistory);
}

function failure(step: Step, { cause, completed, message }: ReplayError): Refusal {
  const before = completed.length > 0 ? historyText.before(completed.length) : "";
  if (cause instanceof CancelledError) return new Refusal(historyText.cancelled(step) + before);
  if (!isExplained(cause)) logFailure(`The ${step} failed`, cause);
  return new Refusal(historyText.failed(step, message, !(cause instanceof DamagedEditError)) + before);
}

/** Runs an undo, a redo, a revert, a restore or a rollback, and reports what it changed and what it kept. */
export async function replay(
  actor: Actor,
  step: Step,
  force: boolean,
  start: (options: ReplayOptions) => Operation<ReplayResult>,
): Promise<void> {
  if (force) actor.requireOperator(generalText.toForce);
  let result: ReplayResult;
  try {
    result = await follow(actor, step, (options) => start({ ...options, force }));
  } catch (error) {
    throw error instanceof ReplayError ? failure(step, error) : error;
  }
  const { edits, kept, end, gap } = result;
  actor.tell(edits.length > 0 ? historyText.done(step, result) : historyText.nothing(step, end));
  if (gap) actor.tell(historyText.gap);
  if (kept.length === 0) return;
  actor.tell(historyText.kept(kept) + historyText.howToForce(step, edits.length === 1 ? edits[0].id : undefined));
}
