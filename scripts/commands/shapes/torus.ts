import { MAX_SHAPE_SIZE, torusShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { editNames } from "../../text/index";
import { command } from "../command";
import { decimal, pattern } from "../parameters";
import { radius } from "./radius";

export const torus = command({
  name: "torus",
  group: "shapes",
  parameters: [pattern, radius, decimal("thickness", 0, MAX_SHAPE_SIZE, { initial: 1 })],
  example: "quartz_block 8 2",
  edits: true,
  run: (actor, paint, ring, tube) =>
    fill(actor, editNames.built("torus", paint), torusShape(actor.position(), ring, tube), paint),
});
