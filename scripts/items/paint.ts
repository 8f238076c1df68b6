import { allMasks, type Brush } from "../../src/index";
import { editWithBlueprint, existingName } from "../actions/blueprints";
import { clipboardOf } from "../actions/clipboard";
import { patternOf } from "../actions/fill";
import { confirmingIfLarge } from "../actions/work";
import { Refusal } from "../session/refusal";
import { brushText } from "../text/index";
import { hasPattern, readBrush } from "./brush";
import type { Click } from "./clicks";
import { drag } from "./drag";

/** Paints with the brush that was clicked, for as long as its button is held. */
export function paint({ actor, item, cell, press }: Click): Promise<void> {
  const settings = readBrush(item);
  if (!settings) throw new Refusal(brushText.notSetUp);
  const { kind, pattern, radius } = settings;
  const [target, mask] = [cell ?? actor.target(), allMasks(settings.mask, actor.session.mask)];
  const dragWith = (brush: Brush): Promise<void> =>
    confirmingIfLarge(actor, (who, maxCells) => drag(who, brush, target, press, maxCells));
  if (kind === "smooth" || kind === "erase") return dragWith({ kind, radius, mask });
  if (hasPattern(kind)) {
    return dragWith({ kind, radius, mask, pattern: patternOf(actor, pattern ?? "", kind === "overlay") });
  }
  if (kind !== "blueprint") return dragWith({ kind, radius, surface: settings.mask, mask: actor.session.mask });
  if (pattern === undefined) return dragWith({ kind, mask, clipboard: clipboardOf(actor) });
  return editWithBlueprint(actor, existingName(pattern), (who, maxCells, clipboard) =>
    drag(who, { kind, mask, clipboard }, target, press, maxCells),
  );
}
