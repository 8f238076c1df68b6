import { previewHere } from "../actions/preview";
import { brushsize } from "../commands/brush/adjust";
import { brush } from "../commands/brush/brush";
import { blueprint } from "../commands/clipboard/blueprint";
import { copy } from "../commands/clipboard/copy";
import { paste } from "../commands/clipboard/paste";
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
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { formText, groupNames, previewText } from "../text/index";
import { blueprintMenu } from "./blueprints";
import { brushForm } from "./brush";
import { type Button, offer } from "./buttons";
import { commandButton, runButton } from "./command-form";
import { canRun, greyed, groupButton } from "./group";
import { guideButton } from "./guide";
import { historyMenu } from "./history";
import { iconOf, ICONS } from "./icons";
import { previewScreen } from "./preview";
import { settingsForm } from "./settings";
import { brushSizeButton, clipboardButtons, moveButton } from "./shortcuts";
import { statusOf } from "./status";

/** The buttons for what the actor has at hand: work that waits, a preview, a selection, a clipboard and a brush. */
function leadingButtons(actor: Actor, here: Action): (Button | false)[] {
  const { pending, preview, queue } = actor.session;
  // A screen that opens again does so from the queue, which is then busy with nothing else.
  const isWorking = queue.operations.size > 0 || queue.length > 0;
  return [
    pending !== undefined && runButton(confirm),
    (pending !== undefined || preview !== undefined || isWorking) && runButton(cancel),
    !!previewHere(actor) && { label: previewText.title, icon: ICONS.preview, press: (who) => previewScreen(who, here) },
    ...(canRun(actor, set) ? [commandButton(set), commandButton(copy, here), moveButton(here)] : []),
    ...(canRun(actor, paste) ? clipboardButtons(here) : []),
    canRun(actor, brushsize) && brushSizeButton(),
  ];
}

function mainMenu(actor: Actor, commands: readonly Command[]): Promise<void> {
  const here: Action = (who) => mainMenu(who, commands);
  const group = (label: string, ...groups: Group[]): Button => groupButton(commands, here, label, groups);
  const opening = (target: Command, press: Action): Button => ({ label: target.label, icon: iconOf(target), press });
  const [isOperator, hasSelection] = [actor.rank === "operator", canRun(actor, set)];
  const onSelection = [group(formText.region, "region"), group(groupNames.inspect, "inspect")];
  return offer(actor, formText.title, statusOf(actor), [
    ...leadingButtons(actor, here),
    runButton(undo),
    runButton(redo),
    group(groupNames.select, "select", "combine"),
    ...(hasSelection ? onSelection : []),
    group(groupNames.around, "around"),
    group(groupNames.shapes, "shapes"),
    group(groupNames.clipboard, "clipboard"),
    opening(blueprint, (who) => blueprintMenu(who, here)),
    opening(brush, brushForm),
    group(formText.adjustBrush, "brush"),
    group(groupNames.navigate, "navigate"),
    commandButton(gmask),
    opening(history, (who) => historyMenu(who, here)),
    ...(hasSelection ? [] : [greyed(commandButton(set)), ...onSelection]),
    runButton(wand),
    guideButton(commands, here),
    isOperator && opening(limits, settingsForm),
    isOperator && runButton(selftest),
  ]);
}

/** Opens the menu: at its top, or at the preview if one is pinned and nothing waits to be confirmed. */
export function openMenu(actor: Actor, commands: readonly Command[]): Promise<void> {
  if (!previewHere(actor) || actor.session.pending) return mainMenu(actor, commands);
  return previewScreen(actor, (who) => mainMenu(who, commands));
}
