import { faceAxis, flipUpsideDown } from "../../../src/index";
import { clipboardOf } from "../../actions/clipboard";
import { follow } from "../../actions/work";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { direction } from "../parameters";

export const flip = command({
  name: "flip",
  group: "clipboard",
  needs: clipboardOf,
  parameters: [direction],
  example: "east",
  async run(actor, way) {
    const [clipboard, axis] = [clipboardOf(actor), faceAxis(actor.face(way))];
    if (axis === "y") {
      const flipped = await follow(actor, "flip", (options) => flipUpsideDown(clipboard, options));
      actor.session.replaceClipboard(flipped.clipboard);
      return actor.tell(clipboardText.upturned(flipped.upright));
    }
    actor.session.turnClipboard(clipboard.flipped(axis));
    actor.tell(clipboardText.flipped(axis));
  },
});
