import { tellPast } from "../../actions/inspect";
import { command } from "../command";
import { position } from "../parameters";

export const inspect = command({
  name: "inspect",
  group: "history",
  parameters: [position],
  example: "0 64 0",
  timing: "now",
  run: (actor, at) => tellPast(actor, at),
});
