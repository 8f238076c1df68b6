import { spotlight } from "../display/outlines";
import type { Actor } from "../session/actor";
import { zoneText } from "../text/index";
import { checkpoints } from "./reset";
import { requireReadableZones, type WorldZone, zones } from "./store";

const MOST_LINES = 20;
const MOST_SHOWN = 8;

function distanceTo({ dimension, location }: Actor, zone: WorldZone): number {
  if (!location || zone.dimension !== dimension.id) return 2 ** 31;
  const { min, max } = zone.bounds;
  const along = (axis: "x" | "z"): number => Math.max(min[axis] - location[axis], location[axis] - max[axis], 0);
  return Math.hypot(along("x"), along("z"));
}

/** The zones with a text in their name, nearest to an actor first. */
export function nearestZones(actor: Actor, part = ""): WorldZone[] {
  requireReadableZones();
  const [all, wanted] = [zones(), part.trim().toLowerCase()];
  return all
    .names()
    .filter((name) => name.includes(wanted))
    .map((name) => ({ zone: all.get(name)!, distance: distanceTo(actor, all.get(name)!) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ zone }) => zone);
}

/** Whether a zone has a state to be reset to. */
export function isSaved({ name }: WorldZone): boolean {
  return checkpoints.info(name) !== undefined;
}

/** Outlines and names the first few of some zones for a while. */
export function showZones({ player, session }: Actor, shown: readonly WorldZone[]): void {
  const places = shown.slice(0, MOST_SHOWN).flatMap((zone) =>
    zone.entries.slice(-MOST_SHOWN).map((entry) => ({
      ...entry,
      dimension: zone.dimension,
      name: zoneText.sign(zone),
    })),
  );
  if (player?.isValid) spotlight(player, session, places);
}

/** Lists the nearest zones, and shows them in the world. */
export function listZones(actor: Actor, part?: string): void {
  const found = nearestZones(actor, part);
  if (found.length === 0) return actor.tell(part === undefined ? zoneText.none : zoneText.unknown(part));
  actor.tell(zoneText.heading(found.length));
  for (const zone of found.slice(0, MOST_LINES)) actor.tell(zoneText.line(zone, isSaved(zone)));
  if (found.length > MOST_LINES) actor.tell(zoneText.more(found.length - MOST_LINES));
  showZones(actor, found);
}
