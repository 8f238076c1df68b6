import { keyOf } from "../../engine/world/box";
import { type Breach, listed } from "../failure";
import { type Outcome } from "../recorder";
import { countsIn, entriesIn, keptIn } from "../replies";
import { isCounted } from "../snapshot";

/** Holds what players are told against what happened. */
export class TrueReplies {
  private readonly everChanged = new Set<string>();
  /** A step that works and takes its work back changes cells that the judge never sees. */
  private hasSeenAllChanges = true;

  check(outcome: Outcome): Breach[] {
    for (const { at } of outcome.differences) this.everChanged.add(keyOf(at));
    if (outcome.step.kind === "together") this.hasSeenAllChanges = false;
    return [...wrongCount(outcome), ...this.wrongKept(outcome), ...untoldInterruption(outcome), ...failed(outcome)];
  }

  private wrongKept({ chat }: Outcome): Breach[] {
    const [kept, most] = [Math.max(0, ...keptIn(chat)), this.everChanged.size];
    if (kept <= most || !this.hasSeenAllChanges) return [];
    return [{ invariant: "kept", details: [`The reply keeps ${kept} blocks, but only ${most} have ever changed.`] }];
  }
}

function wrongCount({ step, chat, differences }: Outcome): Breach[] {
  const counts = countsIn(chat);
  const isCutShort = (step.kind === "cancel" || step.kind === "interrupt") && counts.length === 0;
  if (step.kind === "hand" || step.kind === "together" || isCutShort) return [];
  const changed = differences.filter(isCounted);
  if ((counts[0]?.count ?? 0) === changed.length) return [];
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

/** The step ends with the author's `/history`. */
function untoldInterruption({ step, chat, differences }: Outcome): Breach[] {
  if (step.kind !== "interrupt" || differences.length === 0) return [];
  const isListed = entriesIn(chat)[0]?.line.includes("interrupted");
  if (!isListed || chat.some((reply) => !reply.startsWith("#") && reply.includes("interrupted"))) return [];
  return [{ invariant: "interrupted", details: [`${step.actor} was told nothing.`, ...listed(differences)] }];
}

function failed({ chat }: Outcome): Breach[] {
  // An edit is rightly refused if it is too large for a lowered limit, which has five digits at most. The count still
  // shows whether it left anything.
  const isRefusal = (reply: string): boolean =>
    /was rolled back: .* the \d{1,5} stored cells that the history may hold/.test(reply);
  const details = chat.filter((reply) => /\bfailed\b|stopped halfway/.test(reply) && !isRefusal(reply));
  return details.length > 0 ? [{ invariant: "error", details }] : [];
}
