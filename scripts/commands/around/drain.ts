import { drainEdit, MAX_SHAPE_SIZE } from "../../../src/index";
import { spreadOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { decimal } from "../parameters";

export const drain = command({
  name: "drain",
  group: "around",
  parameters: [decimal("radius", 0, MAX_SHAPE_SIZE, { initial: 10 })],
  example: "10",
  edits: true,
  run: (actor, radius) =>
    runEdit(actor, drainEdit(actor.dimension, actor.position(), radius, spreadOptions(actor, "drain"))),
});
