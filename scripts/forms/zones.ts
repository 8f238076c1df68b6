import type { Author } from "../../src/index";
import { selectedShape } from "../actions/select";
import { invoke } from "../commands/command";
import { playmode } from "../commands/zones/playmode";
import { zone as zoneCommand, type ZoneVerb } from "../commands/zones/zone";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { nameOf, playText, zoneText } from "../text/index";
import { existingZone, knownPlayers } from "../zones/manage";
import { isSaved, nearestZones, showZones } from "../zones/show";
import { ask } from "./ask";
import { backTo, type Button, offer, reopen, staying } from "./buttons";
import { textField } from "./fields";
import { iconOf, ICONS } from "./icons";

const ZONES_A_PAGE = 20;
const { menu } = zoneText;

function running(label: string, verb: ZoneVerb, name: string, player?: string): Button {
  return { label, press: (who) => invoke(who, zoneCommand, verb, name, player) };
}

function playerScreen(
  actor: Actor,
  verb: "allow" | "deny",
  name: string,
  players: readonly Author[],
  back: Action,
): Promise<void> {
  return offer(actor, menu[verb], players.length > 0 ? menu.who : menu.nobody, [
    ...players.map((player) => staying(back, running(nameOf(player), verb, name, player.name))),
    backTo(back),
  ]);
}

/** A button that warns before it does what cannot be undone. */
function warning(text: string, button: Button, back: Action): Button {
  return { label: button.label, press: (who) => offer(who, button.label, text, [backTo(back), button]) };
}

function zoneScreen(actor: Actor, name: string, back: Action): Promise<void> {
  const zone = existingZone(name);
  const here: Action = (who) => zoneScreen(who, name, back);
  const protection = zone.isProtected ? "unprotect" : "protect";
  const save = staying(here, running(menu.save, "save", name));
  const strangers = async (): Promise<Author[]> => (await knownPlayers()).filter(({ id }) => !zone.hasGuest(id));
  const managing: Button[] = [
    { label: menu.allow, press: async (who) => playerScreen(who, "allow", name, await strangers(), here) },
    { label: menu.deny, press: (who) => playerScreen(who, "deny", name, existingZone(name).guests, here) },
    staying(here, running(menu[protection], protection, name)),
    isSaved(zone) ? warning(menu.saveOver, save, here) : save,
    running(menu.reset, "reset", name),
    warning(menu.removeWarning, staying(back, running(menu.remove, "delete", name)), here),
  ];
  showZones(actor, [zone]);
  return offer(actor, name, zoneText.line(zone, isSaved(zone)), [
    { label: menu.show, press: (who) => showZones(who, [existingZone(name)]) },
    running(menu.select, "select", name),
    ...(actor.rank === "operator" ? managing : []),
    backTo(back),
  ]);
}

function createForm(actor: Actor, back: Action): Promise<void> {
  if (!actor.session.queue.busy) selectedShape(actor);
  return ask<[string | undefined]>(actor, {
    title: menu.create,
    fields: [textField(menu.name, menu.nameHint)],
    reply(who, name) {
      invoke(who, zoneCommand, "create", name ?? "", undefined);
      reopen(who, back);
    },
  });
}

/** Lists the zones, nearest first, each leading to what can be done with it. */
export function zonesMenu(actor: Actor, back: Action, page = 0): Promise<void> {
  const here: Action = (who) => zonesMenu(who, back, page);
  const all = nearestZones(actor);
  const listed = all.slice(page * ZONES_A_PAGE, (page + 1) * ZONES_A_PAGE).map((zone): Button => ({
    label: `${zone.name}\n${menu.brief(zone, isSaved(zone))}`,
    press: (who) => zoneScreen(who, zone.name, here),
  }));
  return offer(actor, zoneCommand.label, menu.body(all.length), [
    { label: menu.showAll, icon: ICONS.preview, press: (who) => showZones(who, nearestZones(who)) },
    actor.rank === "operator" && {
      label: menu.create,
      icon: iconOf(zoneCommand),
      press: (who) => createForm(who, here),
    },
    ...listed,
    all.length > (page + 1) * ZONES_A_PAGE && { label: menu.next, press: (who) => zonesMenu(who, here, page + 1) },
    backTo(back),
  ]);
}

/** Says what play mode does before it is turned on, since the menu then no longer opens. */
export function playModeScreen(actor: Actor, back: Action): Promise<void> {
  return offer(actor, playmode.label, playText.menu.body, [
    backTo(back),
    { label: playText.menu.turnOn, icon: iconOf(playmode), press: (who) => invoke(who, playmode, "on", undefined) },
  ]);
}
