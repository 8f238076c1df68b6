import { sphereShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { editNames } from "../../text/index";
import { command, type Command } from "../command";
import { pattern } from "../parameters";
import { otherRadius, radius } from "./radius";

function declare(name: "sphere" | "hsphere"): Command {
  return command({
    name,
    group: "shapes",
    parameters: [pattern, radius, otherRadius("radiusY"), otherRadius("radiusZ")],
    example: "glass 5",
    edits: true,
    run: (actor, paint, x, y = x, z = x) =>
      fill(
        actor,
        editNames.built(name, paint),
        sphereShape(actor.position(), { x, y, z }, { hollow: name === "hsphere" }),
        paint,
      ),
  });
}

export const sphere = declare("sphere");
export const hsphere = declare("hsphere");
