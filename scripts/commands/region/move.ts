import { faceOffset, moveEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { following, selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { direction, distance, optional, repeatOptions } from "../parameters";

export const move = command({
  name: "move",
  group: "region",
  needs: selectedShape,
  parameters: [optional(distance), direction, ...repeatOptions],
  example: "5 east",
  edits: true,
  run(actor, n = 1, way, ...words) {
    const [shape, face] = [selectedShape(actor), actor.face(way)];
    const by = faceOffset(face, n);
    const options = { ...editOptions(actor, `move ${n} ${face}`), skipAir: words.includes("noair") };
    return runEdit(
      actor,
      moveEdit(actor.dimension, shape, by, options),
      words.includes("select") ? following(actor, by) : undefined,
    );
  },
});
