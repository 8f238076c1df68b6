import { isFree, ownShaft } from "../../actions/travel";
import { Refusal } from "../../session/refusal";
import { travelText } from "../../text/index";
import { command } from "../command";

export const unstuck = command({
  name: "unstuck",
  group: "navigate",
  parameters: [],
  example: "",
  // It waits for the edit that is burying the player.
  timing: "setup",
  run(actor) {
    const [shaft, { y }] = [ownShaft(actor), actor.position()];
    if (isFree(actor)) return actor.tell(travelText.notStuck);
    const [floor] = shaft.floors(y, 1);
    if (floor === undefined) throw new Refusal(travelText.noFloor("above"));
    shaft.bring(actor, floor);
  },
});
