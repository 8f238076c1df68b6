import { invoke } from "../commands/command";
import { limits } from "../commands/start/limits";
import type { Actor } from "../session/actor";
import { setting, SETTING_NAMES, type SettingName, SETTINGS } from "../session/settings";
import { formText, generalText, settingsText } from "../text/index";
import { ask } from "./ask";
import { dropdown, type Field } from "./fields";

/** Round values to choose from. A slider cannot cover ranges this wide. */
const STEPS = [1, 2, 5, 10, 20, 30, 50, 100, 200, 500].concat(
  [1e3, 1e4, 1e5, 1e6, 1e7, 1e8].flatMap((power) => [power, 2 * power, 5 * power]),
);

/** It starts at the present value, whatever this player answered last. */
function settingField(name: SettingName): Field<number> {
  const { least, most, initial } = SETTINGS[name];
  const steps = [
    initial,
    most,
    ...(least === 0 ? [0] : []),
    ...STEPS.filter((step) => step >= Math.max(least, most / 20_000) && step <= most),
  ];
  const values = [...new Set([setting(name), ...steps])].sort((a, b) => a - b);
  const field = dropdown(
    settingsText.labels[name],
    values.map((value) => ({ label: formText.number(value), value })),
  );
  return { add: (form) => field.add(form, setting(name)) };
}

/** The operators' settings. Only those that the player changes are saved. */
export function settingsForm(actor: Actor): Promise<void> {
  actor.requireOperator(generalText.toChangeSettings);
  const shown = SETTING_NAMES.map(setting);
  return ask<number[]>(actor, {
    title: limits.label,
    fields: SETTING_NAMES.map(settingField),
    reply(replier, ...values) {
      const changed = [...values.keys()].filter((index) => values[index] !== shown[index]);
      for (const index of changed) invoke(replier, limits, SETTING_NAMES[index], values[index]);
      if (changed.length === 0) replier.tell(formText.unchanged);
    },
  });
}
