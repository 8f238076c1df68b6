import { DIMENSIONS } from "../../engine/world/level";
import { EDITORS, type Step } from "../sequence";
import { type Choices } from "./choices";
import { pattern, select } from "./edits";
import { historyStep } from "./history";
import { editOrUndo, started } from "./meanwhile";

/** The lines that take everyone to one place, and end with the actor's turn. */
function gather({ recorder }: Choices, actor: string, place: string): string[] {
  const others = recorder.game.world.onlinePlayers.map(({ name }) => name).filter((name) => name !== actor);
  return [...others, actor].flatMap((name) => [`@as ${name}`, `@tp ${place}`]);
}

/** An edit, an undo or a redo in chunks that no player keeps loaded. What was left to fall does on their return. */
export function afar(choices: Choices): Step[] {
  const { random, recorder } = choices;
  const step: Step = random.chance(0.5)
    ? historyStep(choices.author(), random.pick(["/undo", "/undo", "/redo"]))
    : {
        kind: "edit",
        actor: choices.editor(),
        name: "set",
        lines: [...select(choices.box()), `/set ${pattern(choices)}`],
      };
  const dimension = step.kind === "history" ? random.pick(DIMENSIONS) : recorder.dimension;
  const [out, back] = [`2000 64 0 ${dimension}`, `0 64 0 ${recorder.dimension}`];
  const lines = [...gather(choices, step.actor, out), ...step.lines, ...gather(choices, step.actor, back), "@idle"];
  return [{ ...step, name: `${step.name} from afar`, lines }];
}

/** An edit at the same coordinates in another dimension. */
export function elsewhere(choices: Choices): Step[] {
  const { random, recorder } = choices;
  const there = random.pick(DIMENSIONS.filter((name) => name !== recorder.dimension));
  const edit = [...select(choices.box()), `/set ${random.pick(["air", "glass", "gold_block"])}`];
  const lines = [`@tp 0 64 0 ${there}`, ...edit, `@tp 0 64 0 ${recorder.dimension}`];
  return [{ kind: "edit", actor: choices.editor(), name: "set in another dimension", lines }];
}

/** A player leaves while their work runs, and comes back when it is done. */
export function leave(choices: Choices): Step[] {
  const [actor, other] = choices.random.shuffled(EDITORS);
  const lines = [
    ...started(choices, editOrUndo(choices, actor)),
    "@leave",
    `@as ${other}`,
    "@idle",
    `@as ${actor}`,
    "@idle",
  ];
  return [{ kind: "together", actor, name: "leave during work", lines }];
}
