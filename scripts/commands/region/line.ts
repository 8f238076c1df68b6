import { lineShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { selectionHere } from "../../actions/select";
import { Refusal } from "../../session/refusal";
import { editNames, selectionText } from "../../text/index";
import { command } from "../command";
import { lineThickness, pattern } from "../parameters";

export const line = command({
  name: "line",
  group: "region",
  needs: selectionHere,
  parameters: [pattern, lineThickness],
  example: "gold_block 1",
  edits: true,
  run(actor, paint, thickness) {
    const { pos1, pos2 } = selectionHere(actor);
    if (!pos1 || !pos2) throw new Refusal(selectionText.missingCorner(pos1 ? 2 : 1));
    return fill(actor, editNames.built("line", paint), lineShape(pos1, pos2, thickness), paint);
  },
});
