import { overlayEdit } from "../../../src/index";
import { editOptions, patternOf } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { integer, optional, pattern } from "../parameters";

export const overlay = command({
  name: "overlay",
  group: "land",
  needs: selectedShape,
  parameters: [{ ...pattern, tall: true }, optional(integer("depth", -64, 64, { initial: 1 }))],
  example: "moss_block",
  edits: true,
  run(actor, paint, depth = 1) {
    const [shape, options] = [
      selectedShape(actor),
      { ...editOptions(actor, editNames.built("overlay", paint)), depth },
    ];
    return runEdit(actor, overlayEdit(actor.dimension, shape, patternOf(actor, paint, depth > 0), options));
  },
});
