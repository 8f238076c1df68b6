import { generalText } from "../../text/index";
import { giveTools } from "../../items/items";
import { command } from "../command";

export const wand = command({
  name: "wand",
  group: "start",
  parameters: [],
  example: "",
  timing: "now",
  run(actor) {
    const missing = giveTools(actor.requirePlayer());
    if (missing > 0) actor.warn(generalText.noRoom(missing));
    else actor.tell(generalText.toolsGiven);
  },
});
