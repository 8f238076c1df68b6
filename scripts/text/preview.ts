import type { BoundingBox, Turn } from "../../src/index";
import { capital, dimensionName, place, span } from "./format";

function turned({ quarters, mirrored }: Turn): string {
  return (mirrored ? ", flipped" : "") + (quarters > 0 ? `, turned by ${90 * quarters}` : "");
}

/** Messages and buttons of the pinned preview. */
export const previewText = {
  none: "No preview is pinned. Run /paste preview, or choose Move in the menu.",
  elsewhere: (dimension: string): string => `Your preview is in ${dimensionName(dimension)}. Go there, or run /cancel.`,
  outlining: "outlining",
  onlyAir: "The selection holds only air, so there is nothing to move.",
  lies: ({ kind, bounds, turn }: { kind: string; bounds: BoundingBox; turn: Turn }): string =>
    `${capital(kind)} preview: ${span(bounds)} from ${place(bounds.min)}${turned(turn)}.`,
  howTo: (inForm: boolean): string =>
    " With the wand, use pushes it the way you look, and a hit turns it. While you sneak, use places it and a hit flips it." +
    (inForm ? "" : " Or run /nudge, /rotate and /flip, and then /confirm or /cancel."),
  dropped: "Dropped the preview. Nothing was changed.",
  movesUpright: "A move stays upright. To turn a build over, run /cut and then /flip up.",
  turnedUnderMask: "A turned move could lose the blocks that your global mask stops. Run /gmask alone to lift it.",
  entitiesStay: "Entities go along only in quarter turns. Leave them behind, or cut and paste.",
  title: "Preview",
  ways: { forward: "Away", back: "Nearer", left: "Left", right: "Right", up: "Up", down: "Down" },
  standOn: "Stand it where I look",
  step: (blocks: number): string => `Step: ${blocks}`,
  air: (isLeftOut: boolean): string => `Air: ${isLeftOut ? "left out" : "included"}`,
  entities: (areTaken: boolean): string => `Entities: ${areTaken ? "taken along" : "left behind"}`,
};
