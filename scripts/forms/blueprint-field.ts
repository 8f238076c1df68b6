import { MAX_SCATTERED_BUILDS } from "../../src/index";
import { describeBlueprints } from "../actions/blueprints";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { clipboardText, formText } from "../text/index";
import { dropdown, type Field } from "./fields";

/** Asks for a blueprint, or the clipboard, or with `orAll` for a list of them all. It refuses an actor who has none to choose from. */
export function blueprintField(actor: Actor, label: string, orAll = false): Field<string> {
  const options = [
    ...(actor.session.clipboard ? [{ label: formText.theClipboard, value: "#clipboard" }] : []),
    ...describeBlueprints().map(([name]) => ({ label: name, value: name })),
  ];
  if (options.length === 0) throw new Refusal(clipboardText.noBlueprints);
  const names = describeBlueprints().map(([name]) => name);
  if (orAll && names.length > 1 && names.length <= MAX_SCATTERED_BUILDS)
    options.push({ label: formText.allBlueprints, value: names.join(",") });
  return dropdown(label, options);
}
