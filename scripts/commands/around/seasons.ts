import { greenEdit, MAX_TERRAIN_RADIUS, snowEdit, thawEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import { command, type Command } from "../command";
import { choice, decimal, optional } from "../parameters";

const reach = decimal("radius", 0, MAX_TERRAIN_RADIUS, { initial: 10 });

function declare(name: "green" | "thaw", editOf: typeof greenEdit): Command {
  return command({
    name,
    group: "around",
    parameters: [reach],
    example: "20",
    edits: true,
    run: (actor, radius) => runEdit(actor, editOf(actor.dimension, actor.position(), radius, editOptions(actor, name))),
  });
}

export const green = declare("green", greenEdit);
export const thaw = declare("thaw", thawEdit);

export const snow = command({
  name: "snow",
  group: "around",
  parameters: [reach, optional(choice("cover", ["all", "ground"]))],
  example: "20 all",
  edits: true,
  run: (actor, radius, cover) =>
    runEdit(
      actor,
      snowEdit(actor.dimension, actor.position(), radius, { ...editOptions(actor, "snow"), all: cover === "all" }),
    ),
});
