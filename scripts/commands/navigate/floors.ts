import { changeFloor } from "../../actions/travel";
import { command, type Command } from "../command";
import { integer, optional } from "../parameters";

function declare(name: "ascend" | "descend", step: 1 | -1): Command {
  return command({
    name,
    group: "navigate",
    parameters: [optional(integer("n", 1, 128, { initial: 1 }))],
    example: "2",
    timing: "now",
    run: (actor, n = 1) => changeFloor(actor, n, step),
  });
}

export const ascend = declare("ascend", 1);
export const descend = declare("descend", -1);
