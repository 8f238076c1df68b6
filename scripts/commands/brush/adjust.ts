import { parseMask } from "../../../src/index";
import { carriedBrush, equipBrush, hasPattern, hasStrength } from "../../items/brush";
import { Refusal } from "../../session/refusal";
import { brushText } from "../../text/index";
import { command } from "../command";
import { mask, optional, pattern } from "../parameters";
import { brushPattern, brushRadius, brushStrength } from "./brush";

export const brushsize = command({
  name: "brushsize",
  group: "brush",
  needs: carriedBrush,
  parameters: [brushRadius],
  example: "5",
  timing: "setup",
  run(actor, radius) {
    const settings = carriedBrush(actor);
    if (settings.kind === "blueprint") throw new Refusal(brushText.lacks(settings.kind, "radius"));
    equipBrush(actor, { ...settings, radius });
  },
});

export const material = command({
  name: "material",
  group: "brush",
  needs: carriedBrush,
  parameters: [pattern],
  example: '"stone,andesite"',
  timing: "setup",
  run(actor, paint) {
    const settings = carriedBrush(actor);
    if (!hasPattern(settings.kind) && settings.kind !== "forest" && settings.kind !== "scatter")
      throw new Refusal(brushText.lacks(settings.kind, "material"));
    equipBrush(actor, { ...settings, pattern: brushPattern(actor, settings.kind, paint) });
  },
});

export const brushMask = command({
  name: "mask",
  group: "brush",
  needs: carriedBrush,
  parameters: [optional(mask)],
  example: "grass_block",
  timing: "setup",
  run(actor, only) {
    if (only !== undefined) parseMask(only);
    equipBrush(actor, { ...carriedBrush(actor), mask: only });
  },
});

export const brushstrength = command({
  name: "brushstrength",
  group: "brush",
  needs: carriedBrush,
  parameters: [brushStrength],
  example: "2",
  timing: "setup",
  run(actor, strength) {
    const settings = carriedBrush(actor);
    if (!hasStrength(settings.kind)) throw new Refusal(brushText.lacks(settings.kind, "strength"));
    equipBrush(actor, { ...settings, strength });
  },
});
