import type { BlockPermutation } from "@minecraft/server";
import { specOf } from "../../blocks/block-spec";
import { anyStates, type NamedBlock } from "./named-block";
import type { Reader } from "./reader";

/** Reads the word `hand`, if it comes next. */
export function readHand(reader: Reader, hand: BlockPermutation | undefined): NamedBlock | undefined {
  if (!reader.read(/hand(?![a-z0-9_.:-])/y)) return undefined;
  if (!hand) throw reader.error("hand stands for the block in your hand. Hold a block first.", "hand");
  return anyStates(specOf(hand));
}
