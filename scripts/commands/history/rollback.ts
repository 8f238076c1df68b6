import { findAuthor, replay, requireSayOver } from "../../actions/replay";
import { selectedShape } from "../../actions/select";
import { journal } from "../../session/journal";
import { command } from "../command";
import { choice, integer, optional, word } from "../parameters";

export const rollback = command({
  name: "rollback",
  group: "history",
  parameters: [
    word("player"),
    optional(integer("minutes", 1, 2 ** 31 - 1, { initial: 0, zeroOmits: true })),
    optional(choice("scope", ["all", "selection"])),
  ],
  example: "Alex 30 selection",
  async run(actor, name, minutes, scope) {
    const author = await findAuthor(actor, name);
    requireSayOver(actor, author);
    const since = minutes === undefined ? undefined : Date.now() - minutes * 60_000;
    const within = scope === "selection" ? { dimension: actor.dimension, shape: selectedShape(actor) } : undefined;
    await replay(actor, "rollback", false, (options) =>
      journal.revertAll(actor.author, author.id, { ...options, since, within }),
    );
  },
});
