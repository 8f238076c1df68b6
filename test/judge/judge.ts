import { Blueprints } from "./checks/blueprints";
import { type Check, type Knowledge } from "./checks/check";
import { Drops } from "./checks/drops";
import { Errors } from "./checks/errors";
import { HandWork } from "./checks/hand-work";
import { KeptCount } from "./checks/kept-count";
import { MarkCount } from "./checks/mark-count";
import { Rights } from "./checks/rights";
import { sameWorld } from "./checks/same-world";
import { TakingBack } from "./checks/taking-back";
import { TrueReplies } from "./checks/true-replies";
import { ExcusedCells, type Moment } from "./excused-cells";
import { Excuses } from "./excuses";
import { type Breach, Failures, type Invariant } from "./failure";
import { Ledger } from "./ledger";
import { type Outcome, type Recorder } from "./recorder";
import { type Sequence, type Step } from "./sequence";

/** Plays steps on a scene that has been set, and checks each. It keeps the first failure of each invariant. */
export class Judge {
  readonly failures: Failures;
  readonly ledger = new Ledger();
  readonly excuses = new Excuses();
  readonly marks: MarkCount;
  readonly original: Moment;
  private readonly knowledge: Knowledge;
  private readonly checks: Check[];
  private latest: Outcome | undefined;

  constructor(
    readonly recorder: Recorder,
    sequence: Pick<Sequence, "seed" | "game" | "quirks">,
  ) {
    const [{ game, world }, { ledger, excuses }] = [recorder, this];
    const knowledge = (this.knowledge = { game, ledger, excuses, excused: new ExcusedCells(ledger) });
    this.failures = new Failures(sequence, recorder);
    this.original = this.moment();
    this.marks = new MarkCount(knowledge, world);
    this.checks = [
      this.marks,
      new TakingBack(knowledge, world),
      ...[HandWork, TrueReplies, KeptCount, Rights, Blueprints, Drops, Errors].map((Kind) => new Kind(knowledge)),
    ];
  }

  play(step: Step): Outcome {
    const outcome = (this.latest = this.recorder.play(step));
    this.ledger.note(outcome);
    this.knowledge.excused.note(outcome);
    this.report(
      step.name,
      this.checks.flatMap((check) => check.check(outcome)),
    );
    return outcome;
  }

  moment(): Moment {
    return this.knowledge.excused.moment(this.recorder.world);
  }

  /** Holds the world against an earlier one, and returns whether it passes. */
  compare(step: string, invariant: Invariant, wanted: Moment): boolean {
    const breaches = this.latest ? sameWorld(this.knowledge, invariant, wanted, this.latest) : [];
    this.report(step, breaches);
    return breaches.length === 0;
  }

  report(step: string, breaches: Breach[]): void {
    this.failures.report(step, breaches);
  }
}
