import { brush } from "../commands/brush/brush";
import { blueprint } from "../commands/clipboard/blueprint";
import type { Command, Group } from "../commands/command";
import { watchOutlines } from "../display/outlines";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { Refusal } from "../session/refusal";
import { backTo, type Button, offer } from "./buttons";
import { commandButton } from "./command-form";
import { GROUP_ICONS } from "./icons";
import { clipboardButtons, moveButton } from "./shortcuts";
import { statusOf } from "./status";

/** The groups whose commands come in sequences. */
const SEQUENCES: readonly Group[] = ["select", "combine", "clipboard", "brush"];
/** After these the player wants to see the world, or has to go to the next corner. */
const CLOSING: readonly Command["name"][] = ["paste", "pos1", "pos2", "hpos1", "hpos2", "sel", "desel"];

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
export function canRun(actor: Actor, { needs }: Command): boolean {
  const known = checked.get(actor) ?? checked.set(actor, new Map()).get(actor)!;
  return known.get(needs) ?? known.set(needs, passes(actor, needs)).get(needs)!;
}

/** A button that cannot do anything yet. Pressing it says what is missing. */
export function greyed(button: Button): Button {
  return { ...button, label: `§7${button.label}` };
}

function buttonsOf(target: Command, screen: Action): Button[] {
  const stays = SEQUENCES.includes(target.group) && !CLOSING.includes(target.name);
  const own = commandButton(target, stays ? screen : undefined);
  if (target.name === "move") return [moveButton(screen), own];
  return target.name === "paste" ? [...clipboardButtons(screen), own] : [own];
}

/** The button that opens a screen of the commands in some groups, with those that can run now first. */
export function groupButton(all: readonly Command[], back: Action, label: string, groups: Group[]): Button {
  const commands = all.filter((each) => groups.includes(each.group) && each !== blueprint && each !== brush);
  function screen(actor: Actor): Promise<void> {
    if (groups.includes("clipboard")) actor.session.showFootprint();
    watchOutlines(actor.requirePlayer(), actor.session);
    const ready = commands.filter((each) => canRun(actor, each));
    const rest = commands.filter((each) => !ready.includes(each));
    const buttons = (list: Command[]): Button[] => list.flatMap((each) => buttonsOf(each, screen));
    return offer(actor, label, statusOf(actor), [...buttons(ready), ...buttons(rest).map(greyed), backTo(back)]);
  }
  return { label, icon: GROUP_ICONS[groups[0]], press: screen };
}
