import { findAuthor, requireSayOver } from "../../actions/replay";
import { journal } from "../../session/journal";
import { historyText } from "../../text/index";
import { command } from "../command";
import { optional, word } from "../parameters";

export const clearhistory = command({
  name: "clearhistory",
  group: "history",
  parameters: [optional(word("player"))],
  example: "",
  async run(actor, name) {
    const author = name === undefined ? actor.author : await findAuthor(actor, name);
    requireSayOver(actor, author);
    const keep = actor.rank !== "operator";
    actor.tell(historyText.cleared(author.name, await journal.clear(author, { keep }), keep));
  },
});
