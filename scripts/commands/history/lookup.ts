import { around, changesBy, lookUp, sinceOf, summaryLines, USUAL_RADIUS } from "../../actions/hands";
import { handText } from "../../text/index";
import { command } from "../command";
import { integer, minutesBack, optional, word } from "../parameters";

export const lookup = command({
  name: "lookup",
  group: "history",
  parameters: [
    optional(word("player")),
    minutesBack,
    optional(integer("radius", 1, 30_000_000, { initial: USUAL_RADIUS })),
  ],
  example: '"#everyone" 60 100',
  timing: "now",
  async run(actor, name, minutes, radius) {
    const within = around(actor, radius ?? USUAL_RADIUS);
    const found = await lookUp(actor, { ...(await changesBy(name)), since: sinceOf(minutes), within });
    if (found.length === 0) actor.tell(handText.nothingNear(within && (radius ?? USUAL_RADIUS)));
    for (const line of summaryLines(actor, found)) actor.tell(line);
  },
});
