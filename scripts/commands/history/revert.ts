import { findEdit, replay, requireSayOver } from "../../actions/replay";
import { journal } from "../../session/journal";
import { command } from "../command";
import { editId, force } from "../parameters";

export const revert = command({
  name: "revert",
  group: "history",
  parameters: [editId, force],
  example: "1",
  async run(actor, id, forced) {
    requireSayOver(actor, (await findEdit(id)).author);
    await replay(actor, "revert", forced !== undefined, (options) => journal.revert(actor.author, id, options));
  },
});
