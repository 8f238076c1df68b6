import { BRUSH_STRENGTHS, FOREST_KINDS, MAX_BRUSH_RADIUS, parseMask } from "../../../src/index";
import { existingNames } from "../../actions/blueprint-lists";
import { existingName } from "../../actions/blueprints";
import { clipboardOf } from "../../actions/clipboard";
import { patternOf } from "../../actions/fill";
import { withHandFixed } from "../../actions/hand";
import { BRUSH_KINDS, type BrushSettings, equipBrush, hasPattern, hasStrength } from "../../items/brush";
import type { Actor } from "../../session/actor";
import { Refusal } from "../../session/refusal";
import { brushText, generalText } from "../../text/index";
import { command } from "../command";
import { choice, decimal, mask, optional, pattern } from "../parameters";

const DEFAULT_RADIUS = 2;
const PLANTING_RADIUS = 8;

/** The text of a pattern as a kind of brush keeps it, after refusing one that it could not use. */
export function brushPattern(actor: Actor, kind: BrushSettings["kind"], paint: string): string {
  if (kind === "scatter") return existingNames(actor, paint).join(",");
  if (kind === "forest") {
    // Air stands for no pattern, as it does for the other brushes that have none.
    const trees = paint === "air" ? "mixed" : paint.toLowerCase();
    if (!FOREST_KINDS.some((each) => each === trees)) throw new Refusal(generalText.notAChoice(paint, FOREST_KINDS));
    return trees;
  }
  const text = withHandFixed(actor, paint);
  patternOf(actor, text, kind === "overlay");
  return text;
}

export const brushRadius = decimal("radius", 0, MAX_BRUSH_RADIUS, { initial: DEFAULT_RADIUS });

export const brushStrength = decimal("strength", BRUSH_STRENGTHS.least, BRUSH_STRENGTHS.most, { initial: 1 });

export const brush = command({
  name: "brush",
  group: "brush",
  parameters: [
    choice("kind", BRUSH_KINDS),
    optional(pattern),
    optional(brushRadius),
    optional(mask),
    optional(brushStrength),
  ],
  example: "sphere stone 3",
  timing: "setup",
  run(actor, kind, paint, radius, only, strength) {
    const settings: BrushSettings = {
      kind,
      radius: radius ?? (kind === "forest" || kind === "scatter" ? PLANTING_RADIUS : DEFAULT_RADIUS),
      mask: only,
      strength,
    };
    if (strength !== undefined && !hasStrength(kind)) throw new Refusal(brushText.lacks(kind, "strength"));
    if (only !== undefined) parseMask(only);
    if (hasPattern(kind)) settings.pattern = brushPattern(actor, kind, paint ?? "hand");
    else if (kind === "forest" || kind === "scatter")
      settings.pattern = brushPattern(actor, kind, paint ?? (kind === "forest" ? "mixed" : "#clipboard"));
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
