import { keyOf } from "../engine/world/box";
import { HandWork } from "./checks/hand-work";
import { LeftOver } from "./checks/left-over";
import { MarkCount } from "./checks/mark-count";
import { TakingBack } from "./checks/taking-back";
import { TrueReplies } from "./checks/true-replies";
import { type Breach, type Failure, type Invariant } from "./failure";
import { type Outcome, type Recorder } from "./recorder";
import { saysSandFell } from "./replies";
import { type Sequence, type Step } from "./sequence";

/** Plays steps on a scene that has been set, and checks each. It keeps the first failure of each invariant. */
export class Judge {
  readonly failures = new Map<Invariant, Failure>();
  readonly marks: MarkCount;
  readonly leftOver = new LeftOver();
  stepsPlayed = 0;
  /** Whether a reply has said that blocks fell while the history was putting them back. */
  hasSandFallen = false;
  private readonly checks: { check(outcome: Outcome): Breach[] }[];
  private logsRead = 0;

  constructor(
    readonly recorder: Recorder,
    private readonly sequence: Sequence,
  ) {
    const { game, world } = recorder;
    this.marks = new MarkCount(world);
    this.checks = [this.marks, new HandWork(game), new TrueReplies(), new TakingBack(game, this.leftOver)];
  }

  play(step: Step): Outcome {
    const outcome = this.recorder.play(step);
    this.stepsPlayed++;
    if (step.kind !== "edit" && saysSandFell(outcome.chat)) this.hasSandFallen = true;
    const breaches = this.checks.flatMap((check) => check.check(outcome));
    this.leftOver.note(outcome);
    this.report(step.name, [...breaches, ...this.drops(outcome), ...this.loggedFailures()]);
    return outcome;
  }

  report(step: string, breaches: Breach[]): void {
    const { seed, game, quirks } = this.sequence;
    for (const breach of breaches) {
      if (this.failures.has(breach.invariant)) continue;
      const [flags, scenario] = [`--game ${game} --quirks ${quirks}`, [...this.recorder.scenario]];
      this.failures.set(breach.invariant, { ...breach, seed, step, flags, scenario });
    }
  }

  private drops({ drops }: Outcome): Breach[] {
    if (this.sequence.ending === "recover" || this.hasSandFallen || drops.length === 0) return [];
    const details = drops.slice(0, 12).map(({ typeId, location }) => `${typeId} dropped at ${keyOf(location)}`);
    return [{ invariant: "drops", details, proof: ["@drops", "@expect 0"] }];
  }

  private loggedFailures(): Breach[] {
    const { logs } = this.recorder.game;
    const failures = logs.slice(this.logsRead).filter(({ level }) => level !== "log" && level !== "info");
    this.logsRead = logs.length;
    return failures.map(({ level, text }) => ({ invariant: "error", details: `[${level}] ${text}`.split("\n") }));
  }
}
