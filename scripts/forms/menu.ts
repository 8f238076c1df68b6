import { previewHere } from "../actions/preview";
import type { Command } from "../commands/command";
import { cancel } from "../commands/history/cancel";
import { confirm } from "../commands/history/confirm";
import { history } from "../commands/history/history";
import { undo } from "../commands/history/undo";
import { gmask } from "../commands/region/gmask";
import { set } from "../commands/region/set";
import { walls } from "../commands/region/sides";
import { limits } from "../commands/start/limits";
import { selftest } from "../commands/start/selftest";
import { wand } from "../commands/start/wand";
import { playmode } from "../commands/zones/playmode";
import { zone } from "../commands/zones/zone";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { formText } from "../text/index";
import { backTo, offer } from "./buttons";
import { commandButton, runButton } from "./command-form";
import { buttonOf, type Page, pageButton } from "./group";
import { guideButton } from "./guide";
import { historyMenu } from "./history";
import { GROUP_ICONS, iconOf } from "./icons";
import { previewScreen } from "./preview";
import { settingsForm } from "./settings";
import { statusOf } from "./status";
import { playModeScreen, zonesMenu } from "./zones";

const PAGES: readonly Page[] = [
  { groups: ["region"], pages: [{ groups: ["shapes"] }] },
  { groups: ["land"], pages: [{ groups: ["around"] }] },
  { groups: ["select", "combine"], label: formText.selection, pages: [{ groups: ["measure"] }] },
  { groups: ["clipboard"] },
  { groups: ["brush"] },
];

/** What is not building. The operators' buttons come last, so that the others are in the same place for everyone. */
function moreMenu(actor: Actor, commands: readonly Command[], back: Action): Promise<void> {
  const here: Action = (who) => moreMenu(who, commands, back);
  const isOperator = actor.rank === "operator";
  return offer(actor, formText.more, statusOf(actor), [
    pageButton(commands, here, { groups: ["navigate"] }),
    commandButton(gmask),
    runButton(wand),
    guideButton(commands, here),
    { label: zone.label, icon: iconOf(zone), press: (who) => zonesMenu(who, here) },
    isOperator && { label: playmode.label, icon: iconOf(playmode), press: (who) => playModeScreen(who, here) },
    isOperator && { label: limits.label, icon: iconOf(limits), press: settingsForm },
    isOperator && runButton(selftest),
    backTo(back),
  ]);
}

/** Ten buttons, which are the same for everyone at all times. */
function mainMenu(actor: Actor, commands: readonly Command[]): Promise<void> {
  const here: Action = (who) => mainMenu(who, commands);
  return offer(actor, formText.title, statusOf(actor), [
    buttonOf(actor, set, here),
    buttonOf(actor, walls, here),
    ...PAGES.map((page) => pageButton(commands, here, page)),
    runButton(undo),
    { label: history.label, icon: iconOf(history), press: (who) => historyMenu(who, here) },
    { label: formText.more, icon: GROUP_ICONS.start, press: (who) => moreMenu(who, commands, here) },
  ]);
}

/** Opens the menu: at its top, or first at what waits for an answer, which is a large edit, a preview or long work. */
export function openMenu(actor: Actor, commands: readonly Command[]): Promise<void> {
  const { pending, preview, queue } = actor.session;
  const top: Action = (who) => mainMenu(who, commands);
  if (!pending && previewHere(actor)) return previewScreen(actor, top);
  if (!pending && !preview && queue.operations.size === 0 && queue.length === 0) return mainMenu(actor, commands);
  const { title, large, other } = formText.waiting;
  return offer(actor, title, pending ? large : other, [
    pending !== undefined && runButton(confirm),
    runButton(cancel),
    backTo(top),
  ]);
}
