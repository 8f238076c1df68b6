import { curveShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { selectedPoints } from "../../actions/land";
import { editNames } from "../../text/index";
import { command } from "../command";
import { lineThickness, pattern } from "../parameters";

export const curve = command({
  name: "curve",
  group: "region",
  needs: selectedPoints,
  parameters: [pattern, lineThickness],
  example: "gold_block 1",
  edits: true,
  run(actor, paint, thickness) {
    return fill(actor, editNames.built("curve", paint), curveShape(selectedPoints(actor), thickness), paint);
  },
});
