import type { Actor } from "../../session/actor";
import { Refusal } from "../../session/refusal";
import { zoneText } from "../../text/index";
import {
  allowGuest,
  createZone,
  deleteZone,
  denyGuest,
  existingZone,
  selectZone,
  setProtection,
} from "../../zones/manage";
import { resetZone, saveZone } from "../../zones/reset";
import { listZones } from "../../zones/show";
import type { WorldZone } from "../../zones/store";
import { command } from "../command";
import { choice, optional, word } from "../parameters";

const VERBS = ["create", "delete", "list", "select", "allow", "deny", "protect", "unprotect", "save", "reset"] as const;

/** What `/zone` can do. */
export type ZoneVerb = (typeof VERBS)[number];

const ON_A_ZONE = {
  delete: deleteZone,
  select: selectZone,
  allow: allowGuest,
  deny: denyGuest,
  protect: (actor: Actor, target: WorldZone): void => setProtection(actor, target, true),
  unprotect: (actor: Actor, target: WorldZone): void => setProtection(actor, target, false),
  save: saveZone,
  reset: resetZone,
};

export const zone = command({
  name: "zone",
  group: "zones",
  parameters: [choice("verb", VERBS), optional(word("name")), optional(word("player"))],
  example: "list",
  run(actor, verb, name, player) {
    if (verb !== "list" && verb !== "select") actor.requireOperator(zoneText.toManage);
    const takesPlayer = verb === "allow" || verb === "deny";
    if (player !== undefined && !takesPlayer) throw new Refusal(zoneText.takesNoPlayer);
    if (verb === "list") return listZones(actor, name);
    if (name === undefined) throw new Refusal(zoneText.needsName(verb));
    if (verb === "create") return createZone(actor, name);
    const target = existingZone(name);
    if (player === undefined && takesPlayer) throw new Refusal(zoneText.needsPlayer(verb, target.name));
    return ON_A_ZONE[verb](actor, target, player ?? "");
  },
});
