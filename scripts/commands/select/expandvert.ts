import { draftShape, withSize } from "../../actions/select";
import { Refusal } from "../../session/refusal";
import { refitted } from "../../session/selection";
import { selectionText } from "../../text/index";
import { command } from "../command";

export const expandvert = command({
  name: "expandvert",
  group: "select",
  needs: draftShape,
  parameters: [],
  example: "",
  timing: "setup",
  run(actor) {
    const [draft, { session }, heights] = [draftShape(actor), actor, actor.dimension.heightRange];
    if (session.selection.kind === "sphere") throw new Refusal(selectionText.sphereNotUpright);
    session.selection = refitted(session.selection, draft, ({ min, max }) => ({
      min: { ...min, y: heights.min },
      max: { ...max, y: heights.max - 1 },
    }));
    actor.tell(withSize(selectionText.expandedVertically, session.selection));
  },
});
