import type { Actor } from "../session/actor";
import { blockOfItem, hotbarBlocks } from "../session/inventory";
import { Refusal } from "../session/refusal";
import { generalText, shortId } from "../text/index";

const HAND = /(?<![\w:.#=-])hand(?![\w:.=-])/gi;

/**
 * A pattern or mask with the word `hand` replaced by the held block, so that it can be kept. Where the hand may hold a
 * tool instead, `orHotbar` lets the hotbar's first block stand in.
 */
export function withHandFixed(actor: Actor, text: string, orHotbar = true): string {
  return text.replace(HAND, () => {
    const block = blockOfItem(actor.held) ?? (orHotbar ? hotbarBlocks(actor.requirePlayer())[0] : undefined);
    if (block === undefined) throw new Refusal(orHotbar ? generalText.noBlockAtHand : generalText.noBlockInHand);
    return shortId(block);
  });
}
