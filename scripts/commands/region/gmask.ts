import { parseMask } from "../../../src/index";
import { editText } from "../../text/index";
import { command } from "../command";
import { mask, optional } from "../parameters";

export const gmask = command({
  name: "gmask",
  group: "region",
  parameters: [optional(mask)],
  example: "air",
  timing: "setup",
  run(actor, only) {
    actor.session.mask = only === undefined ? undefined : parseMask(only);
    actor.session.maskText = only;
    actor.tell(only === undefined ? editText.maskLifted : editText.maskSet(only));
  },
});
