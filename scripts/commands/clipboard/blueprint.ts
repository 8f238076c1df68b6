import {
  deleteBlueprint,
  deletedNames,
  describeBlueprints,
  freshName,
  loadBlueprint,
  placeBlueprint,
  restoreBlueprint,
  saveBlueprint,
} from "../../actions/blueprints";
import { exportBlueprint } from "../../actions/export-blueprint";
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
  export: exportBlueprint,
};

function list(actor: Actor): void {
  const listed = describeBlueprints();
  actor.tell(listed.length > 0 ? clipboardText.heading(listed.length) : clipboardText.noBlueprints);
  for (const [name, details] of listed) actor.tell(`${name}: ${details}`);
  const deleted = deletedNames();
  if (deleted.length > 0) actor.tell(clipboardText.restorable(deleted));
}

export const blueprint = command({
  name: "blueprint",
  group: "clipboard",
  parameters: [
    choice("action", ["save", "load", "place", "list", "delete", "restore", "export"]),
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
