import { keyOf } from "../../engine/world/box";
import { type Breach, listed } from "../failure";
import { type Outcome } from "../recorder";
import { countsIn, entriesIn, saysRolledBack } from "../replies";
import { type Difference, isCounted, isEntityMark } from "../snapshot";
import { type Knowledge } from "./check";

/** Holds what players are told against what happened. */
export class TrueReplies {
  constructor(private readonly knowledge: Knowledge) {}

  check(outcome: Outcome): Breach[] {
    return [...this.wrongCount(outcome), ...this.untoldEntities(outcome), ...untoldInterruption(outcome)];
  }

  private wrongCount({ step, chat, differences, hasCallFailed }: Outcome): Breach[] {
    const { excuses, excused, ledger } = this.knowledge;
    const counts = countsIn(chat);
    const isCutShort = (step.kind === "interrupt" || hasCallFailed) && counts.length === 0;
    if (step.kind === "hand" || (step.kind === "cancel" && counts.length === 0)) return [];
    if (step.kind === "together" || step.kind === "crash" || isCutShort) {
      excuses.use("at-once");
      return [];
    }
    const hasFallen = ({ at }: Difference): boolean =>
      counts.length === 0 && saysRolledBack(chat) && excused.hasStruck("fell", keyOf(at), ledger.time - 1);
    const changed = excuses.without("fell", differences.filter(isCounted), hasFallen);
    const surplus = (counts[0]?.count ?? 0) - changed.length;
    if (surplus === 0) return [];
    if (surplus > 0 && / strokes, as one edit/.test(counts[0].reply)) {
      excuses.use("drag-count", surplus);
      return [];
    }
    const said = counts.length > 0 ? `The reply is "${counts[0].reply}"` : "No reply gives a count";
    const isLastReply = step.kind === "edit" || step.kind === "history";
    return [
      {
        invariant: "count",
        details: [`${said}, but ${changed.length} cells differ.`, ...listed(changed)],
        proof: isLastReply
          ? [`@expect ${changed.length === 0 ? "0" : `: ${changed.length.toLocaleString("en")}`} block`]
          : [],
      },
    ];
  }

  private untoldEntities(outcome: Outcome): Breach[] {
    const { step, chat, before, after } = outcome;
    if (step.kind !== "edit" || chat.some((reply) => /\b\d+ entit(y|ies)\b/.test(reply))) return [];
    const details = before
      .movedMarks(after)
      .filter(isEntityMark)
      .map((mark) => `The ${mark} came, went or moved, and the reply counts no entity.`);
    return details.length > 0 ? [{ invariant: "count", details, proof: ["@expect entit"] }] : [];
  }
}

/** The step ends with the author's `/history`. */
function untoldInterruption({ step, chat, differences }: Outcome): Breach[] {
  if (step.kind !== "interrupt" || differences.length === 0) return [];
  const isListed = entriesIn(chat)[0]?.state === "interrupted";
  if (!isListed || chat.some((reply) => !reply.startsWith("#") && reply.includes("interrupted"))) return [];
  return [{ invariant: "interrupted", details: [`${step.actor} was told nothing.`, ...listed(differences)] }];
}
