import { type Judge } from "./judge";
import { countsIn } from "./replies";
import { EDITORS, RESCUER, type Step } from "./sequence";
import { historyStep } from "./steps/history";

/** Tries the commands that bring things back, until each missing mark has been seen in the world. */
export function recoverMarks(judge: Judge): void {
  const missing = judge.marks.stillMissing();
  if (missing.size === 0) return;
  judge.recorder.scenario.push("", "# From here on, the players try to recover what is missing.");
  const newest = judge.recorder.newestEntry;
  const attempt = (step: Step): boolean => {
    if (missing.size === 0) return false;
    const { after, chat } = judge.play(step);
    for (const mark of missing.keys()) if (after.marks.has(mark)) missing.delete(mark);
    return countsIn(chat).length > 0;
  };
  const exhaust = (command: string): void => {
    for (const actor of EDITORS) for (let i = 0; i <= newest && attempt(historyStep(actor, command)); i++);
  };
  const force = (ids: number[], ...commands: string[]): void => {
    for (const id of ids) for (const command of commands) attempt(historyStep(RESCUER, `/${command} ${id} force`));
  };
  const ids = Array.from({ length: newest }, (_, index) => index + 1);
  const newestFirst = [...ids].reverse();

  exhaust("/redo");
  force(newestFirst, "revert");
  force(ids, "restore");
  force(newestFirst, "restore", "revert", "revert");
  force(ids, "revert", "restore", "restore");
  exhaust("/undo");

  const details = [...missing].map(([mark, lastSeen]) => `No command brings back "${mark}", last seen ${lastSeen}.`);
  if (details.length > 0) judge.report("recovery", [{ invariant: "lost", details }]);
}
