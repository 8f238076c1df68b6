import { keyOf } from "../../engine/world/box";
import { BUILDERS, EDITORS, OPERATORS, type Step } from "../sequence";
import { type Choices } from "./choices";
import { plainEdit, select } from "./edits";

function nameOf(command: string): string {
  return command.slice(1).split(" ")[0];
}

export function historyStep(actor: string, command: string, setUp: string[] = []): Step {
  return { kind: "history", actor, name: nameOf(command), lines: [...setUp, command] };
}

export function otherStep(actor: string, command: string, name = nameOf(command)): Step {
  return { kind: "other", actor, name, lines: [command] };
}

export function undoOrRedo(choices: Choices): Step[] {
  const { random } = choices;
  const actor = choices.author();
  const count = random.chance(0.15) ? ` ${random.int(2, 3)}` : "";
  const undo = historyStep(actor, `/undo${count}`);
  return random.weighted([
    [6, [undo]],
    [1, [undo, historyStep(actor, `/redo${count}`)]],
    [2, [historyStep(actor, `/redo${count}`)]],
  ]);
}

export function byNumber(choices: Choices): Step[] {
  const { random } = choices;
  const actor = random.chance(0.85) ? random.pick(OPERATORS) : random.pick(BUILDERS);
  const id = random.int(1, Math.max(1, choices.entries++));
  return [historyStep(actor, `/${random.pick(["revert", "revert", "restore"])} ${id}`)];
}

export function forced(choices: Choices): Step[] {
  const { random } = choices;
  const id = random.int(1, Math.max(1, choices.entries));
  const command = random.pick(["/undo 1", "/undo 1", "/redo 1", `/revert ${id}`, `/restore ${id}`]);
  return [historyStep(random.pick(OPERATORS), `${command} force`)];
}

function withinSelection(choices: Choices, actor: string, player: string): Step {
  const box = choices.box();
  return { ...historyStep(actor, `/rollback ${player} 30 selection`, select(box)), rollsBack: { player, box } };
}

/** An operator takes a builder's edit back, and the builder tries what might bring it back. */
export function* overrule(choices: Choices): Generator<Step> {
  const { random } = choices;
  const [operator, builder] = [random.pick(OPERATORS), random.pick(BUILDERS)];
  choices.authors.push(builder);
  choices.entries += 2;
  yield plainEdit(choices, builder);
  const id = choices.newestEntry();
  yield random.chance(0.4)
    ? withinSelection(choices, operator, builder)
    : historyStep(operator, random.pick([`/revert ${id}`, `/rollback ${builder}`]));
  const attempts = random.pick([
    ["/redo"],
    [`/restore ${id}`],
    ["/undo", "/redo"],
    ["/undo", `/restore ${id}`],
    ["/undo", `/restore ${id}`],
    [`/revert ${id}`, "/undo"],
    [`/revert ${id + 1}`],
    [`/restore ${id} force`],
    [`/rollback ${operator}`],
  ]);
  for (const command of attempts) yield historyStep(builder, command);
}

export function rollback(choices: Choices): Step[] {
  const { random } = choices;
  const [actor, player] = [random.pick(OPERATORS), choices.author()];
  choices.entries++;
  const step = random.chance(0.5) ? historyStep(actor, `/rollback ${player}`) : withinSelection(choices, actor, player);
  return random.chance(0.3) ? [step, historyStep(actor, "/undo")] : [step];
}

/** Mostly a builder's, who may be covering their tracks before or after a rollback. */
export function clearHistory({ random }: Choices): Step[] {
  const [operator, builder] = [random.pick(OPERATORS), random.pick(BUILDERS)];
  const [clear, rollBack] = [otherStep(builder, "/clearhistory"), historyStep(operator, `/rollback ${builder}`)];
  return random.weighted([
    [3, [clear]],
    [1, [clear, rollBack]],
    [2, [rollBack, clear, historyStep(operator, "/undo")]],
    [1, [otherStep(operator, random.pick(["/clearhistory", `/clearhistory ${random.pick(EDITORS)}`]))]],
  ]);
}

export function historyLimit({ random }: Choices): Step[] {
  const [name, value] = random.chance(0.7) ? ["edits", random.int(1, 3)] : ["stored", random.int(2, 20) * 1000];
  return [otherStep(OPERATORS[0], `/limits ${name} ${value}`, `limits ${name}`)];
}

/** An edit that has to be confirmed, or is too large. */
export function limitedEdit(choices: Choices): Step[] {
  const name = choices.random.pick(["confirm", "limit"]);
  const limit = (value: number): string => `/limits ${name} ${value}`;
  const edit = plainEdit(choices, choices.random.pick(OPERATORS));
  const answer = name === "confirm" ? [choices.random.pick(["/confirm", "/confirm", "/cancel"])] : [];
  choices.entries++;
  return [{ ...edit, kind: "cancel", lines: [limit(5), ...edit.lines, ...answer, limit(2_000_000)] }];
}

export function look(choices: Choices): Step[] {
  return [otherStep(choices.author(), choices.random.pick(["/history", `/inspect ${keyOf(choices.spot())}`]))];
}
