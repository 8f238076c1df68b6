import { type Block, GameMode, type Player, world } from "@minecraft/server";
import { mirrorBlockEdit } from "../../src/index";
import { editOptions } from "../actions/fill";
import { symmetryNear } from "../actions/symmetry";
import { applyEdit } from "../actions/work";
import { Actor } from "../session/actor";
import { guarded } from "../session/log";
import { perform } from "../session/perform";
import { sessionOf } from "../session/session";
import { setting } from "../session/settings";
import { editNames } from "../text/index";

function mirror({ player, block }: { player: Player; block: Block }): void {
  if (!player.isValid || !sessionOf(player.id).symmetry || player.getGameMode() !== GameMode.Creative) return;
  const [actor, cell] = [Actor.of(player), block.location];
  if (actor.rank === "visitor") return;
  perform(actor, async () => {
    const symmetry = symmetryNear(actor, { min: cell, max: cell });
    const edit =
      symmetry && mirrorBlockEdit(actor.dimension, cell, symmetry, editOptions(actor, editNames.mirroredHand));
    if (edit) await applyEdit(actor, edit, setting("limit"), { unmirrored: true, quiet: true });
  });
}

/** Mirrors each block that a player with symmetry places or breaks in creative mode, as an edit of theirs. */
export function mirrorHands(): void {
  for (const signal of [world.afterEvents.playerPlaceBlock, world.afterEvents.playerBreakBlock]) {
    signal.subscribe((event: { player: Player; block: Block }) =>
      guarded("Could not mirror a block", () => mirror(event)),
    );
  }
}
