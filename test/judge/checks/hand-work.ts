import { keyOf, plus } from "../../engine/world/box";
import { canonical } from "../../engine/world/items";
import { permutationOf } from "../../engine/world/palette";
import { isSignMark } from "../../support/marks";
import { columnOf, falls, isContainerOrSign } from "../cells";
import { type Breach, expectCell, listed } from "../failure";
import { isInForce } from "../ledger";
import { type Outcome } from "../recorder";
import { saysTookOwnWork } from "../replies";
import { usesForce } from "../sequence";
import { type Contents, type Difference } from "../snapshot";
import { type Knowledge } from "./check";

/** Watches work by hand for as long as no edit has touched it. Until then only `force` may take it away. */
export class HandWork {
  private readonly marks = new Set<string>();
  /** The player whose own undo may take each cell. Nobody's may take a crater, a container or a sign. */
  private readonly cells = new Map<string, string | undefined>();

  constructor(private readonly knowledge: Knowledge) {}

  check(outcome: Outcome): Breach[] {
    const hasEdited = this.knowledge.ledger.latest.made.some(({ isEdit }) => isEdit);
    const mustKeep = ["history", "together"].includes(outcome.step.kind) && !hasEdited && !usesForce(outcome.step);
    const breaches = mustKeep ? [...this.removedMarks(outcome), ...this.overwrittenCells(outcome)] : [];
    this.forgetTouched(outcome);
    this.watchNew(outcome);
    return breaches;
  }

  private removedMarks({ before, after, taken }: Outcome): Breach[] {
    const { ledger, excused, excuses } = this.knowledge;
    const gone = [...this.marks].filter((mark) => !after.marks.has(mark) && !taken.includes(mark));
    // A moved container is on its way until the undo is finished, and must then be seen again.
    const isOnItsWay = (mark: string): boolean =>
      ledger.worked.some(
        (entry) =>
          entry.state === "unfinished" && excused.containersOf(entry, before).includes(keyOf(before.placesOf(mark)[0])),
      );
    return excuses.without("unfinished", gone, isOnItsWay).map((mark) => {
      const place = keyOf(before.placesOf(mark)[0]);
      return {
        invariant: "removed",
        details: [`"${mark}" was put in by hand at ${place}, and is gone.`],
        proof: isSignMark(mark)
          ? [`@text ${place}`, `@expect ${mark}`]
          : [`@items ${place}`, `@expect ${mark.split(" ")[0]}`],
      };
    });
  }

  private overwrittenCells(outcome: Outcome): Breach[] {
    const { game, ledger, excused, excuses } = this.knowledge;
    const worked = new Set(outcome.worked.map(keyOf));
    const edits = [...ledger.worked, ...ledger.latest.erased].flatMap((entry) =>
      entry.isEdit ? [entry] : ledger.reachedBy(entry.step, entry.time),
    );
    // The undo of a cell that lay under another edit ends when that one goes. The reply must then say what it took.
    const earlier = saysTookOwnWork(outcome.chat)
      ? [...ledger.entries.values()].filter(({ isEdit, state }) => isEdit && !isInForce(state))
      : [];
    const isOwn = ({ at }: Difference): boolean =>
      [...edits, ...earlier.filter(({ cells }) => cells.has(keyOf(at)))].some(
        ({ author }) => author === this.cells.get(keyOf(at)),
      );
    let lost = outcome.differences.filter(({ at }) => this.cells.has(keyOf(at)) && !worked.has(keyOf(at)));
    lost = excuses.without("own-work", lost, isOwn);
    // Sand may fall into a hole that was dug by hand.
    lost = excuses.without(
      "fell",
      lost,
      ({ at, after }) => falls(after) && excused.hasStruck("fell", keyOf(at), ledger.time - 1),
    );
    lost = excuses.without("moved-container", lost, (cell) => this.isCarriedOff(cell, outcome));
    if (lost.length === 0) return [];
    const details = listed(lost, ["by hand it was", "and now it is"]);
    return [{ invariant: "overwritten", details, proof: expectCell(game, outcome.before, lost) }];
  }

  /** Whether a block that a hand has used went, with its data, to the other end of its move. */
  private isCarriedOff({ at, before }: Difference, { differences, after: world }: Outcome): boolean {
    const { ledger, excused } = this.knowledge;
    const places = ledger.worked.map((entry) => excused.containersOf(entry, world));
    const isIt = ({ cell, data }: Contents): boolean =>
      permutationOf(cell).id === permutationOf(before.cell).id && canonical(data) === canonical(before.data);
    return differences.some(
      (other) => isIt(other.after) && places.some((own) => own.includes(keyOf(at)) && own.includes(keyOf(other.at))),
    );
  }

  private forgetTouched({ step, chat, before, after, differences }: Outcome): void {
    // Another hand may have put the same block there again, which shows as no difference.
    const replaced = differences.filter(({ before, after }) => step.kind !== "hand" || before.cell !== after.cell);
    for (const at of [...replaced.map(({ at }) => at), ...(step.cells ?? [])]) this.cells.delete(keyOf(at));
    if (usesForce(step))
      for (const { cells } of this.knowledge.ledger.worked) for (const key of cells) this.cells.delete(key);
    // An undo that says that it took its author's own work may have put the same block there.
    for (const { cells, author } of saysTookOwnWork(chat) ? this.knowledge.ledger.worked : [])
      for (const key of cells) if (this.cells.get(key) === author) this.cells.delete(key);
    for (const mark of before.movedMarks(after)) this.marks.delete(mark);
  }

  private watchNew({ step, after, differences, put, worked }: Outcome): void {
    if (step.kind !== "hand") return;
    for (const mark of put) if (after.marks.has(mark)) this.marks.add(mark);
    const owner = step.name === "explode" ? undefined : step.actor;
    const keys = new Set(worked.map(keyOf));
    const columns = new Set(step.name === "place" ? [...keys].map(columnOf) : []);
    const landings = new Set(differences.filter(({ after }) => falls(after)).map(({ at }) => columnOf(keyOf(at))));
    for (const { at, before, after } of differences.filter(({ before, after }) => before.cell !== after.cell)) {
      // A block that fell out of a blast has left its cell by itself.
      if (step.name === "explode" && falls(before) && landings.has(columnOf(keyOf(at)))) continue;
      const { partner } = permutationOf(after.cell);
      const isOtherHalf = partner !== undefined && keys.has(keyOf(plus(at, partner.offset)));
      const isWork = falls(after) ? columns.has(columnOf(keyOf(at))) : keys.has(keyOf(at)) || isOtherHalf;
      if (isWork) this.cells.set(keyOf(at), step.name === "place" && isContainerOrSign(after) ? undefined : owner);
    }
    // Scripts cannot read what a click does to such a block, so every click is work.
    if (step.name === "click") for (const key of keys) this.cells.set(key, undefined);
  }
}
