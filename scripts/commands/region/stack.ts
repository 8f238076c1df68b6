import { BoundingBoxUtils, faceAxis, faceOffset, MAX_STACK_COUNT, stackEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { placeOptions } from "../../actions/place";
import { following, selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { direction, integer, optional, stackOptions } from "../parameters";

export const stack = command({
  name: "stack",
  group: "region",
  needs: selectedShape,
  parameters: [optional(integer("count", 1, MAX_STACK_COUNT, { initial: 1 })), direction, ...stackOptions],
  example: "2 up",
  edits: true,
  run(actor, copies = 1, way, ...words) {
    const [shape, face] = [selectedShape(actor), actor.face(way)];
    const { noair: skipAir, select, entities } = placeOptions(words);
    const options = { ...editOptions(actor, `stack ${copies} ${face}`), skipAir, entities };
    const length = shape.bounds ? BoundingBoxUtils.getSpan(shape.bounds)[faceAxis(face)] : 0;
    const toLastCopy = select ? following(actor, faceOffset(face, length * copies)) : undefined;
    return runEdit(actor, stackEdit(actor.dimension, shape, copies, face, options), toLastCopy);
  },
});
