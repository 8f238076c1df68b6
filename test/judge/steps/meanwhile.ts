import { EDITORS, OPERATORS, type Step, VISITOR } from "../sequence";
import { type Choices } from "./choices";
import { plainEdit } from "./edits";
import { approach, useContainer } from "./hands";
import { historyStep, otherStep } from "./history";

/** The lines that start a step's work and let it run for a moment. */
export function started({ random }: Choices, { lines }: Step): string[] {
  const ticks = random.pick([0, 1, 1, 2, 2, 3, 4, 6]);
  return [...lines.slice(0, -1), `&${lines.at(-1)}`, ...(ticks > 0 ? [`@tick ${ticks}`] : [])];
}

/** Like `started`, but with no wait for the work of others either. A brush is set a tick before it can be used. */
function startedAtOnce(choices: Choices, step: Step): string[] {
  return started(choices, step).flatMap((line) => {
    if (line.startsWith("/brush")) return [`&${line}`, "@tick 1"];
    return line.startsWith("/") ? `&${line}` : line;
  });
}

export function editOrUndo(choices: Choices, actor: string): Step {
  if (choices.random.chance(0.35)) return historyStep(actor, choices.random.pick(["/undo", "/undo", "/redo"]));
  choices.entries++;
  // What a copy may double is worked out from the world before its step, which other work at once would change.
  for (;;) {
    const edit = plainEdit(choices, actor);
    if (!edit.stacks) return edit;
  }
}

/** With the smallest budget, even a small edit takes several ticks. */
export function slowDown(): Step {
  return otherStep(OPERATORS[0], "/limits budget 1", "limits budget");
}

export function cancel(choices: Choices): Step[] {
  const edit = plainEdit(choices);
  return [{ ...edit, kind: "cancel", name: "cancel", lines: [...started(choices, edit), "/cancel"] }];
}

export function restart(choices: Choices): Step[] {
  const { random } = choices;
  if (random.chance(0.25)) return [otherStep(OPERATORS[0], "@restart")];
  if (random.chance(0.3)) {
    const undo = historyStep(choices.author(), "/undo");
    return [{ ...undo, kind: "together", name: "restart in an undo", lines: [...started(choices, undo), "@restart"] }];
  }
  const edit = plainEdit(choices);
  const lines = [...started(choices, edit), "@restart", `/history ${edit.actor}`];
  return [{ ...edit, kind: "interrupt", name: "restart in an edit", lines }];
}

/** Two players work at once. Each then reads their chat. */
export function together(choices: Choices): Step[] {
  const [first, second] = choices.random.shuffled(EDITORS);
  const lines = [
    ...startedAtOnce(choices, editOrUndo(choices, first)),
    `@as ${second}`,
    ...startedAtOnce(choices, editOrUndo(choices, second)),
    ...(choices.random.chance(0.15) ? ["/cancel"] : ["@idle"]),
    `@as ${first}`,
  ];
  return [{ kind: "together", actor: first, others: [second], name: "work at once", lines }];
}

/** Someone fills or empties a container while an edit or an undo runs. */
export function containerMeanwhile(choices: Choices): Step[] {
  const actor = choices.author();
  const work = started(choices, editOrUndo(choices, actor));
  const action = useContainer(choices);
  const [open, change] = action.lines;
  const lines = [...work, `@as ${VISITOR}`, ...approach(action), `&${open}`, change, `@as ${actor}`, "@idle"];
  return [{ kind: "together", actor, name: "container during work", lines }];
}
