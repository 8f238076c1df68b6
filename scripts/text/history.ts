import type { EditInfo, EditState, KeptCells, OverruleError, ReplayResult } from "../../src/index";
import { age, blocks, capital, counted, dimensionName, entities, nameOf, place, plain } from "./format";
import { unsettledText } from "./general";

/** The ways to move through the history. */
export type Verb = "undo" | "redo" | "revert" | "restore" | "rollback";

const PAST: Record<Verb, string> = {
  undo: "Undid",
  redo: "Redid",
  revert: "Reverted",
  restore: "Restored",
  rollback: "Rolled back",
};

const STATES: Record<EditState, string> = {
  running: "running",
  applied: "applied",
  interrupted: "interrupted",
  undone: "undone",
  reverted: "reverted",
  unfinished: "unfinished",
  damaged: "damaged",
};

function where({ bounds, dimension }: EditInfo): string {
  return `${bounds ? `at ${place(bounds.min)} ` : ""}in ${dimensionName(dimension)}`;
}

function title({ id, author, name }: EditInfo): string {
  return `#${id} ${nameOf(author)}: ${capital(plain(name, 120))}`;
}

function limitReached(end: ReplayResult["end"]): string {
  if (end === "editsPerAuthor")
    return " Older edits are past the limit of edits kept for each player, but /revert still reaches them.";
  return end === "storedCells" ? " Older edits were dropped at the limit of the history's size." : "";
}

function sideEffects({ edits, fell, waiting, byHand, entitiesLeft, itemsDoubled }: ReplayResult): string {
  const back = edits.length === 1 ? `/restore ${edits[0].id}` : "/restore";
  return [
    byHand && ` That includes ${blocks(byHand)} that its author had changed by hand; ${back} brings them back.`,
    unsettledText({ fell, waiting }),
    entitiesLeft && ` Left ${entities(entitiesLeft)} that died, was led away or is part of other work.`,
    itemsDoubled && ` ${counted(itemsDoubled, "item")} could not be found, and may now exist twice.`,
  ]
    .filter(Boolean)
    .join("");
}

/** Messages about undoing, redoing and the list of edits. */
export const historyText = {
  title,
  brief: (edit: EditInfo): string => `${blocks(edit.cells)}, ${age(edit.time)}, ${STATES[edit.state]}`,
  line: (edit: EditInfo): string =>
    `${title(edit)}, ${where(edit)}, ${blocks(edit.cells)}, ${age(edit.time)}, ${STATES[edit.state]}`,
  empty: "The history is empty.",
  older: (count: number): string => `and ${counted(count, "older edit")}; History in /strata shows them all.`,
  unknownAuthor: (name: string): string => `The history has no edits by "${plain(name)}". /history shows who has some.`,
  unknownEdit: (id: number): string => `There is no edit #${id} in the history. /history shows the numbers.`,
  nothing: (verb: Verb, end: ReplayResult["end"]): string =>
    `Nothing to ${verb === "rollback" ? "roll back" : verb}.${limitReached(end)}`,
  done(verb: Verb, result: ReplayResult): string {
    const { edits, cells, end } = result;
    const which = `${counted(edits.length, "edit")}${edits.length === 1 ? ` (${plain(edits[0].name, 64)})` : ""}`;
    const ending = end ? ` There is no more to ${verb}.${limitReached(end)}` : "";
    return `${PAST[verb]} ${which}: ${blocks(cells)}${result.entities ? ` and ${entities(result.entities)}` : ""}.${sideEffects(result)}${ending}`;
  },
  gap: "Some older edits of theirs have aged out of the history, so their blocks stay.",
  already: ({ id, state }: EditInfo): string =>
    `Edit #${id} is already ${STATES[state]}, and has nothing left to force. /repair takes back work by hand.`,
  overruled: ({ id, ruler }: OverruleError): string =>
    `Only an operator can change edit #${id} now, since ${nameOf(ruler)} has taken back or restored some or all of it.`,
  interrupted: ({ id, name, state }: EditInfo): string =>
    state === "interrupted"
      ? `Your edit #${id} (${plain(name, 64)}) was interrupted, so only part of it was made. /undo takes that part back.`
      : `An undo or redo of your edit #${id} (${plain(name, 64)}) was interrupted. Run /undo or /redo to finish it.`,
  kept: (kept: KeptCells[]): string =>
    `Kept ${kept.map(({ author, cells }) => `${blocks(cells)} changed since by ${nameOf(author)}`).join(", and ")}.`,
  howToForce: (verb: Verb, id: number | undefined): string =>
    ` An operator can overwrite work by hand with /${verb === "redo" || verb === "restore" ? "restore" : "revert"} ${id ?? "<id>"} force; a later edit's blocks go when it is undone.`,
  failed: (verb: Verb, message: string, again: boolean): string =>
    `The ${verb} failed: ${plain(message, 300)}${again ? ` You can run /${verb} again.` : ""}`,
  cancelled: (verb: Verb): string => `The ${verb} was cancelled.`,
  before: (count: number): string => ` It got through ${counted(count, "edit")} before that.`,
  cleared: (name: string, count: number, kept: boolean): string =>
    `Cleared the history of ${plain(name)} (${counted(count, "edit")}). The blocks stay as they are` +
    (kept ? ", and /history still lists the edits." : "."),
};
