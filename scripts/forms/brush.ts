import { brushsize } from "../commands/brush/adjust";
import { brush } from "../commands/brush/brush";
import { type Command, invoke } from "../commands/command";
import { forest } from "../commands/land/forest";
import type { Parameter } from "../commands/parameters";
import { BRUSH_KINDS, type BrushKind, carriedBrush, hasPattern, hasStrength } from "../items/brush";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { Refusal } from "../session/refusal";
import { brushText, formText } from "../text/index";
import { ask } from "./ask";
import { blueprintField } from "./blueprint-field";
import { backTo, type Button, offer } from "./buttons";
import { commandButton, fieldFor } from "./command-form";
import type { Field } from "./fields";
import { fixed } from "./fields";
import { iconOf } from "./icons";

const RADII = [0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 16];

/** Changes the brush's radius with one button. */
export function brushSizes(actor: Actor): Promise<void> {
  const settings = carriedBrush(actor);
  const { kind } = settings;
  if (kind === "blueprint") throw new Refusal(brushText.lacks(kind, "radius"));
  return offer(actor, brushsize.label, formText.status.brush(brushText.summary(settings)), [
    ...RADII.map((each): Button => ({ label: formText.radius(each), press: (who) => invoke(who, brushsize, each) })),
    { ...commandButton(brushsize), label: formText.otherRadius },
  ]);
}

/** Asks only for what a kind of brush uses, and sets it up. */
function brushForm(actor: Actor, kind: BrushKind): Promise<void> {
  const target: Command = brush;
  const [, pattern, radius, mask, strength] = target.parameters;
  const asked = (parameter: Parameter, isUsed: boolean): Field =>
    isUsed ? fieldFor(actor, parameter) : fixed(undefined);
  const material = (): Field => {
    if (kind === "blueprint") return blueprintField(actor, formText.whichBlueprint);
    if (kind === "scatter") return blueprintField(actor, formText.whichBlueprint, true);
    return kind === "forest" ? asked(forest.parameters[0], true) : asked(pattern, hasPattern(kind));
  };
  const fields = [
    material(),
    asked(radius, kind !== "blueprint"),
    asked(mask, true),
    asked(strength, hasStrength(kind)),
  ];
  return ask<unknown[]>(actor, {
    title: formText.brushOf(kind),
    fields,
    reply: (replier, ...values) => invoke(replier, target, kind, ...values),
  });
}

/** Offers the kinds of brush. */
export function brushKinds(actor: Actor, back: Action): Promise<void> {
  const kinds = BRUSH_KINDS.map((kind): Button => ({
    label: formText.brushOf(kind),
    icon: iconOf(brush),
    press: (who) => brushForm(who, kind),
  }));
  return offer(actor, brush.label, "", [...kinds, backTo(back)]);
}
