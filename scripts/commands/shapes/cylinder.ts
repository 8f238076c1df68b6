import { cylinderShape, MAX_SHAPE_SIZE } from "../../../src/index";
import { fill } from "../../actions/fill";
import { editNames } from "../../text/index";
import { command, type Command } from "../command";
import { integer, optional, pattern } from "../parameters";
import { otherRadius, radius } from "./radius";

const height = optional(integer("height", 1, MAX_SHAPE_SIZE, { initial: 1 }));

function declare(name: "cyl" | "hcyl"): Command {
  return command({
    name,
    group: "shapes",
    parameters: [pattern, radius, height, otherRadius("radiusZ")],
    example: "stone_bricks 4 8",
    edits: true,
    run: (actor, paint, x, layers = 1, z = x) =>
      fill(
        actor,
        editNames.built(name, paint),
        cylinderShape(actor.position(), { x, z }, layers, { hollow: name === "hcyl" }),
        paint,
      ),
  });
}

export const cyl = declare("cyl");
export const hcyl = declare("hcyl");
