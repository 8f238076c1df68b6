import { clipboardOf } from "../../actions/clipboard";
import { pasteAt, placeOptions } from "../../actions/place";
import { previewPaste } from "../../actions/preview";
import { command } from "../command";
import { choice, option, optional } from "../parameters";

const WORDS = ["all", "noair", "original", "select", "preview"] as const;

export const paste = command({
  name: "paste",
  group: "clipboard",
  needs: clipboardOf,
  parameters: [
    optional(choice("mode", ["all", "noair", "original"], ["select", "preview"])),
    option("mode2", WORDS),
    option("mode3", WORDS),
    option("mode4", WORDS),
  ],
  example: "noair",
  edits: true,
  run(actor, ...words) {
    const { origin } = clipboardOf(actor);
    const anchor = words.includes("original") ? origin : actor.position();
    if (words.includes("preview")) return previewPaste(actor, anchor, placeOptions(words));
    actor.session.showFootprint();
    return pasteAt(actor, anchor, placeOptions(words));
  },
});
