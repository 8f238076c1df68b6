import { faceAxis, flipTurn } from "../../../src/index";
import { requireTurnable, turnHeld, turnOver } from "../../actions/turn";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { direction } from "../parameters";

export const flip = command({
  name: "flip",
  group: "clipboard",
  needs: requireTurnable,
  parameters: [direction],
  example: "east",
  run(actor, way) {
    requireTurnable(actor);
    const axis = faceAxis(actor.face(way));
    return axis === "y" ? turnOver(actor) : turnHeld(actor, flipTurn(axis), clipboardText.flipped(axis));
  },
});
