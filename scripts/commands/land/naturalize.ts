import { naturalizeEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";

export const naturalize = command({
  name: "naturalize",
  group: "land",
  needs: selectedShape,
  parameters: [],
  example: "",
  edits: true,
  run: (actor) =>
    runEdit(actor, naturalizeEdit(actor.dimension, selectedShape(actor), editOptions(actor, "naturalize"))),
});
