import { faceOffset } from "../../../src/index";
import { adjustPreview, previewOf } from "../../actions/preview";
import { command } from "../command";
import { direction, distance, optional } from "../parameters";

export const nudge = command({
  name: "nudge",
  group: "clipboard",
  needs: previewOf,
  parameters: [optional(distance), direction],
  example: "2 up",
  run: (actor, n, way) =>
    adjustPreview(actor, (preview) => preview.shift(faceOffset(actor.face(way), n ?? preview.step))),
});
