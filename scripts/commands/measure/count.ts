import { selectQuery } from "../../../src/index";
import { selectedShape } from "../../actions/select";
import { runQuery } from "../../actions/work";
import { selectionText } from "../../text/index";
import { command } from "../command";
import { mask } from "../parameters";

export const count = command({
  name: "count",
  group: "measure",
  needs: selectedShape,
  parameters: [mask],
  example: '"stone,dirt"',
  async run(actor, only) {
    const found = await runQuery(actor, selectQuery(actor.dimension, selectedShape(actor), only));
    actor.tell(selectionText.matches(found.size, only));
  },
});
