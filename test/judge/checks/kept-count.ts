import { boxAt, contains, keyOf } from "../../engine/world/box";
import { isContainerOrSign } from "../cells";
import { selectedIn } from "../excused-cells";
import { type Excuse } from "../excuses";
import { type Breach, listed } from "../failure";
import { type Entry, isInForce } from "../ledger";
import { type Outcome } from "../recorder";
import { countsIn, keptIn, waitingIn } from "../replies";
import { type Difference, isCounted, isSameContents } from "../snapshot";
import { type Knowledge } from "./check";

/** A box of 5 blocks a side, stacked twice. */
const LARGEST_COPY = { x: 10, y: 10, z: 10 };

/** Checks that an undo or a redo says that it kept as many cells as it left different from what was asked for. */
export class KeptCount {
  /** What the latest undo or redo of each edit changed, which the next has to change back. */
  private readonly lastTurn = new Map<Entry, Difference[]>();
  /** The cells that were owed a block before this step. */
  private owed = new Map<string, Excuse>();

  constructor(private readonly knowledge: Knowledge) {}

  check(outcome: Outcome): Breach[] {
    const { step, chat, differences, after } = outcome;
    const { ledger, excused } = this.knowledge;
    const breaches = step.kind === "history" && countsIn(chat).length > 0 ? this.compare(outcome) : [];
    for (const { entry } of ledger.latest.turned) this.lastTurn.set(entry, differences);
    this.owed = excused.moment(after).owed;
    return breaches;
  }

  private compare(outcome: Outcome): Breach[] {
    const { ledger, excuses } = this.knowledge;
    const [kept, changed] = [keptIn(outcome.chat), new Set(outcome.differences.map(({ at }) => keyOf(at)))];
    const differing = this.withoutOldPlaces(this.leftDifferent(outcome, changed), outcome);
    if (kept + waitingIn(outcome.chat) < differing.length) {
      const details = [
        `The reply keeps ${kept} blocks, but ${differing.length} differ.`,
        ...listed(differing, ["asked for", "is"]),
      ];
      return [{ invariant: "kept", details, proof: [`@expect Kept ${differing.length} block`] }];
    }
    if (kept <= differing.length) return [];
    // An entry may age out in the very step that undoes it.
    const worked = [...ledger.worked, ...ledger.latest.erased];
    const untouched = worked.flatMap(({ cells }) => [...cells]).filter((key) => !changed.has(key));
    const leftAlone = new Set([...untouched, ...this.givenToOthers(outcome)]).size;
    const isSeenWhole = worked.length > 0 && worked.every(({ isEdit, made }) => made || !isEdit);
    const unsettled = waitingIn(outcome.chat) + [...changed].filter((key) => this.owed.get(key) === "waiting").length;
    if (kept <= leftAlone) excuses.use("already-so", kept - differing.length);
    else if (kept <= leftAlone + unsettled) excuses.use("waiting", kept - leftAlone);
    else if (kept <= leftAlone + unsettled + this.mayBeRewritten(worked, changed))
      excuses.use("rewritten", kept - leftAlone);
    else if (kept <= leftAlone + unsettled + this.yetToCarry([...worked, ...ledger.reachedBy(outcome.step)], outcome))
      excuses.use("moved-container", kept - leftAlone);
    else if (!isSeenWhole) excuses.use("at-once");
    else return [{ invariant: "kept", details: [`The reply keeps ${kept} blocks, but left only ${leftAlone} alone.`] }];
    return [];
  }

  /** How many containers and signs the step brought to the places of a move that it turned, which may have had to leave them. */
  private yetToCarry(entries: Entry[], { differences, after }: Outcome): number {
    const places = new Set(entries.flatMap((entry) => this.knowledge.excused.containersOf(entry, after)));
    return differences.filter((cell) => places.has(keyOf(cell.at)) && isContainerOrSign(cell.after)).length;
  }

  /** The cells that the step changed to the block of work that is newer than an edit which it took back, and so keeps that edit out. */
  private givenToOthers({ step, differences }: Outcome): string[] {
    const { ledger } = this.knowledge;
    const { entries, latest, outcomes } = ledger;
    const turned = [...latest.turned.flatMap(({ entry }) => (entry.isEdit ? [entry] : [])), ...ledger.reachedBy(step)];
    const inForce = [...entries.values()].filter(({ isEdit, state }) => isEdit && isInForce(state));
    const isGiven = ({ at, after }: Difference, { id, author, cells, time }: Entry): boolean => {
      const owns = (other: Entry): boolean => other.cells.has(keyOf(at)) || selectedIn(other.step).includes(keyOf(at));
      const over = inForce.filter((other) => other.id > id && owns(other));
      const shows = ({ time }: Entry): boolean => isSameContents(outcomes[time - 1].after.contentsAt(at), after);
      const isByHand = ({ step, differences }: Outcome): boolean =>
        step.kind === "hand" &&
        (step.actor !== author || isContainerOrSign(after)) &&
        differences.some((cell) => keyOf(cell.at) === keyOf(at) && isSameContents(cell.after, after));
      const isOfEdit = over.some((other) => !turned.includes(other)) && over.some(shows);
      return cells.has(keyOf(at)) && (isOfEdit || outcomes.slice(time).some(isByHand));
    };
    return differences.filter((cell) => turned.some((entry) => isGiven(cell, entry))).map(({ at }) => keyOf(at));
  }

  /** How many cells that have changed since may belong to a paste, a stack or a move, which showed no change there. */
  private mayBeRewritten(entries: Entry[], changed: Set<string>): number {
    const { outcomes } = this.knowledge.ledger;
    const keys = entries.flatMap(({ step, name, corner, time, cells }) => {
      if (!corner || !(step.pastes || step.stacks || name.startsWith("move"))) return [];
      const box = boxAt(corner, LARGEST_COPY);
      const since = outcomes
        .slice(time)
        .flatMap(({ differences, worked }) => [...differences.map(({ at }) => at), ...worked])
        .filter((at) => contains(box, at));
      return since.map(keyOf).filter((key) => !cells.has(key) && !changed.has(key));
    });
    return new Set(keys).size;
  }

  /** A moved container that stays, that a hand has broken or that has just been carried on does not count in its old place. */
  private withoutOldPlaces(differing: Difference[], { after, differences }: Outcome): Difference[] {
    const { ledger, excused, excuses } = this.knowledge;
    const moves = [...ledger.entries.values()].map((entry) => excused.containersOf(entry, after));
    const arrived = differences.filter((cell) => isContainerOrSign(cell.after));
    const keys = new Set([...differing, ...arrived].map(({ at }) => keyOf(at)));
    const isHeld = (key: string): boolean => keys.has(key) || excused.hasStruck("by-hand", key);
    // The container of an undone move comes home as it is now, and may take the place of its like.
    const hasComeHome = ({ at, after: now }: Difference): boolean =>
      [...ledger.entries.values()].some(
        ({ state, made }, index) =>
          !isInForce(state) &&
          moves[index].includes(keyOf(at)) &&
          made?.some((cell) => keyOf(cell.at) === keyOf(at) && cell.before.cell === now.cell),
      );
    return excuses.without("moved-container", differing, (cell) => {
      const { at, before } = cell;
      const isOtherEnd = (key: string): boolean => key !== keyOf(at) && isHeld(key);
      if (isContainerOrSign(cell.after) && hasComeHome(cell)) return true;
      return isContainerOrSign(before) && moves.some((places) => places.includes(keyOf(at)) && places.some(isOtherEnd));
    });
  }

  /** The cells that the step should have changed and did not, each from what was asked for to what is there. */
  private leftDifferent({ step, after }: Outcome, changed: Set<string>): Difference[] {
    const { ledger, excused, excuses } = this.knowledge;
    const turned = ledger.latest.turned.filter(
      ({ entry, was }) => entry.isEdit && ![was, entry.state].includes("unfinished"),
    );
    const undoing = (edit: Entry): Difference[] =>
      (edit.made ?? []).filter(({ at }) => {
        if (this.lastTurn.get(edit)?.every((cell) => keyOf(cell.at) !== keyOf(at))) return false;
        // With the edits beneath it undone, what a cell held long ago is what the undo asks for.
        return !ledger.pastOf(keyOf(at), edit.time).some((held) => isSameContents(held, after.contentsAt(at)));
      });
    // A cut whose paste is in force asks for that paste's container, where it was pasted on its own place.
    const isPastedBack = (cut: Entry, { at, after: taken }: Difference): boolean =>
      isContainerOrSign(taken) &&
      ledger.moveOf(cut).some(({ id, state, cells }) => id > cut.id && isInForce(state) && cells.has(keyOf(at))) &&
      isSameContents(taken, after.contentsAt(at));
    const redoing = (edit: Entry): Difference[] =>
      this.knowledge.excuses.without(
        "moved-container",
        (this.lastTurn.get(edit) ?? []).filter(({ at }) =>
          edit.made?.some((cell) => keyOf(cell.at) === keyOf(at) && !isSameContents(cell.after, after.contentsAt(at))),
        ),
        (undone) => isPastedBack(edit, undone),
      );
    const unseen = [...ledger.entries.values()].filter(({ isEdit, made }) => isEdit && !made);
    // Of two edits at once, one may have put back what the other changed.
    const isUnderBoth = (at: Difference["at"], { time }: Entry): boolean =>
      unseen.filter((other) => other.time === time && other.corner && contains(boxAt(other.corner, LARGEST_COPY), at))
        .length > 1;
    const isUnseen = (at: Difference["at"]): boolean =>
      unseen.some((edit) => edit.cells.has(keyOf(at)) || isUnderBoth(at, edit));
    const asked = [
      ...turned.flatMap(({ entry, was }) => {
        if (isInForce(entry.state) === isInForce(was)) return [];
        return isInForce(entry.state) ? redoing(entry) : undoing(entry);
      }),
      ...ledger
        .reachedBy(step)
        .flatMap((edit) => (isInForce(edit.state) ? undoing(edit) : []))
        .filter(({ at }) => contains(step.rollsBack!.box, at)),
    ];
    const isRolledBack = (key: string): boolean =>
      [...ledger.entries.values()].some(
        ({ step, time, cells }) => step.rollsBack && time < ledger.time && cells.has(key),
      );
    const cells = asked.map(({ at, before }) => ({ at, before, after: after.contentsAt(at) }));
    let left = [...new Map(cells.map((cell) => [keyOf(cell.at), cell])).values()].filter(
      (cell) => isCounted(cell) && !changed.has(keyOf(cell.at)) && !isRolledBack(keyOf(cell.at)),
    );
    left = excuses.without("fell", left, ({ at }) => excused.hasStruck("fell", keyOf(at)));
    left = excuses.without("crash", left, ({ at }) => excused.hasStruck("crash", keyOf(at)));
    left = excuses.without("waiting", left, ({ at }) => this.owed.get(keyOf(at)) === "waiting");
    return excuses.without("at-once", left, ({ at }) => isUnseen(at));
  }
}
