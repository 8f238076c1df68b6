import { cutEdit } from "../../../src/index";
import { anchorOf, keepCopy } from "../../actions/clipboard";
import { editOptions } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { applyEdit, confirmingIfLarge } from "../../actions/work";
import { command } from "../command";
import { withEntities } from "../parameters";

export const cut = command({
  name: "cut",
  group: "clipboard",
  needs: selectedShape,
  parameters: [withEntities],
  example: "",
  edits: true,
  run(actor, include) {
    const shape = selectedShape(actor);
    const edit = cutEdit(actor.dimension, shape, anchorOf(actor, shape), {
      ...editOptions(actor, "cut"),
      entities: !!include,
    });
    return confirmingIfLarge(actor, async (who, maxCells) => {
      try {
        await applyEdit(who, edit, maxCells);
      } finally {
        keepCopy(who, edit.clipboard);
      }
    });
  },
});
