import { toCell } from "../../../src/index";
import { runSelfTest } from "../../selftest/index";
import { generalText } from "../../text/index";
import { command } from "../command";
import { position } from "../parameters";

/** The console stands nowhere, so its test takes place above the highest land. */
const SKY = { x: 0, y: 272, z: 0 };

export const selftest = command({
  name: "selftest",
  group: "start",
  parameters: [position],
  example: "",
  async run(actor, at) {
    actor.requireOperator(generalText.toSelfTest);
    const near = at ? toCell(at) : (actor.location ?? SKY);
    actor.tell(generalText.selfTestStarted);
    for (const line of await runSelfTest(actor.dimension, near, actor.player)) actor.tell(line);
  },
});
