import { boxShape, fillEdit } from "../../../src/index";
import { ownShaft } from "../../actions/travel";
import { applyEdit } from "../../actions/work";
import { Refusal } from "../../session/refusal";
import { travelText, zoneText } from "../../text/index";
import { mayChange, requireReach } from "../../zones/rights";
import { command } from "../command";
import { integer } from "../parameters";

export const up = command({
  name: "up",
  group: "navigate",
  parameters: [integer("n", 0, 512, { initial: 5 })],
  example: "10",
  edits: true,
  async run(actor, n) {
    const [shaft, from, { dimension }] = [ownShaft(actor), actor.position(), actor];
    const floor = { ...from, y: from.y + n - 1 };
    const { min, max } = dimension.heightRange;
    if (floor.y < min || floor.y >= max) throw new Refusal(travelText.outOfWorld);
    for (const cell of [from, { ...floor, y: floor.y + 1 }]) requireReach(actor, cell, zoneText.toTravel);
    if (shaft.at(floor.y) !== "solid" && !mayChange(actor, floor)) throw new Refusal(zoneText.noFloor);
    for (let y = Math.max(from.y + 1, min); y <= floor.y + 2; y++) {
      if (shaft.at(y) !== "open") throw new Refusal(travelText.inTheWay({ ...from, y }));
    }
    // The global mask does not apply, or the player could be left with nothing to stand on.
    const options = { name: "up", mask: "air,water,flowing_water" };
    if (shaft.at(floor.y) !== "solid")
      await applyEdit(actor, fillEdit(dimension, boxShape(floor, floor), "glass", options), 1, { unmirrored: true });
    shaft.bring(actor, floor.y + 1);
  },
});
