import { editText } from "../../text/index";
import { command } from "../command";
import { choice } from "../parameters";

export const symmetry = command({
  name: "symmetry",
  group: "region",
  parameters: [choice("mirror", ["x", "z", "both", "off"])],
  example: "off",
  timing: "setup",
  run(actor, axis) {
    const mirror = axis === "off" ? undefined : { axis, centre: actor.position(), dimension: actor.dimension.id };
    actor.session.symmetry = mirror;
    actor.tell(mirror ? editText.symmetryOn(mirror) : editText.symmetryOff);
  },
});
