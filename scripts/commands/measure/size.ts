import { selectQuery } from "../../../src/index";
import { selectedShape } from "../../actions/select";
import { runQuery } from "../../actions/work";
import { setting } from "../../session/settings";
import { selectionText } from "../../text/index";
import { command } from "../command";

export const size = command({
  name: "size",
  group: "measure",
  needs: selectedShape,
  parameters: [],
  example: "",
  async run(actor) {
    const shape = selectedShape(actor);
    const unvisited = shape.isBox || shape.estimate > setting("limit");
    const { bounds, estimate } = unvisited ? shape : await runQuery(actor, selectQuery(actor.dimension, shape));
    actor.tell(selectionText.size(bounds, estimate, shape.isBox || !unvisited));
  },
});
