import { isRepeatable, playBothWays, SAME_IN_BOTH, withoutHangingSand } from "./both-ways";
import { drawShortcuts, SHORTCUTS, switchedOff } from "./switches";
import { Game, ScenarioError, ScriptError, WatchdogError } from "../engine";
import { Marks } from "../support/marks";
import { Random } from "../support/random";
import { type Uses } from "./excuses";
import { type Breach, type Failure, Failures, type Invariant } from "./failure";
import { GrieferJudge } from "./griefer";
import { Judge } from "./judge";
import { Recorder } from "./recorder";
import { recoverMarks } from "./recovery";
import { chooseScene } from "./scene";
import { type Ending, type Sequence, type Step } from "./sequence";
import { chooseSteps } from "./steps/choose";
import { Choices } from "./steps/choices";
import { chooseGriefing } from "./steps/griefing";
import { undoEverything } from "./undo-everything";

export interface Verdict {
  sequence: Sequence;
  failures: Failure[];
  stepsPlayed: number;
  uses: Uses;
}

/** A step that is still at work after this many ticks has hung. */
const HANG_TICKS = 4000;

const ENDINGS: [number, Exclude<Ending, "repair">][] = [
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
  sequence.scene.unshift(switchedOff(drawShortcuts(new Random("shortcuts", seed))));
  return judge(pack, sequence, (recorder) =>
    drawSteps(sequence, length, new Choices(random, marks, recorder, sequence.area), (choices) =>
      chooseSteps(choices, ending),
    ),
  );
}

/** Makes up a sequence in which the visitor griefs, alone or among others, and is repaired. */
export async function judgeGriefer(pack: string, seed: number): Promise<Verdict> {
  const [random, marks] = [new Random("griefer", seed), new Marks()];
  const [game, quirks] = [random.chance(0.4) ? ("oldest" as const) : ("newest" as const), random.int(1, 64)];
  const [othersShare, length] = [random.pick([0, 0.2, 0.4]), random.int(10, 20)];
  const scene = await chooseScene(random, marks, game);
  const sequence: Sequence = { seed, game, quirks, ending: "repair", steps: [], ...scene };
  sequence.scene.unshift(switchedOff(drawShortcuts(new Random("shortcuts", seed))));
  return judge(pack, sequence, (recorder) =>
    drawSteps(sequence, length, new Choices(random, marks, recorder, sequence.area), (choices) =>
      chooseGriefing(choices, othersShare),
    ),
  );
}

/** Makes up a sequence that is played with some shortcuts, and beside that with none. */
export async function judgeShortcuts(pack: string, seed: number): Promise<Verdict> {
  const [random, marks] = [new Random("both ways", seed), new Marks()];
  const [game, quirks] = [random.chance(0.3) ? ("oldest" as const) : ("newest" as const), random.int(1, 64)];
  const sequence: Sequence = {
    seed,
    game,
    quirks,
    ending: "both-ways",
    steps: [],
    ...(await chooseScene(random, marks, game)),
  };
  sequence.scene.unshift(
    switchedOff(drawShortcuts(random).filter((shortcut) => shortcut !== "wholeBoxes" && shortcut !== SAME_IN_BOTH)),
  );
  function* choose(choices: Choices): Iterable<Step> {
    for (const step of chooseSteps(choices, "both-ways")) {
      if (!isRepeatable(step)) return;
      yield step;
    }
  }
  return judge(pack, sequence, (recorder) =>
    drawSteps(sequence, 20, new Choices(random, marks, recorder, sequence.area), choose),
  );
}

/** The kinds of sequence, by the soak's name for each. */
export const JUDGES = { edits: judgeSeed, griefers: judgeGriefer, shortcuts: judgeShortcuts };
export type Kind = keyof typeof JUDGES;

function* drawSteps(
  { steps }: Sequence,
  length: number,
  choices: Choices,
  choose: (choices: Choices) => Iterable<Step>,
): Iterable<Step> {
  while (steps.length < length) {
    for (const step of choose(choices)) {
      steps.push(step);
      yield step;
    }
  }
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
  if (ending === "repair") return judgeRepair(pack, sequence, stepsFor);
  if (ending === "both-ways") return judgeBothWays(pack, sequence, stepsFor);
  const recorder = await startScene(pack, sequence);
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
    judge.report("an exception", [breachOf(error)]);
  } finally {
    recorder.game.dispose();
  }
  return { sequence, failures: [...judge.failures.values()], stepsPlayed: judge.ledger.time, uses: judge.excuses.uses };
}

async function judgeRepair(
  pack: string,
  sequence: Sequence,
  stepsFor: (recorder: Recorder) => Iterable<Step>,
): Promise<Verdict> {
  const [real, twin] = [await startScene(pack, sequence), await startScene(pack, sequence)];
  const failures = new Failures(sequence, real);
  const judge = new GrieferJudge(real, twin, sequence.area, (step, breaches) => failures.report(step, breaches));
  try {
    for (const step of stepsFor(real)) judge.play(step);
    judge.repair(new Random("ending", sequence.seed).chance(0.4));
  } catch (error) {
    failures.report("an exception", [breachOf(error)]);
  } finally {
    for (const { game } of [real, twin]) game.dispose();
  }
  return { sequence, failures: [...failures.values()], stepsPlayed: sequence.steps.length, uses: judge.excuses.uses };
}

async function judgeBothWays(
  pack: string,
  sequence: Sequence,
  stepsFor: (recorder: Recorder) => Iterable<Step>,
): Promise<Verdict> {
  const real = await startScene(pack, sequence);
  const twin = await startScene(pack, {
    ...sequence,
    scene: [...sequence.scene, switchedOff(SHORTCUTS.filter((shortcut) => shortcut !== SAME_IN_BOTH))],
  });
  const failures = new Failures(sequence, real);
  try {
    for (const recorder of [real, twin]) recorder.setScene(withoutHangingSand(recorder.game, sequence.area));
    for (const step of stepsFor(real)) {
      failures.report(step.name, playBothWays(real, twin, step));
      if (failures.size > 0) break;
    }
  } catch (error) {
    failures.report("an exception", [breachOf(error)]);
  } finally {
    for (const { game } of [real, twin]) game.dispose();
  }
  return { sequence, failures: [...failures.values()], stepsPlayed: sequence.steps.length, uses: {} };
}

async function startScene(pack: string, { game, quirks, dimension, scene }: Sequence): Promise<Recorder> {
  const options = { packs: [pack], game, quirks: String(quirks), mostBusyTicks: HANG_TICKS };
  const recorder = new Recorder(await Game.start(options), dimension);
  recorder.setScene(scene);
  return recorder;
}

function breachOf(error: unknown): Breach {
  return { invariant: isPacksFault(error) ? "error" : "judge", details: detailsOf(error) };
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
