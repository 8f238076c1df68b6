import { clipboardOf } from "../../actions/clipboard";
import { Refusal } from "../../session/refusal";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { integer } from "../parameters";

export const rotate = command({
  name: "rotate",
  group: "clipboard",
  needs: clipboardOf,
  parameters: [integer("degrees", -3600, 3600, { least: 90, most: 270, step: 90, initial: 90 })],
  example: "90",
  run(actor, degrees) {
    if (degrees % 90 !== 0) throw new Refusal(clipboardText.quarterTurns(degrees));
    actor.session.turnClipboard(clipboardOf(actor).rotated(degrees));
    actor.tell(clipboardText.rotated(degrees));
  },
});
