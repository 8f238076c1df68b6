import { flattenEdit, MAX_FLATTEN_BLEND } from "../../../src/index";
import { fellingOptions } from "../../actions/land";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { integer, optional } from "../parameters";

export const flatten = command({
  name: "flatten",
  group: "land",
  needs: selectedShape,
  parameters: [optional(integer("y", -512, 512)), optional(integer("blend", 0, MAX_FLATTEN_BLEND, { initial: 12 }))],
  example: "66 8",
  edits: true,
  run: (actor, y, blend) =>
    runEdit(
      actor,
      flattenEdit(actor.dimension, selectedShape(actor), { ...fellingOptions(actor, "flatten"), y, blend }),
    ),
});
