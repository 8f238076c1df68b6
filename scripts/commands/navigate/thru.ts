import { passageOf } from "../../../src/index";
import { isAloft, isFree, Shaft } from "../../actions/travel";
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
    const [from, isFlying, isInTheClear] = [actor.position(), isAloft(actor), isFree(actor)];
    let metWall = false;
    for (const { cell, permutation } of actor.lineOfSight(REACH)) {
      const isOwnColumn = cell.x === from.x && cell.z === from.z;
      // The door that a player stands in is not the wall that they mean.
      if (isInTheClear && isOwnColumn && (cell.y === from.y || cell.y === from.y + 1)) continue;
      const passage = passageOf(permutation);
      metWall ||= passage === "solid";
      if (!metWall || passage !== "open") continue;
      const shaft = new Shaft(actor.dimension, cell);
      const heights = [...(isOwnColumn || ["up", "down"].includes(actor.face()) ? [] : [from.y]), cell.y - 1, cell.y];
      const hover = isFlying ? heights.find((height) => shaft.hasRoom(height)) : undefined;
      if (hover !== undefined) return shaft.bring(actor, hover);
      let { y } = cell;
      while (shaft.at(y - 1) === "open") y--;
      if (shaft.hasRoom(y) && shaft.at(y - 1) === "solid") return shaft.bring(actor, y);
    }
    throw new Refusal(metWall ? travelText.noRoomBehind : travelText.noWall(REACH));
  },
});
