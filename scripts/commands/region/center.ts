import type { Vector3 } from "@minecraft/server";
import { boxShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { Refusal } from "../../session/refusal";
import { editNames, selectionText } from "../../text/index";
import { command } from "../command";
import { pattern } from "../parameters";

export const center = command({
  name: "center",
  group: "region",
  needs: selectedShape,
  parameters: [pattern],
  example: "gold_block",
  edits: true,
  run(actor, paint) {
    const { bounds } = selectedShape(actor);
    if (!bounds) throw new Refusal(selectionText.none);
    const { min, max } = bounds;
    const middle = (round: (value: number) => number): Vector3 => ({
      x: round((min.x + max.x) / 2),
      y: round((min.y + max.y) / 2),
      z: round((min.z + max.z) / 2),
    });
    return fill(actor, editNames.centre(paint), boxShape(middle(Math.floor), middle(Math.ceil)), paint);
  },
});
