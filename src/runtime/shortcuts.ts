import { world } from "@minecraft/server";

/** The ways of saving work that can be switched off. None changes what an edit does or says, only what it costs. */
export const SHORTCUTS = [
  /** Sections above each other are written together. */
  "columns",
  /** Of a box, only the edge is read. What is inside is worked out when something needs it. */
  "wholeBoxes",
  /** A small box is read cell by cell all the same. */
  "smallBoxes",
  /** Cells of a few plain blocks are saved as those, and not as a structure. */
  "plainBlocks",
  /** A long filter is tried only on what a short one leaves. */
  "shortFilters",
  /** The game's volumes are kept for cells that are named again. */
  "keptVolumes",
  /** Of a long list, only the ends of its runs are read. */
  "runs",
  /** A fill paints over the holes that other fills will mend, or goes by a filter. */
  "widerFills",
  /** A few cells of a snapshot are copied into a small structure. */
  "copies",
] as const;
export type Shortcut = (typeof SHORTCUTS)[number];

/** The world's dynamic property that lists the shortcuts which are off, with spaces between. It is read once. */
const SHORTCUTS_OFF = "strata:shortcuts_off";

let off: readonly string[] | undefined;

/** Whether a shortcut may be taken. */
export function isOn(shortcut: Shortcut): boolean {
  return !(off ??= String(world.getDynamicProperty(SHORTCUTS_OFF) ?? "").split(" ")).includes(shortcut);
}
