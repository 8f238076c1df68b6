import type { Command, Group } from "../commands/command";
import { watchOutlines } from "../display/outlines";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { Refusal } from "../session/refusal";
import { groupNames } from "../text/index";
import { backTo, type Button, offer } from "./buttons";
import { commandButton } from "./command-form";
import { GROUP_ICONS, iconOf } from "./icons";
import { ownScreenOf } from "./own-screens";
import { statusOf } from "./status";

/** The groups whose commands come in sequences. */
const SEQUENCES: readonly Group[] = ["select", "combine", "clipboard", "brush"];
/** After these the player wants to see the world, or has to go to the next corner. */
const CLOSING: readonly Command["name"][] = ["pos1", "pos2", "hpos1", "hpos2", "sel", "desel"];
/** These are on the main menu, under More, or on the preview's screen. */
const ELSEWHERE: readonly Command["name"][] = ["set", "walls", "gmask", "nudge"];

/** Most commands share their check, which takes long on a tall stack of shapes. */
const checked = new WeakMap<Actor, Map<Command["needs"], boolean>>();

function passes(actor: Actor, needs: Command["needs"]): boolean {
  try {
    needs?.(actor);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Whether an actor has what a command works on. */
function canRun(actor: Actor, { needs }: Command): boolean {
  const known = checked.get(actor) ?? checked.set(actor, new Map()).get(actor)!;
  return known.get(needs) ?? known.set(needs, passes(actor, needs)).get(needs)!;
}

/** A command's button on a screen. It is grey while the actor lacks what it works on, and pressing it says what. */
export function buttonOf(actor: Actor, target: Command, screen: Action): Button {
  const own = ownScreenOf(target);
  const stays = SEQUENCES.includes(target.group) && !CLOSING.includes(target.name);
  const button: Button = own
    ? { label: target.label, icon: iconOf(target), press: (who) => own(who, screen) }
    : commandButton(target, stays ? screen : undefined);
  return canRun(actor, target) ? button : { ...button, label: `§7${button.label}` };
}

/** A screen of commands. */
export interface Page {
  /** The first gives it its icon, and by default its label. */
  groups: readonly Group[];
  label?: string;
  /** The pages that open from it. */
  pages?: readonly Page[];
}

/** The button that opens a page, on which every button keeps its place. */
export function pageButton(all: readonly Command[], back: Action, { groups, label, pages = [] }: Page): Button {
  const title = label ?? groupNames[groups[0]];
  const commands = all.filter(({ group, name }) => groups.includes(group) && !ELSEWHERE.includes(name));
  function screen(actor: Actor): Promise<void> {
    if (groups.includes("clipboard")) actor.session.showFootprint();
    watchOutlines(actor.requirePlayer(), actor.session);
    return offer(actor, title, statusOf(actor), [
      ...commands.map((each) => buttonOf(actor, each, screen)),
      ...pages.map((page) => pageButton(all, screen, page)),
      backTo(back),
    ]);
  }
  return { label: title, icon: GROUP_ICONS[groups[0]], press: screen };
}
