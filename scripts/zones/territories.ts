import { protectZones, type Territory } from "../../src/index";
import { rankOf } from "../session/access";
import { defer } from "../session/defer";
import { guarded } from "../session/log";
import { zoneText } from "../text/index";
import { type WorldZone, zoneMap, zones, zonesOfGuest } from "./store";

const UNPROTECTED: Territory<WorldZone> = { key: "unprotected", has: (zone) => !zone?.isProtected };

/** Where a player who is no operator may change things: by hand, or as a builder. */
export function openTo(playerId: string): Territory<WorldZone> {
  if (zonesOfGuest(playerId).size === 0) return UNPROTECTED;
  return { key: `open ${playerId}`, has: (zone) => !zone?.isProtected || zone.hasGuest(playerId) };
}

/** Where a guest may use the editor. */
export function ownedBy(playerId: string): Territory<WorldZone> {
  return { key: `guest ${playerId}`, has: (zone) => zone?.hasGuest(playerId) === true };
}

/** Keeps hands and explosions off the protected zones. */
export function protect(): void {
  protectZones(zoneMap, {
    territoryOf: (player) => (zones().size === 0 || rankOf(player) === "operator" ? undefined : openTo(player.id)),
    explosions: () => (zones(), UNPROTECTED),
    onStopped: (player) =>
      defer(() =>
        guarded("Could not tell of a protected zone", () => {
          if (player.isValid) player.onScreenDisplay.setActionBar(zoneText.stopped);
        }),
      ),
  });
}
