import { toCell } from "../../../src/index";
import { editsAt, tellEdits } from "../../actions/list-edits";
import { historyText } from "../../text/index";
import { command } from "../command";
import { position } from "../parameters";

export const inspect = command({
  name: "inspect",
  group: "history",
  parameters: [position],
  example: "0 64 0",
  timing: "now",
  async run(actor, at) {
    const cell = toCell(at ?? actor.target());
    const edits = await editsAt(actor, cell);
    actor.tell(historyText.inspected(cell, edits.length));
    tellEdits(actor, edits, edits.length);
  },
});
