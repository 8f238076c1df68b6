import type { Player } from "@minecraft/server";
import { SavedRecords } from "../../src/index";
import { rankOf } from "../session/access";
import { generalText } from "../text/index";
import { giveTools } from "./items";

/** Gives an operator the tools and a few words, unless they have had them in this world. */
export function welcome(player: Player): void {
  if (!player.isValid || rankOf(player) !== "operator") return;
  const records = new SavedRecords("strata:", player);
  if (records.keys().includes("welcomed")) return;
  records.write({ welcomed: true });
  const missing = giveTools(player);
  player.sendMessage(generalText.welcome);
  if (missing > 0) player.sendMessage(generalText.noRoom(missing));
}
