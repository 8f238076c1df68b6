import { smoothEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { integer, optional } from "../parameters";

export const smooth = command({
  name: "smooth",
  group: "land",
  needs: selectedShape,
  parameters: [optional(integer("iterations", 1, 50, { initial: 1 }))],
  example: "3",
  edits: true,
  run: (actor, iterations) =>
    runEdit(actor, smoothEdit(actor.dimension, selectedShape(actor), { ...editOptions(actor, "smooth"), iterations })),
});
