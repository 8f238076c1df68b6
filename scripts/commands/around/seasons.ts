import { greenEdit, MAX_TERRAIN_RADIUS, snowEdit, thawEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import { command, type Command } from "../command";
import { decimal } from "../parameters";

function declare(name: "green" | "snow" | "thaw", editOf: typeof greenEdit): Command {
  return command({
    name,
    group: "around",
    parameters: [decimal("radius", 0, MAX_TERRAIN_RADIUS, { initial: 10 })],
    example: "20",
    edits: true,
    run: (actor, radius) => runEdit(actor, editOf(actor.dimension, actor.position(), radius, editOptions(actor, name))),
  });
}

export const green = declare("green", greenEdit);
export const snow = declare("snow", snowEdit);
export const thaw = declare("thaw", thawEdit);
