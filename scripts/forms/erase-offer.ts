import { ActionFormData } from "@minecraft/server-ui";
import { eraseRecords } from "../actions/play-mode";
import { Actor } from "../session/actor";
import { type Action, performInAnyMode } from "../session/perform";
import { about, playText } from "../text/index";
import { show } from "./show";

const erase: Action = (actor) => {
  actor.requireOperator(playText.toSwitch);
  return eraseRecords(actor);
};

/** Asks someone who has turned play mode on whether to erase the history and the log. It does not wait for the answer. */
export function offerToErase(actor: Actor): void {
  const { menu } = playText;
  const form = new ActionFormData().title(about.playmode[0]).body(menu.offer).button(menu.keep).button(menu.erase);
  const ask = async (): Promise<void> => {
    const player = actor.requirePlayer();
    const answer = await show(player, form, { givesWay: true });
    if (answer?.selection === 1) performInAnyMode(Actor.of(player, {}), erase, "setup");
  };
  performInAnyMode(actor, ask, "now");
}
