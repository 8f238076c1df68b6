import { clearTreesEdit } from "../../../src/index";
import { fellingOptions } from "../../actions/land";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";

export const cleartrees = command({
  name: "cleartrees",
  group: "land",
  needs: selectedShape,
  parameters: [],
  example: "",
  edits: true,
  run: (actor) =>
    runEdit(actor, clearTreesEdit(actor.dimension, selectedShape(actor), fellingOptions(actor, "clear trees"))),
});
