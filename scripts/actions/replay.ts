import {
  type Author,
  CancelledError,
  DamagedEditError,
  type EditInfo,
  type Operation,
  OverruleError,
  ReplayError,
  type ReplayOptions,
  type ReplayResult,
  RightsError,
} from "../../src/index";
import type { Actor } from "../session/actor";
import { authorNamed } from "../session/authors";
import { loadedJournal } from "../session/journal";
import { logFailure } from "../session/log";
import { isExplained } from "../session/perform";
import { Refusal } from "../session/refusal";
import type { Verb } from "../text/history";
import { generalText, historyText } from "../text/index";
import { follow } from "./work";

/** The author in the history who has a name, in any case. The actor comes first among namesakes. */
export async function findAuthor(actor: Actor, name: string): Promise<Author> {
  const found = authorNamed([actor.author, ...(await loadedJournal()).authors()], name);
  if (!found) throw new Refusal(historyText.unknownAuthor(name));
  return found;
}

/** The edit with a number. The strokes of a drag have numbers too, but no list shows them. */
export async function findEdit(id: number): Promise<EditInfo> {
  const edit = (await loadedJournal()).get(id);
  if (!edit || edit.partOf !== undefined) throw new Refusal(historyText.unknownEdit(id));
  return edit;
}

/** Refuses to touch an author's history, unless it is the actor's own or they are an operator. */
export function requireSayOver(actor: Actor, author: Author): void {
  if (author.id !== actor.author.id) actor.requireOperator(generalText.toTouchHistory);
}

function failure(verb: Verb, { cause, completed, message }: ReplayError): Refusal {
  const before = completed.length > 0 ? historyText.before(completed.length) : "";
  if (cause instanceof CancelledError) return new Refusal(historyText.cancelled(verb) + before);
  if (cause instanceof OverruleError) return new Refusal(historyText.overruled(cause) + before);
  if (cause instanceof RightsError) return new Refusal(message + before);
  if (!isExplained(cause)) logFailure(`The ${verb} failed`, cause);
  return new Refusal(historyText.failed(verb, message, !(cause instanceof DamagedEditError)) + before);
}

/**
 * Runs an undo, a redo, a revert, a restore or a rollback, and reports what it changed and what it kept. `ifNothing` is
 * the reply if it finds its edit as it should be.
 */
export async function replay(
  actor: Actor,
  verb: Verb,
  force: boolean,
  start: (options: ReplayOptions) => Operation<ReplayResult>,
  ifNothing?: string,
): Promise<void> {
  if (force) actor.requireOperator(generalText.toForce);
  let result: ReplayResult;
  try {
    result = await follow(actor, verb, (options) =>
      start({ ...options, force, deferToOthers: actor.rank !== "operator" }),
    );
  } catch (error) {
    if (error instanceof OverruleError) throw new Refusal(historyText.overruled(error));
    throw error instanceof ReplayError ? failure(verb, error) : error;
  }
  const { edits, cells, entities, kept, end, gap } = result;
  if (ifNothing && cells === 0 && !entities && kept.length === 0) throw new Refusal(ifNothing);
  actor.tell(edits.length > 0 ? historyText.done(verb, result) : historyText.nothing(verb, end));
  if (gap) actor.tell(historyText.gap);
  if (kept.length === 0) return;
  actor.tell(historyText.kept(kept) + historyText.howToForce(verb, edits.length === 1 ? edits[0].id : undefined));
}
