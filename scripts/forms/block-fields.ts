import type { Actor } from "../session/actor";
import { formText } from "../text/index";
import { blocksAtHand, canFill, choiceOf, distinct, hasStates, hotbarIds, staples, statesInSight } from "./at-hand";
import { blockMasks, composeMask, composeMix } from "./compose";
import { dropdown, type Field, type Option, textField } from "./fields";

type Text = string | undefined;

/** The value of the choice that leads to a second form. Typed text is trimmed, so it is never this. */
const COMPOSE = " ";

/** A dropdown, and a line of text that overrules it. What was typed or composed last time is one of the choices. */
function chosenOrTyped(
  label: string,
  choices: Option<Text>[],
  typed: Field<Text>,
  compose?: () => Promise<Text>,
): Field<Text> {
  return {
    add(form, last, again) {
      const all = typeof last === "string" ? [...choices, { label: formText.option.last(last), value: last }] : choices;
      const readers = [
        dropdown(label, distinct(all)).add(form, last, again),
        typed.add(form, undefined, again?.slice(1)),
      ];
      return (answers) => {
        const [chosen, text] = readers.map((read) => read(answers));
        return text ?? chosen;
      };
    },
    followUp: (value) => (value === COMPOSE ? compose?.() : undefined),
  };
}

/** Asks for a pattern. `preset` is offered first, and tall plants only with `tall`. */
export function patternField(actor: Actor, label: string, preset?: string, tall = false): Field<Text> {
  const { option } = formText;
  const [atHand, hotbar] = [blocksAtHand(actor), hotbarIds(actor).filter((id) => canFill(id, tall))];
  const choices = [
    ...(preset ? [choiceOf(preset)] : []),
    ...[...atHand, ...staples(), ...statesInSight(actor)].filter(({ value }) => canFill(value, tall)),
    ...(new Set(hotbar).size > 1 ? [{ label: option.hotbarMix, value: hotbar.join(",") }] : []),
    ...(hotbar.length > 0 ? [{ label: option.weightedMix, value: COMPOSE }] : []),
    ...(actor.session.clipboard ? [{ label: option.clipboard, value: "#clipboard" }] : []),
    ...atHand.filter(hasStates).map(({ value }) => ({ label: option.retype(value), value: `^${value}` })),
  ];
  return chosenOrTyped(label, choices, textField(formText.otherPattern, formText.patternHint), () => composeMix(actor));
}

/** Asks for a mask. An optional one starts as none. */
export function maskField(actor: Actor, label: string, isOptional: boolean): Field<Text> {
  const { option } = formText;
  const choices = [
    ...(isOptional ? [{ label: option.anything, value: undefined }] : []),
    ...blockMasks(actor),
    { label: option.surface, value: "#surface" },
    { label: option.half, value: "%50" },
    { label: option.conditions, value: COMPOSE },
  ];
  return chosenOrTyped(label, choices, textField(formText.otherMask, formText.maskHint), () => composeMask(actor));
}

/** Asks for stairs: those that the actor has, and some that suit a roof. */
export function stairsField(actor: Actor, label: string): Field<Text> {
  const common = ["spruce", "oak", "dark_oak", "brick", "stone_brick", "deepslate_tile"].map((name) =>
    choiceOf(`${name}_stairs`),
  );
  const choices = [...blocksAtHand(actor).filter(({ value }) => value.endsWith("_stairs")), ...common];
  return chosenOrTyped(label, choices, textField(formText.otherStairs, "cherry_stairs"));
}

/** Asks for a formula, and offers some by the names of their shapes. */
export function formulaField(label: string): Field<Text> {
  const choices = Object.entries(formText.formulas).map(([shape, value]) => ({ label: shape, value }));
  return chosenOrTyped(label, choices, textField(formText.otherFormula, formText.formulas.Ball));
}
