import { faceAxis } from "../../../src/index";
import { clipboardOf } from "../../actions/clipboard";
import { Refusal } from "../../session/refusal";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { direction } from "../parameters";

export const flip = command({
  name: "flip",
  group: "clipboard",
  needs: clipboardOf,
  parameters: [direction],
  example: "east",
  run(actor, way) {
    const [clipboard, axis] = [clipboardOf(actor), faceAxis(actor.face(way))];
    if (axis === "y") throw new Refusal(clipboardText.flipIsHorizontal);
    actor.session.turnClipboard(clipboard.flipped(axis));
    actor.tell(clipboardText.flipped(axis));
  },
});
