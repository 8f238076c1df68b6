import type { EditResult, Symmetry } from "../../src/index";
import { blocks, capital, counted, digits, entities, place, plain } from "./format";

/** Messages that belong to no one command. */
export const generalText = {
  noAccess: (name: string, tag: string): string =>
    `Strata is for operators and builders. Ask an operator to run /tag ${/^\w+$/.test(name) ? name : `"${plain(name)}"`} add ${tag}`,
  operatorsOnly: (what: string): string => `Only an operator can ${what}. Ask one to do it for you.`,
  toForce: "use force",
  toChangeSettings: "change the settings",
  toTouchHistory: "undo, restore or clear someone else's edits",
  toTouchBlueprint: "replace or delete someone else's blueprint",
  toSelfTest: "run the self-test",
  playersOnly: "Only a player can do that. Run it from the chat.",
  noPosition: "The console stands nowhere. Give coordinates, or run this as a player or from a command block.",
  noFacing: "Only a player faces a direction. Name one: north, south, east, west, up or down.",
  nothingInSight: "You are not looking at a block. Aim at one that is nearer, and try again.",
  outOfRange: (name: string, least: number, most: number, value: number): string =>
    `${name} must be from ${Number.isInteger(least) ? digits(least) : least} to ${digits(most)}, not ${value}.`,
  notAChoice: (value: string, values: readonly string[]): string =>
    `"${plain(value)}" is not one of ${values.join(", ")}.`,
  needsQuotes: (name: string): string => `Put double quotes around a name with a space in it: "${plain(name)}".`,
  noBlockAtHand: "There is no block in your hand or hotbar to use. Put one there, or name a block.",
  noBlockInHand: "hand stands for the block in your hand. Hold a block first.",
  failed: (message: string): string => `That failed: ${plain(message, 300)} You can try again.`,
  stopped: "Cancelled. Nothing was changed.",
  selectionLost: (cause: string): string =>
    `Your saved selection and global mask could not be read, so you now have neither, and this was not run. ${plain(cause, 300)}`,
  badRequest: 'Send an id and then a command, such as "job1 set stone". An id is 1 to 64 letters, digits and _ . : -',
  tooManyBoxes: (most: number): string =>
    `The selection is made of more than ${most} boxes, which is too many to send.`,
  unknownCommand: (name: string): string => `Strata has no command "${plain(name)}".`,
  badArguments: (usage: string): string => `Those arguments do not fit ${usage}`,
  sentToLog: (name: string): string => `Strata is running ${name}. Its result goes to the log.`,
  welcome:
    "Welcome to Strata. A wand and a menu are in your inventory: hit and use with the wand to select, " +
    "then use the menu. /guide explains the rest, and /wand gives you more tools.",
  toolsGiven: "You have the Strata tools. Hit a block with the wand for the first corner, and use it for the second.",
  noRoom: (missing: number): string =>
    `Your inventory has no room for ${counted(missing, "tool")}. Make room and run /wand.`,
  selfTestStarted: "Running the self-test. It takes a few seconds.",
};

/** Strokes may change one block several times, so a drag counts changes and not blocks. */
function changes(cells: number, strokes: number, others = 0): string {
  if (cells + others === 0) return "nothing changed (0 blocks)";
  const done =
    strokes > 1 ? `${counted(cells, "change")} in ${strokes} strokes, as one edit` : `${blocks(cells)} changed`;
  return others > 0 ? `${done}, and ${entities(others)}` : done;
}

/** The blocks that the history could not put back as they were. */
export interface Unsettled {
  fell?: number;
  waiting?: number;
}

/** The sentences that tell of them, each after a space. */
export function unsettledText({ fell, waiting }: Unsettled): string {
  return (
    (waiting ? ` ${blocks(waiting)} ${waiting === 1 ? "waits" : "wait"} for a support or a free place.` : "") +
    (fell ? ` ${blocks(fell)} fell.` : "")
  );
}

/** Which way a symmetry mirrors, and where. */
export function mirrorWords({ axis, centre }: Symmetry): string {
  return `${{ x: "east to west", z: "north to south", both: "both ways" }[axis]} about ${place(centre)}`;
}

/** Messages about an edit's course and its result. */
export const editText = {
  done: (
    name: string,
    { cells, clipped, fell, leftOut = 0, covered = 0, stayed, entities: others }: EditResult,
    strokes = 1,
  ): string =>
    `${capital(name)}: ${changes(cells, strokes, others)}` +
    `${clipped ? "; clipped to the world's height range and border" : ""}.` +
    (stayed ? ` Left ${blocks(stayed)} in place that a mask or the world's edge stopped.` : "") +
    (leftOut > covered ? ` Left out ${blocks(leftOut - covered)} that nothing would hold.` : "") +
    (covered ? ` Left out ${blocks(covered)} of path or farmland, which the block above would turn to dirt.` : "") +
    (fell ? ` ${blocks(fell)} fell.` : ""),
  needsConfirming: (cells: number): string =>
    `That covers about ${blocks(cells)}. Run /confirm to go ahead, or /cancel.`,
  tooLarge: (cells: number, limit: number): string =>
    `That is too large: about ${blocks(cells)}, and the limit is ${digits(limit)}. Do it in smaller parts.`,
  cancelled: (name: string, unsettled: Unsettled = {}): string =>
    `${capital(name)} was cancelled and rolled back.${unsettledText(unsettled)}`,
  failed: (name: string, message: string, unsettled: Unsettled): string =>
    `${capital(name)} failed and was rolled back: ${plain(message, 300)}${unsettledText(unsettled)}`,
  halfDone: (name: string, message: string): string =>
    `${capital(name)} stopped halfway: ${plain(message, 300)} Run /undo to finish rolling it back.`,
  nothingToConfirm: "No edit is waiting to be confirmed.",
  nothingToCancel: "There is nothing to cancel.",
  cancelling: (count: number): string => `Cancelling ${counted(count, "action")}.`,
  tooLateToCancel: "That work can no longer be cancelled. Let it finish, then use /undo or /redo.",
  tooManyWaiting: "Too many of your actions are waiting. Let them finish, or run /cancel.",
  maskSet: (mask: string): string => `Your edits now change only ${plain(mask)}. Run /gmask alone to lift that.`,
  underMask: (mask: string): string =>
    ` Your global mask lets edits change only ${plain(mask)}. Run /gmask alone to lift it.`,
  onStack: (shapes: number): string =>
    ` The selection is your combination of ${counted(shapes, "shape")}, and not the corners. Run /desel to start over.`,
  spared: (cells: number): string =>
    ` Left ${blocks(cells)} alone, as ^ cannot carry over the items, text or other data that ${cells === 1 ? "it holds" : "they hold"}.`,
  radiusReached: " It reached the radius, and goes on beyond it. Look for a leak, or use a larger radius.",
  felled: (trees: number): string => ` Removed ${counted(trees, "tree")}.`,
  placed: (count: number, noun: string): string =>
    count > 0 ? ` Placed ${counted(count, noun)}.` : ` There is no dry, open ground with room for a ${noun}.`,
  symmetryOn: (symmetry: Symmetry): string =>
    `Your edits, and your hand in creative mode, are now mirrored ${mirrorWords(symmetry)}.`,
  symmetryOff: "Symmetry is off.",
  mirrored: " Symmetry is on.",
  tooFarToMirror: " It is too far from your mirror to be mirrored.",
  maskLifted: "Your edits are no longer limited by a global mask.",
  progress: (name: string, bar: string, percent: number): string => `${capital(name)} ${bar} ${percent}%`,
  reading: "reading blocks",
};

const settingLabels = {
  confirm: "Ask to confirm above this many blocks",
  limit: "Most blocks in one edit",
  edits: "Edits kept for each player",
  stored: "Stored cells in the whole history",
  budget: "Most milliseconds of work in each tick",
  log: "Kilobytes for the log of work by hand, or 0 for none",
};

/** Messages about the operators' settings. */
export const settingsText = {
  labels: settingLabels,
  line: (name: keyof typeof settingLabels, value: number): string =>
    `${settingLabels[name]} (${name}): ${digits(value)}`,
};
