import {
  blueprints,
  deleteBlueprint,
  deletedNames,
  freshName,
  loadBlueprint,
  placeBlueprint,
  readableInfo,
  restoreBlueprint,
  saveBlueprint,
} from "../../actions/blueprints";
import type { Actor } from "../../session/actor";
import { Refusal } from "../../session/refusal";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { choice, optional, position, word } from "../parameters";

const ACTIONS = {
  save: saveBlueprint,
  load: loadBlueprint,
  place: placeBlueprint,
  delete: deleteBlueprint,
  restore: restoreBlueprint,
};

function list(actor: Actor): void {
  const names = blueprints.names();
  actor.tell(names.length > 0 ? clipboardText.heading(names.length) : clipboardText.noBlueprints);
  for (const name of names) actor.tell(`${name}: ${clipboardText.details(readableInfo(name))}`);
  const deleted = deletedNames();
  if (deleted.length > 0) actor.tell(clipboardText.restorable(deleted));
}

export const blueprint = command({
  name: "blueprint",
  group: "clipboard",
  parameters: [
    choice("action", ["save", "load", "place", "list", "delete", "restore"]),
    optional(word("name")),
    position,
  ],
  example: "place house",
  edits: true,
  run(actor, action, name, corner) {
    if (corner && action !== "place") throw new Refusal(clipboardText.onlyPlaceTakesCoordinates);
    if (action === "list") return list(actor);
    if (name === undefined && action !== "save") throw new Refusal(clipboardText.needsName(action));
    return ACTIONS[action](actor, name ?? freshName(actor), corner);
  },
});
