import { type Random } from "../support/random";
import { type Judge } from "./judge";
import { isInForce } from "./ledger";
import { countsIn, keptIn } from "./replies";
import { EDITORS, type Ending, OPERATORS, RESCUER } from "./sequence";
import { historyStep } from "./steps/history";

/** More steps than any sequence has edits. */
const MOST_STEPS = 200;
const FEW_ENTRIES = 9;

/** Undoes everything in a random order, and where the ending asks for it, redoes everything in another. */
export function undoEverything(judge: Judge, ending: Ending, random: Random): void {
  const { recorder } = judge;
  const [isByNumber, redoes] = [
    ending === "revert" || ending === "recover",
    ending === "revert" || ending === "undo-redo",
  ];
  const way = isByNumber ? "by number" : "by the stacks";
  if (redoes) exhaust(judge, "/redo", random);
  const edited = judge.moment();

  recorder.scenario.push("", "# From here on, everything is undone.");
  // Many reverts would push the operators' own edits off the end of `/history`.
  const actors = ending === "revert" && judge.ledger.entries.size <= FEW_ENTRIES ? OPERATORS : [RESCUER];
  const reverts = isByNumber ? revertAll(judge, actors, random) : undefined;
  if (!reverts) exhaust(judge, "/undo", random);
  if (!judge.compare(way, "undo-all", judge.original) || !redoes) return;

  recorder.scenario.push("", "# From here on, everything is redone.");
  if (reverts) takeBackReverts(judge, reverts, random);
  else exhaust(judge, "/redo", random);
  judge.compare(way, "redo-all", edited);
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

function revertAll(judge: Judge, actors: string[], random: Random): Revert[] {
  const entries = [...judge.ledger.entries.values()];
  const reverts = random
    .shuffled(entries.filter(({ isEdit, isErased, state }) => isEdit && !isErased && isInForce(state)))
    .map(({ id }) => ({ id, actor: random.pick(actors) }))
    .map((revert) => ({ ...revert, chat: judge.play(historyStep(revert.actor, `/revert ${revert.id}`)).chat }));
  // An edit that a crash has damaged stays for good, so only force gets past the cells that it wanted as they were.
  const lastDamaged = Math.max(...reverts.filter(({ chat }) => /is damaged/.test(chat.join())).map(({ id }) => id));
  for (const { id, actor, chat } of reverts)
    if (id < lastDamaged && keptIn(chat) > 0) judge.play(historyStep(actor, `/revert ${id} force`));
  return reverts.filter(({ chat }) => countsIn(chat).length > 0);
}

function takeBackReverts(judge: Judge, reverts: Revert[], random: Random): void {
  const restores = random.chance(0.7);
  for (const { id, actor } of random.shuffled(reverts))
    judge.play(historyStep(actor, restores ? `/restore ${id}` : "/undo"));
}
