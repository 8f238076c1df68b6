import { copyQuery } from "../../../src/index";
import { anchorOf, keepCopy } from "../../actions/clipboard";
import { selectedShape } from "../../actions/select";
import { runQuery } from "../../actions/work";
import { Refusal } from "../../session/refusal";
import { clipboardText } from "../../text/index";
import { command } from "../command";
import { withEntities } from "../parameters";

export const copy = command({
  name: "copy",
  group: "clipboard",
  needs: selectedShape,
  parameters: [withEntities],
  example: "",
  async run(actor, include) {
    const shape = selectedShape(actor);
    const copied = await runQuery(
      actor,
      copyQuery(actor.dimension, shape, anchorOf(actor, shape), { entities: !!include }),
    );
    if (!keepCopy(actor, copied)) throw new Refusal(clipboardText.nothingCopied);
    actor.tell(clipboardText.copied(copied.cells));
  },
});
