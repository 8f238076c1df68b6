import { keyOf, plus } from "../../engine/world/box";
import { BUILDERS, OPERATORS, type Step } from "../sequence";
import { type Choices } from "./choices";
import { DIRECTIONS, entitiesOption, pattern, select, steered } from "./edits";
import { historyStep, otherStep } from "./history";

/** A move that is pinned, pushed or turned, and then placed or dropped. */
export function previewedMove(choices: Choices): Step[] {
  const { random } = choices;
  const [actor, box] = [choices.editor(), choices.box()];
  const pin = `/move ${random.int(1, 4)} ${random.pick(DIRECTIONS)} preview${entitiesOption(choices, box)}`;
  const lines = [...select(box), pin, ...steered(choices), random.chance(0.9) ? "/confirm" : "/cancel"];
  const isTurned = lines.some((line) => /^\/(rotate|flip)/.test(line));
  return [{ kind: "edit", actor, name: isTurned ? "turned move" : "move", lines }];
}

/** A brush that is drawn across the land from above. */
export function drag(choices: Choices): Step[] {
  const { random } = choices;
  const from = choices.spot();
  const to = plus(from, { x: random.int(-4, 4), y: 0, z: random.int(-4, 4) });
  const lines = [
    `@tp ${keyOf(plus(from, { x: 0, y: 9, z: 0 }))}`,
    `/brush ${random.pick(["sphere", "paint", "erase", "raise"])} ${pattern(choices)} ${random.int(0, 1)}`,
    `@drag ${keyOf(from)} ${keyOf(to)} ${random.int(6, 14)}`,
  ];
  return [{ kind: "edit", actor: choices.editor(), name: "drag", lines }];
}

/** An operator's edit, and sometimes its undo, sent as script events. */
export function scriptEvent(choices: Choices): Step[] {
  const { random } = choices;
  const actor = random.pick(OPERATORS);
  const asEvent = (line: string): string => line.replace("/", "/scriptevent strata:run job ");
  const lines = [...select(choices.box()), `/set ${pattern(choices)}`].map(asEvent);
  const undo = { ...historyStep(actor, asEvent("/undo")), name: "undo" };
  choices.authors.push(actor);
  choices.entries++;
  return [{ kind: "edit", actor, name: "script event", lines }, ...(random.chance(0.3) ? [undo] : [])];
}

/** An operator deletes a blueprint and later restores and places it. In between, a builder may try to erase it. */
export function deletedBlueprint(choices: Choices): Step[] {
  const { random } = choices;
  const [actor, builder, box] = [random.pick(OPERATORS), random.pick(BUILDERS), choices.box()];
  const name = `kept_${++choices.entries}`;
  const act = (...actions: string[]): string[] => actions.map((action) => `/blueprint ${action} ${name}`);
  const saveAndDelete = [...select(box), "/copy", ...act("save", "delete")];
  const meddling = random.pick([
    act("delete"),
    [...select({ min: box.min, max: box.min }), "/copy", ...act("save", "save")],
  ]);
  const place = `/blueprint place ${name} ${keyOf(choices.spot())}`;
  return [
    { kind: "other", actor, name: "blueprint delete", lines: saveAndDelete, copies: box },
    ...(random.chance(0.5) ? [{ kind: "other" as const, actor: builder, name: "blueprint", lines: meddling }] : []),
    ...(random.chance(0.3) ? [otherStep(actor, "@restart")] : []),
    { kind: "edit", actor, name: "blueprint restore", lines: [...act("restore", "load"), place], pastes: 1 },
  ];
}
