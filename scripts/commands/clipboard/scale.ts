import { scaleTransform } from "../../../src/index";
import { requireTurnable, transformHeld } from "../../actions/turn";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { decimal } from "../parameters";

export const scale = command({
  name: "scale",
  group: "clipboard",
  needs: requireTurnable,
  parameters: [decimal("factor", 0.05, 32, { initial: 2 })],
  example: "2",
  run: (actor, factor) => transformHeld(actor, scaleTransform(factor), clipboardText.scaled(factor)),
});
