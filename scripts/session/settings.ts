import {
  DamagedRecordError,
  DEFAULT_LOG_KILOBYTES,
  DEFAULT_TICK_BUDGET,
  MAX_EDIT_CELLS,
  SavedRecords,
  setTickBudget,
} from "../../src/index";
import { generalText } from "../text/index";
import { handLog, journal } from "./journal";
import { logFailure } from "./log";
import { Refusal } from "./refusal";

/** What operators can set: each setting's default and range. */
export const SETTINGS = {
  confirm: { initial: 2_000_000, least: 1, most: MAX_EDIT_CELLS },
  limit: { initial: MAX_EDIT_CELLS, least: 1, most: MAX_EDIT_CELLS },
  edits: { initial: journal.limits.editsPerAuthor, least: 1, most: 1000 },
  stored: { initial: journal.limits.storedCells, least: 1000, most: 256_000_000 },
  budget: { initial: DEFAULT_TICK_BUDGET, least: 1, most: 50 },
  log: { initial: DEFAULT_LOG_KILOBYTES, least: 0, most: 65_536 },
};

export type SettingName = keyof typeof SETTINGS;
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

type Choices = Partial<Record<SettingName, number>>;

const records = new SavedRecords("strata:settings/");
let chosen: Choices = {};

function fits(name: SettingName, value: number | undefined): value is number {
  return Number.isInteger(value) && value! >= SETTINGS[name].least && value! <= SETTINGS[name].most;
}

function readSaved(): Choices {
  try {
    return records.read<Choices>("world") ?? {};
  } catch (error) {
    if (!(error instanceof DamagedRecordError)) throw error;
    logFailure("The saved settings cannot be read, so the defaults apply", error);
    return {};
  }
}

function apply(choices: Choices): void {
  chosen = choices;
  journal.setLimits({ editsPerAuthor: setting("edits"), storedCells: chosenValue("stored") });
  setTickBudget(setting("budget"));
  handLog.setLimit(setting("log"));
}

function chosenValue(name: SettingName): number | undefined {
  const value = chosen[name];
  return fits(name, value) ? value : undefined;
}

/** A setting's present value. The library picks the default of `stored` to suit the device. */
export function setting(name: SettingName): number {
  return chosenValue(name) ?? (name === "stored" ? journal.limits.storedCells : SETTINGS[name].initial);
}

/** Puts the saved settings into effect. */
export function loadSettings(): void {
  apply(readSaved());
}

/** Changes a setting and saves it. Settings that a newer version saved are never overwritten. */
export function changeSetting(name: SettingName, value: number): void {
  const { least, most } = SETTINGS[name];
  if (!fits(name, value)) throw new Refusal(generalText.outOfRange(name, least, most, value));
  const choices = { ...readSaved(), [name]: value };
  records.write({ world: choices });
  apply(choices);
}
