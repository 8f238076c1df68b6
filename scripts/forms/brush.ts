import { describeBlueprints } from "../actions/blueprints";
import { brushsize } from "../commands/brush/adjust";
import { brush } from "../commands/brush/brush";
import { type Command, invoke } from "../commands/command";
import { carriedBrush } from "../items/brush";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { brushText, clipboardText, formText } from "../text/index";
import { ask } from "./ask";
import { type Button, offer } from "./buttons";
import { commandButton, fieldFor } from "./command-form";

const RADII = [0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 16];

/** Changes the brush's radius with one button. */
export function brushSizes(actor: Actor): Promise<void> {
  const { kind, pattern, radius, mask } = carriedBrush(actor);
  if (kind === "blueprint") throw new Refusal(brushText.lacks(kind, "radius"));
  return offer(actor, brushsize.label, formText.status.brush(brushText.summary(kind, pattern, radius, mask)), [
    ...RADII.map((each): Button => ({ label: formText.radius(each), press: (who) => invoke(who, brushsize, each) })),
    { ...commandButton(brushsize), label: formText.otherRadius },
  ]);
}

/** Sets up the brush. A blueprint brush takes a second step, which chooses what it stamps. */
export function brushForm(actor: Actor): Promise<void> {
  const target: Command = brush;
  return ask<unknown[]>(actor, {
    title: target.label,
    fields: target.parameters.map((parameter) => fieldFor(actor, parameter)),
    reply(replier, kind, paint, ...rest) {
      if (kind !== "blueprint") return invoke(replier, target, kind, paint, ...rest);
      const stamp = (label: string, name?: string): Button => ({
        label,
        press: (who) => invoke(who, target, kind, name, ...rest),
      });
      if (!replier.session.clipboard && describeBlueprints().length === 0)
        throw new Refusal(clipboardText.noBlueprints);
      return offer(replier, target.label, formText.whichBlueprint, [
        replier.session.clipboard !== undefined && stamp(formText.theClipboard),
        ...describeBlueprints().map(([name]) => stamp(name, name)),
      ]);
    },
  });
}
