import { distributionQuery } from "../../../src/index";
import { selectedShape } from "../../actions/select";
import { runQuery } from "../../actions/work";
import { selectionText } from "../../text/index";
import { command } from "../command";

const MOST_LINES = 40;

export const distr = command({
  name: "distr",
  group: "measure",
  needs: selectedShape,
  parameters: [],
  example: "",
  async run(actor) {
    const types = [...(await runQuery(actor, distributionQuery(actor.dimension, selectedShape(actor))))];
    const total = types.reduce((sum, [, cells]) => sum + cells, 0);
    actor.tell(selectionText.total(total, types.length));
    for (const [id, cells] of types.slice(0, MOST_LINES)) actor.tell(selectionText.share(id, cells, total));
    if (types.length > MOST_LINES) actor.tell(selectionText.moreTypes(types.length - MOST_LINES));
  },
});
