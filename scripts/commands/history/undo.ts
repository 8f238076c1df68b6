import { replay } from "../../actions/replay";
import { command, type Command } from "../command";
import { force, integer, optional } from "../parameters";

const steps = optional(integer("n", 1, 1_000_000, { initial: 1 }));

function declare(name: "undo" | "redo"): Command<[number | undefined, "force" | undefined]> {
  return command({
    name,
    group: "history",
    parameters: [steps, force],
    example: "3",
    run: (actor, count, forced) =>
      replay(actor, name, forced !== undefined, (options) => actor.manager[`${name}Async`]({ ...options, count })),
  });
}

export const undo = declare("undo");
export const redo = declare("redo");
