import { tellPast } from "../actions/inspect";
import { previewHere } from "../actions/preview";
import { jumpTo } from "../actions/travel";
import { invoke } from "../commands/command";
import { redo, undo } from "../commands/history/undo";
import { strata } from "../commands/index";
import { thru } from "../commands/navigate/thru";
import { hpos1, hpos2, pos1, pos2 } from "../commands/select/pos";
import { brushSizes } from "../forms/brush";
import { perform } from "../session/perform";
import type { Click } from "./clicks";
import { TOOLS } from "./items";
import { paint } from "./paint";
import { steer } from "./steer";

/** Does what a click with a tool stands for. A click that reached no block goes by the line of sight. */
export function useTool(click: Click): void {
  const { actor, button, item, cell } = click;
  switch (item.typeId) {
    case TOOLS.wand:
      if (previewHere(actor)) return steer(click);
      return cell
        ? invoke(actor, button === "hit" ? pos1 : pos2, cell)
        : invoke(actor, button === "hit" ? hpos1 : hpos2);
    case TOOLS.brush:
      return button === "hit" ? perform(actor, brushSizes, "now") : perform(actor, () => paint(click));
    case TOOLS.navigator:
      return button === "hit" ? invoke(actor, thru) : perform(actor, () => jumpTo(actor, cell), "now");
    case TOOLS.inspector:
      return perform(actor, () => tellPast(actor, cell, click.front), "now");
    case TOOLS.menu:
      return invoke(actor, strata);
    case TOOLS.undo:
      return invoke(actor, undo, 1, undefined);
    case TOOLS.redo:
      return invoke(actor, redo, 1, undefined);
  }
}
