import { type Command, invoke } from "../commands/command";
import { force, type Parameter } from "../commands/parameters";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { formText, parameterLabels } from "../text/index";
import { ask } from "./ask";
import { formulaField, maskField, patternField, stairsField } from "./block-fields";
import { blueprintField } from "./blueprint-field";
import { type Button, reopen, staying } from "./buttons";
import { dropdown, type Field, fixed, toggle } from "./fields";
import { iconOf } from "./icons";
import { numberField } from "./number-field";

/** The field that asks for a parameter. Coordinates and most names cannot be chosen from a list, so they have none. */
export function fieldFor(actor: Actor, parameter: Parameter): Field {
  const label = parameterLabels[parameter.name];
  switch (parameter.kind) {
    case "pattern":
      return patternField(actor, label, parameter.preset, parameter.tall);
    case "mask":
      return maskField(actor, label, parameter.optional === true);
    case "integer":
    case "decimal":
      return parameter.asking ? numberField(label, parameter, parameter.asking) : fixed(undefined);
    case "choice":
      if (parameter === force) return actor.rank === "operator" ? toggle(label, "force") : fixed(undefined);
      if (parameter.switches) return toggle(formText.switches[parameter.switches], parameter.switches);
      if (parameter.offered.length === 0) return fixed(undefined);
      return dropdown(
        label,
        parameter.offered.map((value) => ({ label: formText.choices[value] ?? value.replaceAll("_", " "), value })),
      );
    case "word":
      if (parameter.name === "blueprints") return blueprintField(actor, label, true);
      if (parameter.name === "stairs") return stairsField(actor, label);
      return parameter.name === "formula" ? formulaField(label) : fixed(undefined);
    default:
      return fixed(undefined);
  }
}

/** Asks for a command's parameters, apart from the first few that are given, and runs it. Then `next` opens. */
export function commandForm(actor: Actor, target: Command, given: unknown[] = [], next?: Action): Promise<void> {
  // Work that is still running may be about to supply what is missing.
  if (!actor.session.queue.busy) target.needs?.(actor);
  return ask<unknown[]>(actor, {
    title: target.label,
    // What follows a semicolon is about typed arguments.
    note: `${target.description.split(";")[0]}.`,
    fields: target.parameters.map((each, index) =>
      index < given.length ? fixed(given[index]) : fieldFor(actor, each),
    ),
    reply(replier, ...values) {
      invoke(replier, target, ...values);
      if (next) reopen(replier, next);
    },
  });
}

/** The button that runs a command with no arguments. */
export function runButton(target: Command): Button {
  return { label: target.label, icon: iconOf(target), press: (actor) => invoke(actor, target) };
}

/** The button that opens a command's form, or runs it if there is nothing to ask. Then `next` opens. */
export function commandButton(target: Command, next?: Action): Button {
  const isAsked = (each: Parameter): boolean =>
    each.kind === "choice" ? each.offered.length > 0 || !!each.switches : each.kind !== "location";
  if (!target.parameters.some(isAsked)) return next ? staying(next, runButton(target)) : runButton(target);
  return { label: target.label, icon: iconOf(target), press: (actor) => commandForm(actor, target, [], next) };
}
