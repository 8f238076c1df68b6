import { system } from "@minecraft/server";
import { ActionFormData } from "@minecraft/server-ui";
import { Actor } from "../session/actor";
import { type Action, perform } from "../session/perform";
import { formText, withButtons } from "../text/index";
import { ICONS } from "./icons";
import { hasForm, show } from "./show";

/** A button, and what pressing it does. */
export interface Button {
  label: string;
  /** The path of one of the game's own textures. */
  icon?: string;
  press: Action;
}

/** After work that takes longer than this, the player has turned to something else. */
const PATIENCE_TICKS = 100;

/** Opens a screen again once what the actor has asked for is done, unless another form has opened meanwhile. */
export function reopen(actor: Actor, screen: Action): void {
  const [player, asked] = [actor.requirePlayer(), system.currentTick];
  const open = (): void => {
    if (!player.isValid || hasForm(player) || system.currentTick - asked > PATIENCE_TICKS) return;
    perform(Actor.of(player, { reopened: { reply: actor.lastReply } }), screen, "now");
  };
  actor.session.queue.add({ lasting: true, run: async () => open() });
}

/** A button after which a screen stays open. What it does must be queued by the time that it returns. */
export function staying(screen: Action, button: Button): Button {
  return {
    ...button,
    async press(actor) {
      await button.press(actor);
      reopen(actor, screen);
    },
  };
}

/** The button that goes back to a screen. */
export function backTo(screen: Action): Button {
  return { label: formText.back, icon: ICONS.back, press: screen };
}

/** Shows buttons, leaving out the entries that are `false`. Access is checked again when one is pressed. */
export async function offer(actor: Actor, title: string, body: string, entries: (Button | false)[]): Promise<void> {
  const player = actor.requirePlayer();
  const buttons = entries.filter((entry) => entry !== false);
  const reply = actor.form?.reopened?.reply;
  const form = new ActionFormData().title(title).body(reply ? `§e${withButtons(reply)}§r\n\n${body}` : body);
  for (const { label, icon } of buttons) form.button(label, icon);
  const pressed = (await show(player, form, { givesWay: actor.form?.reopened !== undefined }))?.selection;
  if (pressed !== undefined && buttons[pressed]) perform(Actor.of(player, {}), buttons[pressed].press, "now");
}
