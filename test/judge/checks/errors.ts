import { type Breach } from "../failure";
import { type Outcome } from "../recorder";
import { type Knowledge } from "./check";

/** An edit is rightly refused if it is too large for a lowered limit, which has five digits at most. */
const TOO_LARGE = /was rolled back: .* the \d{1,5} stored cells that the history has room for/;
const DAMAGED = /\b(missing|damaged)\b/;

/** Checks that the pack logs no failure and replies with none, but for those that the judge brings about. */
export class Errors {
  private logsRead = 0;
  private hasSplitSave = false;

  constructor(private readonly knowledge: Knowledge) {}

  check(outcome: Outcome): Breach[] {
    const { game, excuses } = this.knowledge;
    const logs = game.logs.slice(this.logsRead).filter(({ level }) => level !== "log" && level !== "info");
    this.logsRead = game.logs.length;
    this.hasSplitSave ||= outcome.step.kind === "crash";
    let details = [
      ...outcome.chat.filter((reply) => /\bfailed\b|stopped halfway/.test(reply) && !TOO_LARGE.test(reply)),
      ...logs.map(({ level, text }) => `[${level}] ${text}`),
    ];
    details = excuses.without("failed-call", details, () => outcome.hasCallFailed);
    details = excuses.without("crash", details, (text) => this.hasSplitSave && DAMAGED.test(text));
    return details.length > 0 ? [{ invariant: "error", details: details.flatMap((text) => text.split("\n")) }] : [];
  }
}
