import { keyOf } from "../../engine/world/box";
import { type Breach, expectCell, listed } from "../failure";
import { type Entry, isInForce } from "../ledger";
import { type Outcome } from "../recorder";
import { isOperator, type Step, usesForce } from "../sequence";
import { type Contents, isSameContents } from "../snapshot";
import { type Knowledge } from "./check";

/** Checks that a builder has no say over others' entries, and cannot bring back what an operator has taken back. */
export class Rights {
  /** The operator's revert or rollback that holds each edit undone. */
  private readonly reverted = new Map<Entry, Entry>();
  /** What an operator's rollback within a selection took out of each cell. */
  private readonly takenOut = new Map<string, { by: Entry; contents: Contents }>();

  constructor(private readonly knowledge: Knowledge) {}

  check(outcome: Outcome): Breach[] {
    const { step, differences } = outcome;
    const isBuilders = ![step.actor, ...(step.others ?? [])].some(isOperator);
    const details = isBuilders ? this.overruledEntries(outcome) : [];
    const breaches = isBuilders && step.kind === "history" ? this.overruledCells(outcome) : [];
    if (step.kind !== "history") for (const { at } of differences) this.takenOut.delete(keyOf(at));
    if (!isBuilders) this.noteDecisions(outcome);
    return details.length > 0 ? [{ invariant: "rights", details }] : breaches;
  }

  private overruledEntries({ step, differences }: Outcome): string[] {
    const { turned, erased } = this.knowledge.ledger.latest;
    const overruled = turned.filter(({ entry, was }) => {
      if (isInForce(entry.state) === isInForce(was)) return false;
      return entry.author !== step.actor || (isInForce(entry.state) && stands(this.reverted.get(entry)));
    });
    return [
      ...overruled.map(({ entry, was }) => `${step.actor} has made #${entry.id} ${entry.state}, and it was ${was}.`),
      ...this.knowledge.excuses
        .without("new-limit", step.name === "clearhistory" ? erased : [], () => this.isLimitNew())
        .map(({ id }) => `${step.actor} has erased #${id}.`),
      ...(usesForce(step) && differences.length > 0 ? [`${step.actor} has used force.`] : []),
    ];
  }

  /** Whether the latest step is the history's first work under a new limit, which ages entries out whoever asks for it. */
  private isLimitNew(): boolean {
    const setsLimit = ({ lines }: Step): boolean => lines.some((line) => line.startsWith("/limits stored"));
    const earlier = this.knowledge.ledger.outcomes.slice(0, -1).map(({ step }) => step);
    const isWork = ({ kind, name }: Step): boolean => !["other", "hand"].includes(kind) || name === "clearhistory";
    return earlier.findLastIndex(setsLimit) > earlier.findLastIndex(isWork);
  }

  private overruledCells(outcome: Outcome): Breach[] {
    const { game, ledger } = this.knowledge;
    const back = outcome.differences.filter((cell) => {
      const taken = this.takenOut.get(keyOf(cell.at));
      if (!taken || !stands(taken.by) || !isSameContents(taken.contents, cell.after)) return false;
      const isBrought = ({ time, state, made }: Entry): boolean =>
        time < taken.by.time && isInForce(state) && !!made?.some(({ at }) => keyOf(at) === keyOf(cell.at));
      return ledger.worked.some(isBrought);
    });
    if (back.length === 0) return [];
    const details = listed(back, ["an operator left", "a builder has brought back"]);
    return [{ invariant: "rights", details, proof: expectCell(game, outcome.before, back) }];
  }

  private noteDecisions({ step, differences }: Outcome): void {
    const { made, turned } = this.knowledge.ledger.latest;
    const by = made.find(({ isEdit, author }) => !isEdit && isOperator(author));
    for (const { entry } of turned) {
      if (isInForce(entry.state)) this.reverted.delete(entry);
      else if (by) this.reverted.set(entry, by);
    }
    for (const { at, before } of differences) {
      if (by && step.rollsBack) this.takenOut.set(keyOf(at), { by, contents: before });
      else this.takenOut.delete(keyOf(at));
    }
  }
}

function stands(decision: Entry | undefined): boolean {
  return decision !== undefined && !decision.isErased && isInForce(decision.state);
}
