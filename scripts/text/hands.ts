import { BlockTypes, type Vector3 } from "@minecraft/server";
import type { ItemCount, LoggedChange, RepairResult, WorkSummary } from "../../src/index";
import { blockTitle } from "./blocks";
import { age, blocks, capital, counted, digits, dimensionName, listed, nameOf, place, plain } from "./format";

const MOST_ITEMS_NAMED = 3;

function words(id: string): string {
  return blockTitle(id).toLowerCase();
}

/** How long ago a time was, in words. */
function ago(time: number): string {
  return age(time).replace(
    /^(\d+) (min|h) /,
    (_, count: string, unit: string) => `${counted(Number(count), unit === "h" ? "hour" : "minute")} `,
  );
}

/** A block's name serves as its plural, as in "9 dirt". */
function itemsOf({ typeId, amount }: ItemCount): string {
  const name = words(typeId);
  return `${digits(amount)} ${name}${amount === 1 || name.endsWith("s") || BlockTypes.get(typeId) ? "" : "s"}`;
}

function items(counts: readonly ItemCount[]): string {
  const others = counts.slice(MOST_ITEMS_NAMED).reduce((sum, { amount }) => sum + amount, 0);
  return listed([
    ...counts.slice(0, MOST_ITEMS_NAMED).map(itemsOf),
    ...(others > 0 ? [counted(others, "other item")] : []),
  ]);
}

function movedItems({ took, added }: Pick<LoggedChange, "took" | "added">): string[] {
  return [took.length > 0 && `took ${items(took)}`, added.length > 0 && `added ${items(added)}`].filter(
    (part) => part !== false,
  );
}

function deedOf(change: LoggedChange): string {
  const { kind, byExplosion, took, hadText } = change;
  const [before, after] = [words(change.before), words(change.after)];
  const isOpen = (id: string): boolean => /:(air|(flowing_)?(water|lava))$/.test(id);
  if (kind === "used") return `used the ${before}`;
  if (kind === "contents") return hadText ? "changed the text" : listed(movedItems(change));
  if (before === after) return `changed the ${before}`;
  if (change.before === "minecraft:air") return `${isOpen(change.after) ? "poured" : "placed"} ${after}`;
  if (!isOpen(change.after)) return `replaced ${before} with ${after}`;
  const verb = byExplosion ? "blew up" : isOpen(change.before) ? "removed" : "broke";
  return `${verb} ${before}${took.length > 0 ? ` with ${items(took)} in it` : ""}`;
}

function deedsOf(work: Pick<WorkSummary, "broke" | "placed" | "changed" | "took" | "added">): string {
  const counts = (["broke", "placed", "changed"] as const).flatMap((verb) =>
    work[verb] > 0 ? [`${verb} ${blocks(work[verb])}`] : [],
  );
  return listed([...counts, ...movedItems(work)]);
}

function itemsRepaired({
  items: { returned, madeAnew, due, noRoom, takenOut, dropsNotFound },
}: RepairResult): (string | 0)[] {
  return [
    returned && `Put back ${counted(returned, "item")}.`,
    madeAnew && `Of those, ${digits(madeAnew)} could not be found and ${madeAnew === 1 ? "was" : "were"} made anew.`,
    due &&
      `Up to ${counted(due, "item")} will be taken when the player next joins; any that they no longer carry exist twice.`,
    noRoom && `${counted(noRoom, "item")} had no room; make some, then /undo and /redo.`,
    takenOut && `Took out ${counted(takenOut, "item")} that had been added.`,
    dropsNotFound && `The drops of ${blocks(dropsNotFound)} could not be found; any that there were now exist twice.`,
  ];
}

/** Messages about work by hand. */
export const handText = {
  inspected: (cell: Vector3, edits: number, changes: number): string => {
    if (edits + changes === 0)
      return `No edit in the history changed the block at ${place(cell)}, and no hand in the log.`;
    const parts = [edits && counted(edits, "edit"), changes && `${counted(changes, "change")} by hand`];
    return `The block at ${place(cell)} was changed by ${listed(parts.filter((part) => part !== 0))}:`;
  },
  older: (count: number): string => `and ${counted(count, "older change")}.`,
  brief: (change: LoggedChange): string => `${capital(nameOf(change.author))} ${deedOf(change)}`,
  change: (change: LoggedChange): string =>
    `${handText.brief(change)}, ${ago(change.time)}${change.repaired ? ", repaired" : ""}`,
  when: ({ time }: { time: number }): string => ago(time),
  summary: (work: WorkSummary, here: string): string =>
    `${capital(nameOf(work.author))} ${deedsOf(work)} near ${place(work.near)}` +
    `${work.dimension === here ? "" : ` in ${dimensionName(work.dimension)}`}, ${ago(work.time)}`,
  summaryLabel: (work: WorkSummary): string =>
    `${capital(nameOf(work.author))}, ${ago(work.time)}\n${plain(deedsOf(work), 40)}`,
  morePlaces: (count: number): string => `and ${counted(count, "more place")}.`,
  nothingNear: (radius: number | undefined): string =>
    `The log has no such work by hand${radius === undefined ? "" : ` within ${blocks(radius)}`} that is not repaired.`,
  off: "The log of work by hand is switched off. An operator can switch it on with /limits log 4096.",
  skipped: (count: number): string =>
    `Skipped ${counted(count, "record")} of the log that ${count === 1 ? "is" : "are"} damaged or from a newer Strata.`,
  unknown: (name: string): string => `The log has no work by hand of "${plain(name)}". /lookup shows who has some.`,
  alsoByHand: (word: string): string =>
    `${plain(word)} has also worked by hand, which a rollback leaves. An operator can take that back with /repair ${/^\w+$/.test(word) ? word : `"${plain(word)}"`}.`,
  toRepair: "repair work by hand",
  repairName: (word: string): string => `repair ${plain(word)}`,
  repaired(result: RepairResult): string {
    const { changes, cells, leftOut, fell, withoutData, withUnreadItems } = result;
    const sentences = [
      changes > 0 ? `Repaired ${counted(changes, "change")} by hand: ${blocks(cells)} changed.` : "Nothing to repair.",
      ...itemsRepaired(result),
      leftOut && `Left out ${blocks(leftOut)} that nothing would hold.`,
      fell && `${blocks(fell)} fell.`,
      withoutData &&
        `${digits(withoutData)} came back without data that scripts cannot read, such as a colour or a pattern.`,
      withUnreadItems &&
        `${blocks(withUnreadItems)}, such as item frames, came back with any item, which may also have dropped.`,
    ];
    return sentences.filter(Boolean).join(" ");
  },
  gap: "Some older changes have aged out of the log, so they stay.",
  lookupBody: "Who has worked by hand near you. Choose one to see all that they did.",
  culpritBody: (lines: readonly string[]): string => `${lines.join("\n")}\n\nThose places are outlined for a while.`,
  repairAll: "Repair all of it",
  repairSome: "Repair only some",
  showOutline: "Close and look",
};
