import { describeBlueprints } from "../actions/blueprints";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { clipboardText, formText } from "../text/index";
import { dropdown, type Field } from "./fields";

/** Asks for a blueprint, or `orClipboard` for the clipboard. It refuses an actor who has none to choose from. */
export function blueprintField(actor: Actor, label: string, orClipboard: boolean): Field<string> {
  const options = [
    ...(orClipboard && actor.session.clipboard ? [{ label: formText.theClipboard, value: "#clipboard" }] : []),
    ...describeBlueprints().map(([name]) => ({ label: name, value: name })),
  ];
  if (options.length === 0) throw new Refusal(clipboardText.noBlueprints);
  return dropdown(label, options);
}
