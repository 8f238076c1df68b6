import { ActionFormData } from "@minecraft/server-ui";
import { Actor } from "../session/actor";
import { type Action, perform } from "../session/perform";
import { formText } from "../text/index";
import { show } from "./show";

/** A button, and what pressing it does. */
export interface Button {
  label: string;
  press: Action;
}

/** The button that goes back to a screen. */
export function backTo(screen: Action): Button {
  return { label: formText.back, press: screen };
}

/** Shows buttons, leaving out the entries that are `false`. Access is checked again when one is pressed. */
export async function offer(actor: Actor, title: string, body: string, entries: (Button | false)[]): Promise<void> {
  const player = actor.requirePlayer();
  const buttons = entries.filter((entry) => entry !== false);
  const form = new ActionFormData().title(title).body(body);
  for (const { label } of buttons) form.button(label);
  const pressed = (await show(player, form))?.selection;
  if (pressed !== undefined && buttons[pressed]) perform(Actor.of(player, {}), buttons[pressed].press, "now");
}
