import { MAX_ROOF_OVERHANG, roofEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { withHandFixed } from "../../actions/hand";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { choice, integer, optional, word } from "../parameters";

export const roof = command({
  name: "roof",
  group: "region",
  needs: selectedShape,
  parameters: [
    word("stairs"),
    optional(choice("style", ["gable", "hip"])),
    optional(integer("overhang", 0, MAX_ROOF_OVERHANG, { initial: 0 })),
  ],
  example: "spruce_stairs gable 1",
  edits: true,
  run(actor, text, style, overhang) {
    const [shape, stairs] = [selectedShape(actor), withHandFixed(actor, text, false)];
    const options = { ...editOptions(actor, editNames.built("roof", stairs)), style, overhang };
    return runEdit(actor, roofEdit(actor.dimension, shape, stairs, options));
  },
});
