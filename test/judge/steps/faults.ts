import { type Step } from "../sequence";
import { type Choices } from "./choices";
import { plainEdit } from "./edits";
import { historyStep } from "./history";
import { editOrUndo, started } from "./meanwhile";

const CALLS = ["fillBlocks", "StructureManager.place", "createFromWorld", "getBlocks", "World.setDynamicProperty"];
const PARTS = ["chunks", "structures", "properties"];

/** A call to the game fails in an edit, which must roll back, or in an undo, which the next one must finish. */
export function failedCall(choices: Choices): Step[] {
  const { random } = choices;
  const failing = ({ lines }: Step): string[] => [
    ...lines.slice(0, -1),
    `@fail ${random.int(1, 3)} ${random.pick(CALLS)}`,
    ...lines.slice(-1),
  ];
  if (random.chance(0.6)) {
    const edit = plainEdit(choices);
    return [{ ...edit, kind: "cancel", name: "failed edit", lines: failing(edit) }];
  }
  const undo = historyStep(choices.author(), "/undo");
  return [{ ...undo, name: "failed undo", lines: failing(undo) }, ...(random.chance(0.5) ? [undo] : [])];
}

/** A crash takes the whole world back to a save, and the history has to carry on from what that holds. */
export function crash(choices: Choices): Step[] {
  const step = editOrUndo(choices, choices.author());
  const lines = [...started(choices, step), "@save", `@tick ${choices.random.int(0, 3)}`, `@crash ${PARTS.join(" ")}`];
  return [{ kind: "together", actor: step.actor, name: "crash", lines }];
}

/** A crash loses only some parts of the save. That may cost the last edit, and no other. */
export function splitCrash(choices: Choices): Step[] {
  const { random } = choices;
  const edit = plainEdit(choices);
  const lost = random.shuffled(PARTS).slice(0, random.int(1, 2));
  return [{ ...edit, kind: "crash", name: "split crash", lines: ["@save", ...edit.lines, `@crash ${lost.join(" ")}`] }];
}
