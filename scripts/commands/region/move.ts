import { faceOffset, moveEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { direction, distance, optional } from "../parameters";

export const move = command({
  name: "move",
  group: "region",
  needs: selectedShape,
  parameters: [optional(distance), direction],
  example: "5 east",
  edits: true,
  run(actor, n = 1, way) {
    const [shape, face] = [selectedShape(actor), actor.face(way)];
    return runEdit(
      actor,
      moveEdit(actor.dimension, shape, faceOffset(face, n), editOptions(actor, `move ${n} ${face}`)),
    );
  },
});
