import { adviceToRepair, sinceOf, withinOf } from "../../actions/hands";
import { findAuthor, replay, requireSayOver } from "../../actions/replay";
import { wordFor } from "../../session/authors";
import { journal } from "../../session/journal";
import { Refusal } from "../../session/refusal";
import { sessionOf } from "../../session/session";
import { command } from "../command";
import { minutesBack, scope, word } from "../parameters";

export const rollback = command({
  name: "rollback",
  group: "history",
  parameters: [word("player"), minutesBack, scope],
  example: "Alex 30 selection",
  async run(actor, name, minutes, where) {
    const [since, within] = [sinceOf(minutes), withinOf(actor, where)];
    const author = await findAuthor(actor, name).catch(async (error: unknown) => {
      const advice = error instanceof Refusal ? await adviceToRepair(actor, name, { since, within }) : "";
      throw advice ? new Refusal(`${(error as Refusal).message} ${advice}`) : error;
    });
    requireSayOver(actor, author);
    await sessionOf(author.id).drag?.stop();
    await replay(actor, "rollback", false, (options) =>
      journal.revertAll(actor.author, author.id, { ...options, since, within }),
    );
    const advice = await adviceToRepair(actor, wordFor(author), { since, within });
    if (advice) actor.tell(advice);
  },
});
