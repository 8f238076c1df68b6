import { MAX_BRUSH_RADIUS, parseMask } from "../../../src/index";
import { existingName } from "../../actions/blueprints";
import { clipboardOf } from "../../actions/clipboard";
import { patternOf } from "../../actions/fill";
import { withHandFixed } from "../../actions/hand";
import { BRUSH_KINDS, type BrushSettings, equipBrush, hasPattern } from "../../items/brush";
import type { Actor } from "../../session/actor";
import { Refusal } from "../../session/refusal";
import { generalText } from "../../text/index";
import { command } from "../command";
import { choice, decimal, mask, optional, pattern } from "../parameters";

const DEFAULT_RADIUS = 2;

/** The text of a pattern as a kind of brush keeps it, after refusing one that it could not use. */
export function brushPattern(actor: Actor, kind: BrushSettings["kind"], paint: string): string {
  const text = withHandFixed(actor, paint);
  patternOf(actor, text, kind === "overlay");
  return text;
}

export const brushRadius = decimal("radius", 0, MAX_BRUSH_RADIUS, { initial: DEFAULT_RADIUS });

export const brush = command({
  name: "brush",
  group: "brush",
  parameters: [choice("kind", BRUSH_KINDS), optional(pattern), optional(brushRadius), optional(mask)],
  example: "sphere stone 3",
  timing: "setup",
  run(actor, kind, paint, radius, only) {
    const settings: BrushSettings = { kind, radius: radius ?? DEFAULT_RADIUS, mask: only };
    if (only !== undefined) parseMask(only);
    if (hasPattern(kind)) settings.pattern = brushPattern(actor, kind, paint ?? "hand");
    else if (kind !== "blueprint") {
      // These have no pattern, so a quoted number in its place is the radius.
      if (radius === undefined && /^\d+(\.\d+)?$/.test(paint ?? "")) settings.radius = Number(paint);
      if (settings.radius > MAX_BRUSH_RADIUS) {
        throw new Refusal(generalText.outOfRange("radius", 0, MAX_BRUSH_RADIUS, settings.radius));
      }
    } else if (paint === undefined || paint === "#clipboard") clipboardOf(actor);
    else settings.pattern = existingName(paint);
    equipBrush(actor, settings);
  },
});
