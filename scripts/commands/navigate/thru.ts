import { passageOf } from "../../../src/index";
import { Shaft } from "../../actions/travel";
import { Refusal } from "../../session/refusal";
import { travelText } from "../../text/index";
import { command } from "../command";

/** How far away a wall may be, and its far side. */
const REACH = 64;

export const thru = command({
  name: "thru",
  group: "navigate",
  parameters: [],
  example: "",
  timing: "now",
  run(actor) {
    actor.requirePlayer();
    let metWall = false;
    for (const { cell, permutation } of actor.lineOfSight(REACH)) {
      const passage = passageOf(permutation);
      metWall ||= passage === "solid";
      if (!metWall || passage !== "open") continue;
      const shaft = new Shaft(actor.dimension, cell);
      let { y } = cell;
      while (shaft.at(y - 1) === "open") y--;
      if (shaft.hasRoom(y) && shaft.at(y - 1) === "solid") return shaft.bring(actor, y);
    }
    throw new Refusal(metWall ? travelText.noRoomBehind : travelText.noWall(REACH));
  },
});
