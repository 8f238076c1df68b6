import { type Random } from "../support/random";

/** The pack's shortcuts, as docs/performance.md lists them. */
export const SHORTCUTS = [
  "columns",
  "wholeBoxes",
  "smallBoxes",
  "plainBlocks",
  "shortFilters",
  "keptVolumes",
  "runs",
  "widerFills",
  "copies",
];

/** The line that switches some shortcuts off, and the others on. */
export function switchedOff(shortcuts: string[]): string {
  return `@property strata:shortcuts_off ${shortcuts.join(" ") || "none"}`;
}

/** Draws the shortcuts that are off. The judge's boxes are small, so most sequences write even small boxes whole. */
export function drawShortcuts(random: Random): string[] {
  return SHORTCUTS.filter((shortcut) => random.chance(shortcut === "smallBoxes" ? 0.7 : 0.2));
}
