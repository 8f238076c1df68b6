import { type Moment } from "../excused-cells";
import { type Breach } from "../failure";
import { type Outcome } from "../recorder";
import { countsIn } from "../replies";
import { BUILDERS, type Step, usesForce } from "../sequence";
import { type Snapshot } from "../snapshot";
import { type Knowledge } from "./check";
import { sameWorld } from "./same-world";

/** Checks that a cancel, and an undo that follows at once, leave no trace, whatever work by hand lies around. */
export class TakingBack {
  /** The latest step, if its author's `/undo` would take it back. */
  private latest: { actor: string; before: Moment } | undefined;
  private now: Moment;

  constructor(
    private readonly knowledge: Knowledge,
    scene: Snapshot,
  ) {
    this.now = knowledge.excused.moment(scene);
  }

  check(outcome: Outcome): Breach[] {
    const { step, chat, after } = outcome;
    const { latest, knowledge, now: before } = this;
    const { made, erased } = knowledge.ledger.latest;
    this.now = knowledge.excused.moment(after);
    if (erased.length > 0 || !leavesOthersAlone(step, latest?.actor))
      this.latest = made.length > 0 && isUndoable(outcome) ? { actor: step.actor, before } : undefined;
    if (step.kind === "cancel" && countsIn(chat).length === 0) return sameWorld(knowledge, "cancel", before, outcome);
    if (latest?.actor !== step.actor || step.lines.join() !== "/undo") return [];
    return sameWorld(knowledge, "undo-last", latest.before, outcome);
  }
}

function isUndoable({ step, chat }: Outcome): boolean {
  const isEntry = step.kind === "edit" || ["revert", "rollback", "restore"].includes(step.name);
  return isEntry && !usesForce(step) && countsIn(chat)[0]?.count > 0;
}

function leavesOthersAlone({ name, actor }: Step, author: string | undefined): boolean {
  return name === "restart" || (name === "clearhistory" && BUILDERS.includes(actor) && actor !== author);
}
