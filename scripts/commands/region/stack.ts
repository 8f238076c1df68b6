import { MAX_STACK_COUNT, stackEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { direction, integer, optional } from "../parameters";

export const stack = command({
  name: "stack",
  group: "region",
  needs: selectedShape,
  parameters: [optional(integer("count", 1, MAX_STACK_COUNT, { least: 1, most: 32, initial: 1 })), direction],
  example: "2 up",
  edits: true,
  run(actor, copies = 1, way) {
    const [shape, face] = [selectedShape(actor), actor.face(way)];
    return runEdit(
      actor,
      stackEdit(actor.dimension, shape, copies, face, editOptions(actor, `stack ${copies} ${face}`)),
    );
  },
});
