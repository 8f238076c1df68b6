import { MAX_SHAPE_SIZE, pyramidShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { editNames } from "../../text/index";
import { command, type Command } from "../command";
import { integer, pattern } from "../parameters";

function declare(name: "pyramid" | "hpyramid"): Command {
  return command({
    name,
    group: "shapes",
    parameters: [pattern, integer("size", 1, MAX_SHAPE_SIZE, { initial: 5 })],
    example: "sandstone 6",
    edits: true,
    run: (actor, paint, layers) =>
      fill(
        actor,
        editNames.built(name, paint),
        pyramidShape(actor.position(), layers, { hollow: name === "hpyramid" }),
        paint,
      ),
  });
}

export const pyramid = declare("pyramid");
export const hpyramid = declare("hpyramid");
