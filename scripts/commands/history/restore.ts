import { findEdit, replay, requireSayOver } from "../../actions/replay";
import { journal } from "../../session/journal";
import { historyText } from "../../text/index";
import { command } from "../command";
import { editId, force } from "../parameters";

export const restore = command({
  name: "restore",
  group: "history",
  parameters: [editId, force],
  example: "1",
  async run(actor, id, forced) {
    const edit = await findEdit(id);
    requireSayOver(actor, edit.author);
    const ifNothing = edit.state === "applied" ? historyText.already(edit) : undefined;
    await replay(
      actor,
      "restore",
      forced !== undefined,
      (options) => journal.restore(actor.author, id, options),
      ifNothing,
    );
  },
});
