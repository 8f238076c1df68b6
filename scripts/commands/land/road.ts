import { roadEdit } from "../../../src/index";
import { patternOf } from "../../actions/fill";
import { fellingOptions, selectedPoints } from "../../actions/land";
import { runEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { courseWidth, pattern } from "../parameters";

export const road = command({
  name: "road",
  group: "land",
  needs: selectedPoints,
  parameters: [pattern, courseWidth],
  example: "gravel 3",
  edits: true,
  run(actor, paint, width) {
    const [points, options] = [selectedPoints(actor), fellingOptions(actor, editNames.built("road", paint))];
    return runEdit(actor, roadEdit(actor.dimension, points, patternOf(actor, paint), width, options));
  },
});
