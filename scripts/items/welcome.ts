import { type Player, system } from "@minecraft/server";
import { SavedRecords } from "../../src/index";
import { rankOf } from "../session/access";
import { guarded } from "../session/log";
import { isPlayMode } from "../session/play-mode";
import { generalText } from "../text/index";
import { giveTools, TOOLS } from "./items";

const TICKS_BETWEEN_LOOKS = 20;

/** The players who could not edit when they joined, by id. */
const visitors = new Map<string, Player>();
let looking: number | undefined;

/** No event tells of a new tag or a new operator, so visitors are looked at for as long as there are any. */
function lookAtVisitors(): void {
  for (const [id, player] of visitors) {
    if (player.isValid && rankOf(player) === "visitor") continue;
    visitors.delete(id);
    guarded("Could not welcome a player", () => welcome(player));
  }
  if (visitors.size > 0) return;
  system.clearRun(looking!);
  looking = undefined;
}

/** Gives a player the wand, the menu and a few words as soon as they may edit, unless they have had them in this world. */
export function welcome(player: Player): void {
  if (!player.isValid || isPlayMode()) return;
  if (rankOf(player) === "visitor") {
    visitors.set(player.id, player);
    looking ??= system.runInterval(lookAtVisitors, TICKS_BETWEEN_LOOKS);
    return;
  }
  const records = new SavedRecords("strata:", player);
  if (records.keys().includes("welcomed")) return;
  records.write({ welcomed: true });
  const missing = giveTools(player, [TOOLS.wand, TOOLS.menu]);
  player.sendMessage(generalText.welcome);
  if (missing > 0) player.sendMessage(generalText.noRoom(missing));
}
