import { changesBy, repairWork, sinceOf, withinOf } from "../../actions/hands";
import { handText } from "../../text/index";
import { command } from "../command";
import { minutesBack, scope, word } from "../parameters";

export const repair = command({
  name: "repair",
  group: "history",
  parameters: [word("player"), minutesBack, scope],
  example: "Alex 30 selection",
  async run(actor, name, minutes, where) {
    actor.requireOperator(handText.toRepair);
    const limits = { since: sinceOf(minutes), within: withinOf(actor, where) };
    await repairWork(actor, name, { ...(await changesBy(name)), ...limits });
  },
});
