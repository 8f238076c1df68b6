import { faceOffset } from "../../../src/index";
import { moveOf, placeOptions } from "../../actions/place";
import { previewMove } from "../../actions/preview";
import { following, selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { direction, distance, moveOptions, optional } from "../parameters";

export const move = command({
  name: "move",
  group: "region",
  needs: selectedShape,
  parameters: [optional(distance), direction, ...moveOptions],
  example: "5 east",
  edits: true,
  run(actor, n = 1, way, ...words) {
    const [shape, face] = [selectedShape(actor), actor.face(way)];
    const [by, options] = [faceOffset(face, n), placeOptions(words)];
    if (words.includes("preview")) return previewMove(actor, by, options);
    const edit = moveOf(actor, `move ${n} ${face}`, shape, by, options);
    return runEdit(actor, edit, options.select ? following(actor, by) : undefined);
  },
});
