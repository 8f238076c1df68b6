import { findEdit, replay, requireSayOver } from "../../actions/replay";
import { journal } from "../../session/journal";
import { command } from "../command";
import { editId, force } from "../parameters";

export const restore = command({
  name: "restore",
  group: "history",
  parameters: [editId, force],
  example: "1",
  async run(actor, id, forced) {
    const { author, revertedBy = author } = await findEdit(id);
    // A builder cannot take back an operator's rollback.
    for (const whose of [author, revertedBy]) requireSayOver(actor, whose);
    await replay(actor, "restore", forced !== undefined, (options) => journal.restore(actor.author, id, options));
  },
});
