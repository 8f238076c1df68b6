import { MAX_SHAPE_SIZE, pourEdit } from "../../../src/index";
import { patternOf, spreadOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { integer, optional, pattern } from "../parameters";
import { radius } from "./reach";

const depth = optional(integer("depth", 1, MAX_SHAPE_SIZE, { initial: 0, zeroOmits: true }));

export const fillr = command({
  name: "fillr",
  group: "around",
  parameters: [pattern, radius, depth],
  example: "water 8",
  edits: true,
  run(actor, paint, reach, layers) {
    const options = { ...spreadOptions(actor, editNames.pour(paint)), depth: layers };
    return runEdit(actor, pourEdit(actor.dimension, actor.position(), reach, patternOf(actor, paint), options));
  },
});
