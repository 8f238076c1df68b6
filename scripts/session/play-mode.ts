import { SavedRecords } from "../../src/index";

const records = new SavedRecords("strata:settings/");
let isOn = false;

/** Whether the world is in play mode, in which players have no editor. */
export function isPlayMode(): boolean {
  return isOn;
}

/** Reads whether the world is in play mode. The record is there only while it is, so even a damaged one counts. */
export function loadPlayMode(): void {
  isOn = records.text("playmode") !== undefined;
}

/** Switches play mode, and saves that in the world. */
export function savePlayMode(on: boolean): void {
  records.write({ playmode: on || undefined });
  isOn = on;
}
