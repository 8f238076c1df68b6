import { generateEdit } from "../../../src/index";
import { editOptions, patternOf } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { pattern, word } from "../parameters";

export const generate = command({
  name: "generate",
  group: "region",
  needs: selectedShape,
  parameters: [pattern, word("formula")],
  example: 'glass "x^2+y^2+z^2<1"',
  edits: true,
  run(actor, paint, formula) {
    const [shape, options] = [selectedShape(actor), editOptions(actor, editNames.generated(paint))];
    return runEdit(actor, generateEdit(actor.dimension, shape, patternOf(actor, paint), formula, options));
  },
});
