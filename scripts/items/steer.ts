import { confirmPreview } from "../actions/preview";
import { flip } from "../commands/clipboard/flip";
import { nudge } from "../commands/clipboard/nudge";
import { rotate } from "../commands/clipboard/rotate";
import { invoke } from "../commands/command";
import { perform } from "../session/perform";
import type { Click } from "./clicks";

/** Does what a click with the wand stands for while a preview is pinned. */
export function steer({ actor, button }: Click): void {
  const isSneaking = actor.player?.isValid && actor.player.isSneaking;
  if (button === "hit") return isSneaking ? invoke(actor, flip, actor.levelFace("forward")) : invoke(actor, rotate, 90);
  return isSneaking ? perform(actor, confirmPreview) : invoke(actor, nudge, undefined, "me");
}
