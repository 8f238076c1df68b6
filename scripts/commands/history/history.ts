import { listedAuthor, MOST_LINES, tellEdits } from "../../actions/list-edits";
import { findAuthor } from "../../actions/replay";
import { loadedJournal } from "../../session/journal";
import { historyText } from "../../text/index";
import { command } from "../command";
import { optional, word } from "../parameters";

export const history = command({
  name: "history",
  group: "history",
  parameters: [optional(word("player"))],
  example: "Alex",
  timing: "now",
  async run(actor, name) {
    const author = listedAuthor(actor, name === undefined ? undefined : await findAuthor(actor, name));
    const journal = await loadedJournal();
    const total = journal.size(author?.id, { whole: true });
    if (total === 0) actor.tell(name === undefined ? historyText.empty : historyText.unknownAuthor(name));
    tellEdits(actor, journal.list(author?.id, { all: true, whole: true, limit: MOST_LINES }), total);
  },
});
