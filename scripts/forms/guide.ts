import type { Command } from "../commands/command";
import { guidePage, guideTopics } from "../commands/start/guide";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { about } from "../text/index";
import { backTo, type Button, offer } from "./buttons";
import { ICONS } from "./icons";

/** The button that opens the guide to some commands. */
export function guideButton(commands: readonly Command[], back: Action): Button {
  const [label] = about.guide;
  function guideMenu(actor: Actor): Promise<void> {
    const topics = [...guideTopics()].map(([topic, title]): Button => ({
      label: title,
      press: (who) => offer(who, title, guidePage(commands, topic).join("\n\n"), [backTo(guideMenu)]),
    }));
    return offer(actor, label, guidePage(commands).join("\n\n"), [...topics, backTo(back)]);
  }
  return { label, icon: ICONS.guide, press: guideMenu };
}
