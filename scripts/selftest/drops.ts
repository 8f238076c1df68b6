import { world } from "@minecraft/server";
import { retrying } from "./retry";

/** Makes a write of the self-test's own, in which a door may break, without dropping it. */
export function withoutDrops<T>(write: () => T): T {
  const rules = world.gameRules;
  if (!rules.doTileDrops) return write();
  rules.doTileDrops = false;
  try {
    return write();
  } finally {
    retrying(() => (rules.doTileDrops = true));
  }
}
