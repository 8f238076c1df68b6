import { scatterEdit } from "../../../src/index";
import { editWithBlueprints, existingNames } from "../../actions/blueprint-lists";
import { scatterOptions } from "../../actions/land";
import { selectedShape } from "../../actions/select";
import { applyEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { density, word } from "../parameters";

export const scatter = command({
  name: "scatter",
  group: "land",
  needs: selectedShape,
  parameters: [word("blueprints"), density(1)],
  example: "house 0.5",
  edits: true,
  run(actor, list, perHundred) {
    const [shape, names] = [selectedShape(actor), existingNames(actor, list)];
    const options = scatterOptions(actor, editNames.scatter(names), "build", perHundred);
    return editWithBlueprints(actor, names, (who, maxCells, builds) =>
      applyEdit(who, scatterEdit(actor.dimension, shape, builds, options), maxCells),
    );
  },
});
