import { FOREST_KINDS, forestEdit } from "../../../src/index";
import { scatterOptions } from "../../actions/land";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { choice, density, optional } from "../parameters";

export const forest = command({
  name: "forest",
  group: "land",
  needs: selectedShape,
  parameters: [optional(choice("trees", FOREST_KINDS)), density(2)],
  example: "birch 3",
  edits: true,
  run(actor, kind, perHundred) {
    const options = { ...scatterOptions(actor, editNames.forest(kind ?? "mixed"), "tree", perHundred), kind };
    return runEdit(actor, forestEdit(actor.dimension, selectedShape(actor), options));
  },
});
