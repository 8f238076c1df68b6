import { openMenu } from "../../forms/menu";
import { command, type Command } from "../command";

/** The command that opens the menu of a list of commands, of which it is one. */
export function menuOf(commands: () => readonly Command[]): Command<[]> {
  return command({
    name: "strata",
    group: "start",
    parameters: [],
    example: "",
    timing: "now",
    run: (actor) => openMenu(actor, commands()),
  });
}
