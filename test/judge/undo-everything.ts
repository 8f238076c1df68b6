import { type Random } from "../support/random";
import { sameWorld } from "./checks/same-world";
import { type Judge } from "./judge";
import { countsIn, entriesIn } from "./replies";
import { EDITORS, type Ending, OPERATORS } from "./sequence";
import { type Snapshot } from "./snapshot";
import { historyStep, otherStep } from "./steps/history";

/** More steps than any sequence has edits. */
const MOST_STEPS = 200;

/** Undoes everything in a random order, and where the ending asks for it, redoes everything in another. */
export function undoEverything(judge: Judge, ending: Ending, original: Snapshot, random: Random): void {
  const { recorder } = judge;
  const compare = (invariant: "undo-all" | "redo-all", wanted: Snapshot): boolean => {
    const breaches = sameWorld(recorder.game, invariant, [wanted, recorder.world], judge.hasSandFallen);
    judge.report(ending === "revert" ? "by number" : "by the stacks", breaches);
    return breaches.length === 0;
  };
  if (ending !== "undo") exhaust(judge, "/redo", random);
  const [edited, wasSettled] = [recorder.world, !judge.leftOver.exists];

  recorder.scenario.push("", "# From here on, everything is undone.");
  const reverts = ending === "revert" ? revertAll(judge, random) : undefined;
  if (!reverts) exhaust(judge, "/undo", random);
  if (!compare("undo-all", original) || ending === "undo") return;

  recorder.scenario.push("", "# From here on, everything is redone.");
  if (reverts) takeBackReverts(judge, reverts, random);
  else exhaust(judge, "/redo", random);
  if (wasSettled) compare("redo-all", edited);
}

/** The players take turns at random until none has a step left. One player's step can give another a new one. */
function exhaust(judge: Judge, command: string, random: Random): void {
  let left = EDITORS;
  for (let steps = 0; left.length > 0 && steps < MOST_STEPS; steps++) {
    const actor = random.pick(left);
    const { chat } = judge.play(historyStep(actor, command));
    if (countsIn(chat).length === 0) left = left.filter((name) => name !== actor);
    else if (chat.some((reply) => /\((revert|rollback|restore)/.test(reply))) left = EDITORS;
  }
}

interface Revert {
  id: number;
  actor: string;
}

function revertAll(judge: Judge, random: Random): Revert[] {
  const entries = EDITORS.flatMap((name) => entriesIn(judge.play(otherStep(OPERATORS[0], `/history ${name}`)).chat));
  return random
    .shuffled(entries.filter(({ line }) => !/\bundone\b/.test(line)))
    .map(({ id }) => ({ id, actor: random.pick(OPERATORS) }))
    .filter(({ id, actor }) => countsIn(judge.play(historyStep(actor, `/revert ${id}`)).chat).length > 0);
}

function takeBackReverts(judge: Judge, reverts: Revert[], random: Random): void {
  const restores = random.chance(0.7) && judge.recorder.game.server.commands.has("restore");
  for (const { id, actor } of random.shuffled(reverts))
    judge.play(historyStep(actor, restores ? `/restore ${id}` : "/undo"));
}
