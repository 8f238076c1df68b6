import { rotationTransform, rotationTurn } from "../../../src/index";
import { requireTurnable, transformHeld, turnHeld } from "../../actions/turn";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { choice, decimal, optional } from "../parameters";

export const rotate = command({
  name: "rotate",
  group: "clipboard",
  needs: requireTurnable,
  parameters: [decimal("degrees", -3600, 3600, { initial: 30 }), optional(choice("axis", ["y", "x", "z"]))],
  example: "90",
  run(actor, degrees, axis = "y") {
    const reply = clipboardText.rotated(degrees, axis);
    if (axis === "y" && degrees % 90 === 0) return turnHeld(actor, rotationTurn(degrees), reply);
    return transformHeld(actor, rotationTransform(degrees, axis), reply);
  },
});
