import { curveShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { selectionHere } from "../../actions/select";
import { Refusal } from "../../session/refusal";
import { editNames, selectionText } from "../../text/index";
import { command } from "../command";
import { lineThickness, pattern } from "../parameters";

export const curve = command({
  name: "curve",
  group: "region",
  needs: selectionHere,
  parameters: [pattern, lineThickness],
  example: "gold_block 1",
  edits: true,
  run(actor, paint, thickness) {
    const { pos1, pos2, points = pos1 && pos2 ? [pos1, pos2] : [] } = selectionHere(actor);
    if (points.length < 2) throw new Refusal(selectionText.tooFewPoints);
    return fill(actor, editNames.built("curve", paint), curveShape(points, thickness), paint);
  },
});
