import { curveShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { selectionHere } from "../../actions/select";
import { Refusal } from "../../session/refusal";
import { selectionText } from "../../text/index";
import { command } from "../command";
import { integer, optional, pattern } from "../parameters";

export const curve = command({
  name: "curve",
  group: "region",
  needs: selectionHere,
  parameters: [pattern, optional(integer("thickness", 0, 256, { least: 0, most: 8, initial: 0 }))],
  example: "gold_block 1",
  edits: true,
  run(actor, paint, thickness) {
    const { pos1, pos2, points = pos1 && pos2 ? [pos1, pos2] : [] } = selectionHere(actor);
    if (points.length < 2) throw new Refusal(selectionText.tooFewPoints);
    return fill(actor, "curve", curveShape(points, thickness), paint);
  },
});
