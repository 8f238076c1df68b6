import { coneShape, MAX_SHAPE_SIZE } from "../../../src/index";
import { fill } from "../../actions/fill";
import { editNames } from "../../text/index";
import { command } from "../command";
import { integer, optional, pattern } from "../parameters";
import { radius } from "./radius";

export const cone = command({
  name: "cone",
  group: "shapes",
  parameters: [pattern, radius, optional(integer("height", 1, MAX_SHAPE_SIZE, { initial: 10 }))],
  example: "sandstone 5 10",
  edits: true,
  run: (actor, paint, width, height = Math.min(width + 1, MAX_SHAPE_SIZE)) =>
    fill(actor, editNames.built("cone", paint), coneShape(actor.position(), width, height), paint),
});
