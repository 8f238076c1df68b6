import { redrafted, withSize } from "../../actions/select";
import { hasPoints, SELECTION_KINDS } from "../../session/selection";
import { selectionText } from "../../text/index";
import { command } from "../command";
import { choice, optional } from "../parameters";

export const sel = command({
  name: "sel",
  group: "select",
  parameters: [optional(choice("shape", SELECTION_KINDS))],
  example: "sphere",
  timing: "setup",
  async run(actor, kind) {
    const { session } = actor;
    const { dimension, stack } = session.selection;
    if (kind && hasPoints(kind)) session.selection = { kind, dimension, stack };
    else if (kind) session.selection = await redrafted(actor, { ...session.selection, kind, points: undefined }, 1);
    actor.tell(withSize(selectionText.shape[session.selection.kind], session.selection));
  },
});
