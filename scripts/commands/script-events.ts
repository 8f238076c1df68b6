import { type ScriptEventCommandMessageAfterEvent, system } from "@minecraft/server";
import { Actor } from "../session/actor";
import { Answer } from "../session/answer";
import { guarded } from "../session/log";
import { perform } from "../session/perform";
import { Refusal } from "../session/refusal";
import { generalText } from "../text/index";
import { type Command, invoke } from "./command";
import { valuesFor, wordsOf } from "./read-line";
import { sendSelection } from "./selection-event";

const REQUEST = "strata:run";
const SELECTION_REQUEST = "strata:selection";

function receive(commands: readonly Command[], event: ScriptEventCommandMessageAfterEvent): void {
  const actor = Actor.from(event);
  const [id = "", name = "", ...words] = wordsOf(event.message);
  if (!/^[\w.:-]{1,64}$/.test(id)) return actor.warn(generalText.badRequest);
  const answer = (actor.listener = new Answer(id, event.sourceBlock !== undefined));
  if (event.id === SELECTION_REQUEST) return perform(actor, () => sendSelection(actor, answer));
  try {
    const command = commands.find((each) => each.name === name.replace(/^\/?(strata:)?/, ""));
    if (!command) throw new Refusal(name ? generalText.unknownCommand(name) : generalText.badRequest);
    invoke(actor, command, ...valuesFor(actor, command, words));
  } catch (error) {
    perform(actor, () => Promise.reject(error), "now");
  }
}

/** Serves each `strata:run` and `strata:selection` event under its sender's rights, and answers with a `strata:result` event. */
export function serveScriptEvents(commands: readonly Command[]): void {
  system.afterEvents.scriptEventReceive.subscribe((event) => {
    if (event.id === REQUEST || event.id === SELECTION_REQUEST)
      guarded("Could not take a script event", () => receive(commands, event));
  });
}
