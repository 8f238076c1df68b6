import { jumpTo } from "../../actions/travel";
import { command } from "../command";

export const jumpto = command({
  name: "jumpto",
  group: "navigate",
  parameters: [],
  example: "",
  timing: "now",
  run: (actor) => jumpTo(actor),
});
