import { findEdit, replay, requireSayOver } from "../../actions/replay";
import { journal } from "../../session/journal";
import { historyText } from "../../text/index";
import { command } from "../command";
import { editId, force } from "../parameters";

export const revert = command({
  name: "revert",
  group: "history",
  parameters: [editId, force],
  example: "1",
  async run(actor, id, forced) {
    const edit = await findEdit(id);
    requireSayOver(actor, edit.author);
    const ifNothing = edit.state === "undone" || edit.state === "reverted" ? historyText.already(edit) : undefined;
    await replay(
      actor,
      "revert",
      forced !== undefined,
      (options) => journal.revert(actor.author, id, options),
      ifNothing,
    );
  },
});
