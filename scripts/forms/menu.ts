import { brush } from "../commands/brush/brush";
import { blueprint } from "../commands/clipboard/blueprint";
import type { Command, Group } from "../commands/command";
import { cancel } from "../commands/history/cancel";
import { confirm } from "../commands/history/confirm";
import { history } from "../commands/history/history";
import { redo, undo } from "../commands/history/undo";
import { gmask } from "../commands/region/gmask";
import { set } from "../commands/region/set";
import { limits } from "../commands/start/limits";
import { selftest } from "../commands/start/selftest";
import { wand } from "../commands/start/wand";
import { watchOutlines } from "../display/outlines";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { shapeOf } from "../session/selection";
import { formText, groupNames } from "../text/index";
import { blueprintMenu } from "./blueprints";
import { brushForm } from "./brush";
import { backTo, type Button, offer } from "./buttons";
import { commandButton, runButton } from "./command-form";
import { guideButton } from "./guide";
import { historyMenu } from "./history";
import { settingsForm } from "./settings";

function status({ session }: Actor): string {
  return formText.status(shapeOf(session.selection)?.bounds, session.clipboard?.bounds, session.mask !== undefined);
}

/** The button that opens a screen of the commands in some groups. */
function groupButton(all: readonly Command[], back: Action, label: string, groups: Group[]): Button {
  const commands = all.filter((each) => groups.includes(each.group) && each !== blueprint && each !== brush);
  const buttons = [...commands.map((each) => commandButton(each)), backTo(back)];
  return {
    label,
    press(actor) {
      if (groups.includes("clipboard")) actor.session.showFootprint();
      if (actor.player) watchOutlines(actor.player, actor.session);
      return offer(actor, label, status(actor), buttons);
    },
  };
}

/** The top of the menu. */
export function mainMenu(actor: Actor, commands: readonly Command[]): Promise<void> {
  const here: Action = (who) => mainMenu(who, commands);
  const group = (label: string, ...groups: Group[]): Button => groupButton(commands, here, label, groups);
  const { pending, queue } = actor.session;
  const isOperator = actor.rank === "operator";
  return offer(actor, formText.title, status(actor), [
    pending !== undefined && runButton(confirm),
    (pending !== undefined || queue.busy) && runButton(cancel),
    commandButton(set),
    runButton(undo),
    runButton(redo),
    group(groupNames.select, "select", "combine"),
    group(formText.region, "region"),
    group(groupNames.around, "around"),
    group(groupNames.shapes, "shapes"),
    group(groupNames.clipboard, "clipboard"),
    { label: blueprint.label, press: (who) => blueprintMenu(who, here) },
    { label: brush.label, press: brushForm },
    group(formText.adjustBrush, "brush"),
    group(groupNames.navigate, "navigate"),
    commandButton(gmask),
    group(groupNames.inspect, "inspect"),
    { label: history.label, press: (who) => historyMenu(who, here) },
    runButton(wand),
    guideButton(commands, here),
    isOperator && { label: limits.label, press: settingsForm },
    isOperator && runButton(selftest),
  ]);
}
