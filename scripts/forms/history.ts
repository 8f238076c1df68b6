import type { EditInfo, LoggedChange } from "../../src/index";
import { inspectAt, type Inspection } from "../actions/inspect";
import { listedAuthor } from "../actions/list-edits";
import { invoke } from "../commands/command";
import { clearhistory } from "../commands/history/clearhistory";
import { history } from "../commands/history/history";
import { inspect } from "../commands/history/inspect";
import { lookup } from "../commands/history/lookup";
import { repair } from "../commands/history/repair";
import { restore } from "../commands/history/restore";
import { revert } from "../commands/history/revert";
import { rollback } from "../commands/history/rollback";
import { redo } from "../commands/history/undo";
import { spotlight } from "../display/outlines";
import type { Actor } from "../session/actor";
import { wordFor } from "../session/authors";
import { loadedJournal } from "../session/journal";
import type { Action } from "../session/perform";
import { formText, handText, historyText, nameOf, plain } from "../text/index";
import { backTo, type Button, offer } from "./buttons";
import { commandForm, runButton } from "./command-form";
import { culpritScreen, lookupScreen, repairMenu } from "./hands";
import { iconOf } from "./icons";

const EDITS_A_PAGE = 20;

function outline(actor: Actor, edit: EditInfo): void {
  spotlight(actor.requirePlayer(), actor.session, [edit]);
}

function editScreen(actor: Actor, edit: EditInfo, back: Action): Promise<void> {
  const isOperator = actor.rank === "operator";
  const mayUndo = isOperator || edit.author.id === actor.author.id;
  const isUndone = edit.state === "undone" || edit.state === "reverted";
  const [label, step] = isUndone ? [formText.restoreThis, restore] : [formText.undoThis, revert];
  outline(actor, edit);
  return offer(actor, historyText.title(edit), historyText.line(edit), [
    mayUndo && { label, press: (who) => invoke(who, step, edit.id, undefined) },
    isOperator && { label: formText.forceThis, press: (who) => invoke(who, revert, edit.id, "force") },
    {
      label: formText.outline,
      press(who) {
        outline(who, edit);
        who.tell(formText.outlined(historyText.line(edit)));
      },
    },
    backTo(back),
  ]);
}

function editButton(edit: EditInfo, back: Action): Button {
  return {
    label: `${historyText.title(edit)}\n${historyText.brief(edit)}`,
    press: (who) => editScreen(who, edit, back),
  };
}

/** Lists the edits and the work by hand that changed the block in sight, or the hole in front of it. */
async function inspectScreen(actor: Actor, back: Action, seen?: Inspection[]): Promise<void> {
  const inspections = seen ?? (await inspectAt(actor));
  const here: Action = (who) => inspectScreen(who, back, inspections);
  const handButton = (change: LoggedChange): Button => ({
    label: `${plain(handText.brief(change), 40)}\n${handText.when(change)}`,
    press: (who) => culpritScreen(who, change.author, here),
  });
  const past = inspections.flatMap((each) => each.past.slice(0, EDITS_A_PAGE));
  const buttons = past.map((each) => ("id" in each ? editButton(each, here) : handButton(each)));
  await offer(actor, inspect.label, inspections.map(({ heading }) => heading).join("\n"), [...buttons, backTo(back)]);
}

/** Asks whose edits to act on, among those that the actor has a say over. */
async function authorMenu(
  actor: Actor,
  title: string,
  back: Action,
  next: (who: Actor, name: string) => Promise<void>,
): Promise<void> {
  const authors = (await loadedJournal()).authors();
  const allowed = authors.filter(({ id }) => actor.rank === "operator" || id === actor.author.id);
  const buttons = [...new Map(allowed.map((author) => [wordFor(author), author]))].map(([word, author]): Button => ({
    label: nameOf(author),
    press: (who) => next(who, word),
  }));
  await offer(actor, title, buttons.length > 0 ? formText.whose : historyText.empty, [...buttons, backTo(back)]);
}

function rollbackMenu(actor: Actor, back: Action): Promise<void> {
  return authorMenu(actor, rollback.label, back, (who, name) => commandForm(who, rollback, [name]));
}

function clearOtherScreen(actor: Actor, name: string, back: Action): Promise<void> {
  return offer(actor, clearhistory.label, formText.clearOtherWarning(name), [
    backTo(back),
    { label: formText.clearOtherForGood, press: (who) => invoke(who, clearhistory, name) },
  ]);
}

function clearScreen(actor: Actor, back: Action): Promise<void> {
  const clear = { ...runButton(clearhistory), label: formText.clearForGood };
  return offer(actor, clearhistory.label, formText.clearWarning, [
    backTo(back),
    clear,
    actor.rank === "operator" && {
      label: formText.whoseHistory,
      press: (who) =>
        authorMenu(who, clearhistory.label, back, (chooser, name) => clearOtherScreen(chooser, name, back)),
    },
  ]);
}

/** Lists everyone's edits, newest first, each leading to its outline and its undo. */
export async function historyMenu(actor: Actor, back: Action, page = 0): Promise<void> {
  const journal = await loadedJournal();
  const whose = listedAuthor(actor)?.id;
  const edits = journal.list(whose, { all: true, whole: true, skip: page * EDITS_A_PAGE, limit: EDITS_A_PAGE });
  const total = journal.size(whose, { whole: true });
  const pages = Math.ceil(total / EDITS_A_PAGE);
  const toPage =
    (number: number): Action =>
    (who) =>
      historyMenu(who, back, number);
  const listed = edits.map((edit) => editButton(edit, toPage(page)));
  await offer(actor, history.label, pages > 0 ? formText.page(page + 1, pages, total) : historyText.empty, [
    runButton(redo),
    { label: inspect.label, icon: iconOf(inspect), press: (who) => inspectScreen(who, toPage(page)) },
    { label: lookup.label, icon: iconOf(lookup), press: (who) => lookupScreen(who, toPage(0)) },
    { label: rollback.label, icon: iconOf(rollback), press: (who) => rollbackMenu(who, toPage(0)) },
    { label: clearhistory.label, icon: iconOf(clearhistory), press: (who) => clearScreen(who, toPage(0)) },
    actor.rank === "operator" && {
      label: repair.label,
      icon: iconOf(repair),
      press: (who) => repairMenu(who, toPage(0)),
    },
    ...listed,
    page + 1 < pages && { label: formText.older, press: toPage(page + 1) },
    page > 0 && { label: formText.newer, press: toPage(page - 1) },
    backTo(back),
  ]);
}
