import { describeBlueprints } from "../actions/blueprints";
import { brush } from "../commands/brush/brush";
import { type Command, invoke } from "../commands/command";
import type { Actor } from "../session/actor";
import { formText } from "../text/index";
import { ask } from "./ask";
import { type Button, offer } from "./buttons";
import { fieldFor } from "./command-form";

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
      return offer(replier, target.label, formText.whichBlueprint, [
        stamp(formText.theClipboard),
        ...describeBlueprints().map(([name]) => stamp(name, name)),
      ]);
    },
  });
}
