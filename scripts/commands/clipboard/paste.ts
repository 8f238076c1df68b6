import { pasteEdit } from "../../../src/index";
import { clipboardOf } from "../../actions/clipboard";
import { editOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { choice, optional } from "../parameters";

export const paste = command({
  name: "paste",
  group: "clipboard",
  needs: clipboardOf,
  parameters: [optional(choice("mode", ["all", "noair", "original"]))],
  example: "noair",
  edits: true,
  run(actor, mode) {
    const clipboard = clipboardOf(actor);
    const anchor = mode === "original" ? clipboard.origin : actor.position();
    const options = { ...editOptions(actor, "paste"), skipAir: mode === "noair" };
    actor.session.showFootprint();
    return runEdit(actor, pasteEdit(actor.dimension, clipboard, anchor, options));
  },
});
