import { hollowEdit } from "../../../src/index";
import { editOptions, patternOf } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { integer, optional, pattern } from "../parameters";

export const hollow = command({
  name: "hollow",
  group: "region",
  needs: selectedShape,
  parameters: [optional(integer("thickness", 0, 64, { initial: 1 })), optional({ ...pattern, preset: "air" })],
  example: "1 glass",
  edits: true,
  run(actor, thickness, paint = "air") {
    const shape = selectedShape(actor);
    const options = { ...editOptions(actor, "hollow"), thickness, pattern: patternOf(actor, paint) };
    return runEdit(actor, hollowEdit(actor.dimension, shape, options));
  },
});
