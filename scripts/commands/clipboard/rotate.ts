import { rotationTurn } from "../../../src/index";
import { requireTurnable, turnHeld } from "../../actions/turn";
import { Refusal } from "../../session/refusal";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { integer } from "../parameters";

export const rotate = command({
  name: "rotate",
  group: "clipboard",
  needs: requireTurnable,
  parameters: [integer("degrees", -3600, 3600, { initial: 90 })],
  example: "90",
  run(actor, degrees) {
    if (degrees % 90 !== 0) throw new Refusal(clipboardText.quarterTurns(degrees));
    turnHeld(actor, rotationTurn(degrees), clipboardText.rotated(degrees));
  },
});
