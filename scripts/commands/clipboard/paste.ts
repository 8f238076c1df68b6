import { boxShape, pasteEdit } from "../../../src/index";
import { clipboardOf } from "../../actions/clipboard";
import { editOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import { emptySelection } from "../../session/selection";
import { command } from "../command";
import { choice, option, optional } from "../parameters";

const WORDS = ["all", "noair", "original", "select"] as const;

export const paste = command({
  name: "paste",
  group: "clipboard",
  needs: clipboardOf,
  parameters: [
    optional(choice("mode", ["all", "noair", "original"], ["select"])),
    option("mode2", WORDS),
    option("mode3", WORDS),
  ],
  example: "noair",
  edits: true,
  run(actor, ...words) {
    const { dimension, session } = actor;
    const clipboard = clipboardOf(actor);
    const anchor = words.includes("original") ? clipboard.origin : actor.position();
    const edit = pasteEdit(dimension, clipboard, anchor, {
      ...editOptions(actor, "paste"),
      skipAir: words.includes("noair"),
    });
    session.showFootprint();
    return runEdit(actor, edit, () => {
      if (!words.includes("select") || !edit.bounds) return;
      const { min: pos1, max: pos2 } = edit.bounds;
      session.selection = { ...emptySelection(), dimension, pos1, pos2, draft: boxShape(pos1, pos2) };
    });
  },
});
