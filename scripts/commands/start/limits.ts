import { handLog } from "../../session/journal";
import { changeSetting, setting, SETTING_NAMES } from "../../session/settings";
import { generalText, settingsText } from "../../text/index";
import { command } from "../command";
import { choice, integer, optional } from "../parameters";

export const limits = command({
  name: "limits",
  group: "start",
  parameters: [optional(choice("setting", SETTING_NAMES)), optional(integer("value", 0, 2 ** 31 - 1))],
  example: "confirm 500000",
  timing: "setup",
  async run(actor, name, value) {
    actor.requireOperator(generalText.toChangeSettings);
    if (name !== undefined && value !== undefined) changeSetting(name, value);
    if (name === "log") await handLog.load();
    for (const each of name ? [name] : SETTING_NAMES) actor.tell(settingsText.line(each, setting(each)));
  },
});
