import { type Player, PlayerPermissionLevel } from "@minecraft/server";
import { zonesOfGuest } from "../zones/store";

/** The tag that lets a player who is not an operator edit. */
export const BUILDER_TAG = "strata.builder";

/** What someone may do, from the least up. A guest has no tag, and may edit in some zones. */
export const RANKS = ["visitor", "guest", "builder", "operator"] as const;
export type Rank = (typeof RANKS)[number];

/** What a player may do at this moment. */
export function rankOf(player: Player): Rank {
  if (player.playerPermissionLevel === PlayerPermissionLevel.Operator) return "operator";
  if (player.hasTag(BUILDER_TAG)) return "builder";
  return zonesOfGuest(player.id).size > 0 ? "guest" : "visitor";
}
