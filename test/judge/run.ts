import { Game, ScenarioError, ScriptError, WatchdogError } from "../engine";
import { Marks } from "../support/marks";
import { Random } from "../support/random";
import { type Uses } from "./excuses";
import { type Failure, type Invariant } from "./failure";
import { Judge } from "./judge";
import { Recorder } from "./recorder";
import { recoverMarks } from "./recovery";
import { chooseScene } from "./scene";
import { type Ending, type Sequence, type Step } from "./sequence";
import { chooseSteps } from "./steps/choose";
import { Choices } from "./steps/choices";
import { undoEverything } from "./undo-everything";

export interface Verdict {
  sequence: Sequence;
  failures: Failure[];
  stepsPlayed: number;
  uses: Uses;
}

/** A step that is still at work after this many ticks has hung. */
const HANG_TICKS = 4000;

const ENDINGS: [number, Ending][] = [
  [12, "recover"],
  [2, "undo"],
  [3, "undo-redo"],
  [3, "revert"],
];

/** Makes up the sequence of a seed while playing it, since players choose by what they see. */
export async function judgeSeed(pack: string, seed: number): Promise<Verdict> {
  const [random, marks] = [new Random("sequence", seed), new Marks()];
  const [game, quirks] = [random.chance(0.3) ? ("oldest" as const) : ("newest" as const), random.int(1, 64)];
  const [ending, length] = [random.weighted(ENDINGS), random.chance(0.03) ? random.int(21, 40) : random.int(10, 16)];
  const sequence: Sequence = { seed, game, quirks, ending, steps: [], ...(await chooseScene(random, marks, game)) };
  return judge(pack, sequence, function* (recorder) {
    const choices = new Choices(random, marks, recorder, sequence.area);
    while (sequence.steps.length < length) {
      for (const step of chooseSteps(choices, ending)) {
        sequence.steps.push(step);
        yield step;
      }
    }
  });
}

/** Plays a sequence whose steps are known. */
export function judgeSequence(pack: string, sequence: Sequence): Promise<Verdict> {
  return judge(pack, sequence, () => sequence.steps);
}

/** Plays a known sequence again, as far as the first failure of one invariant. */
export async function replay(pack: string, sequence: Sequence, invariant: Invariant): Promise<Failure | undefined> {
  const { failures } = await judge(pack, sequence, () => sequence.steps, invariant);
  return failures.find((failure) => failure.invariant === invariant);
}

async function judge(
  pack: string,
  sequence: Sequence,
  stepsFor: (recorder: Recorder) => Iterable<Step>,
  stopAt?: Invariant,
): Promise<Verdict> {
  const { seed, ending } = sequence;
  const quirks = String(sequence.quirks);
  const game = await Game.start({ packs: [pack], game: sequence.game, quirks, mostBusyTicks: HANG_TICKS });
  const recorder = new Recorder(game, sequence.dimension);
  recorder.setScene(sequence.scene);
  const judge = new Judge(recorder, sequence);
  const isDecided = (): boolean => stopAt !== undefined && judge.failures.has(stopAt);
  try {
    for (const step of stepsFor(recorder)) {
      judge.play(step);
      if (isDecided()) break;
    }
    judge.marks.startSearch(recorder.world);
    if (!isDecided()) undoEverything(judge, ending, new Random("ending", seed));
    if (!isDecided() && ending === "recover") recoverMarks(judge);
  } catch (error) {
    judge.report("an exception", [{ invariant: isPacksFault(error) ? "error" : "judge", details: detailsOf(error) }]);
  } finally {
    game.dispose();
  }
  return { sequence, failures: [...judge.failures.values()], stepsPlayed: judge.ledger.time, uses: judge.excuses.uses };
}

function isPacksFault(error: unknown): boolean {
  const isHang = error instanceof ScenarioError && error.message.includes("still busy");
  return isHang || error instanceof ScriptError || error instanceof WatchdogError;
}

function detailsOf(error: unknown): string[] {
  return String(error instanceof Error && !isPacksFault(error) ? error.stack : error)
    .split("\n")
    .slice(0, 10);
}
