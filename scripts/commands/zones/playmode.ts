import { eraseRecords, hasRecords, switchPlayMode } from "../../actions/play-mode";
import { offerToErase } from "../../forms/erase-offer";
import { Refusal } from "../../session/refusal";
import { playText } from "../../text/index";
import { command } from "../command";
import { choice, option } from "../parameters";

export const playmode = command({
  name: "playmode",
  group: "zones",
  parameters: [choice("switch", ["on", "off"]), option("records", ["erase"])],
  example: "off",
  timing: "setup",
  worksInPlayMode: true,
  async run(actor, state, erase) {
    actor.requireOperator(playText.toSwitch);
    if (erase && state === "off") throw new Refusal(playText.onlyOnErases);
    switchPlayMode(actor, state === "on");
    if (erase) return eraseRecords(actor);
    if (state === "off" || !(await hasRecords())) return;
    actor.tell(playText.offer);
    if (actor.player && !actor.listener) offerToErase(actor);
  },
});
