import { type Game } from "../../engine";
import { type Breach } from "../failure";
import { type Outcome } from "../recorder";
import { countsIn, saysBlocksWait, saysSandFell } from "../replies";
import { BUILDERS, type Step, usesForce } from "../sequence";
import { type LeftOver } from "./left-over";
import { sameWorld } from "./same-world";

/** Checks that a cancel, and an undo that follows at once, leave no trace, whatever work by hand lies around. */
export class TakingBack {
  /** The latest step, if its author's `/undo` would take it back. */
  private latest: Outcome | undefined;
  /** Whether the limit on stored cells has been lowered, so that any change to the history may age an edit out. */
  private isNearlyFull = false;

  constructor(
    private readonly game: Game,
    private readonly leftOver: LeftOver,
  ) {}

  check(outcome: Outcome): Breach[] {
    const { step, chat, before, after } = outcome;
    const { latest } = this;
    if (step.lines.some((line) => line.includes("/limits stored"))) this.isNearlyFull = true;
    if (!leavesOthersAlone(step, latest?.step.actor, this.isNearlyFull))
      this.latest = isUndoable(outcome) ? outcome : undefined;
    if (step.kind === "cancel" && countsIn(chat).length === 0) {
      return saysSandFell(chat) && saysBlocksWait(chat)
        ? []
        : sameWorld(this.game, "cancel", [before, after], saysSandFell(chat));
    }
    if (latest?.step.actor !== step.actor || step.lines.join() !== "/undo" || this.leftOver.exists) return [];
    // Sand that hung falls when it is put back, or waits if another edit is in its way.
    if (saysSandFell(chat) && saysBlocksWait(chat)) return [];
    return sameWorld(this.game, "undo-last", [latest.before, after], saysSandFell(chat));
  }
}

function isUndoable({ step, chat }: Outcome): boolean {
  const isEntry = step.kind === "edit" || ["revert", "rollback", "restore"].includes(step.name);
  return isEntry && !usesForce(step) && countsIn(chat)[0]?.count > 0;
}

function leavesOthersAlone({ name, actor }: Step, author: string | undefined, isNearlyFull: boolean): boolean {
  return (
    name === "restart" || (name === "clearhistory" && !isNearlyFull && BUILDERS.includes(actor) && actor !== author)
  );
}
