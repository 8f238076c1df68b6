import { boxShape, selectQuery } from "../../../src/index";
import { draftShape, withSize } from "../../actions/select";
import { runQuery } from "../../actions/work";
import { Refusal } from "../../session/refusal";
import { selectionText } from "../../text/index";
import { command } from "../command";
import { mask, optional } from "../parameters";

export const trim = command({
  name: "trim",
  group: "select",
  needs: draftShape,
  parameters: [optional(mask)],
  example: '"#existing"',
  async run(actor, only = "#existing") {
    const { bounds } = await runQuery(actor, selectQuery(actor.dimension, draftShape(actor), only));
    if (!bounds) throw new Refusal(selectionText.nothingToTrimTo(only));
    const [{ session }, { min, max }] = [actor, bounds];
    const { dimension, stack } = session.selection;
    session.selection = { kind: "box", dimension, pos1: min, pos2: max, draft: boxShape(min, max), stack };
    actor.tell(withSize(selectionText.trimmed(bounds), session.selection));
  },
});
