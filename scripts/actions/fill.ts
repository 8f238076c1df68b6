import { BlockPermutation } from "@minecraft/server";
import {
  allMasks,
  fillEdit,
  type MaskLike,
  type MaskOptions,
  parsePattern,
  type Pattern,
  type Shape,
  type SpreadOptions,
} from "../../src/index";
import type { Actor } from "../session/actor";
import { blockOfItem } from "../session/inventory";
import { editText, plain } from "../text/index";
import { runEdit } from "./work";

/** Reads a pattern, in which `hand` and `#clipboard` are the actor's. An overlay's may be `tall`. */
export function patternOf(actor: Actor, text: string, tall = false, mask = actor.session.maskText): Pattern {
  const block = /hand/i.test(text) ? blockOfItem(actor.held) : undefined;
  const hand = block === undefined ? undefined : BlockPermutation.resolve(block);
  const onSpared = (cells: number): void => void (actor.noted.spared += cells);
  return parsePattern(text, { hand, onSpared, clipboard: actor.session.clipboard, tall, mask });
}

/** The options of an actor's edit: its name in the history, and their global mask along with any other. */
export function editOptions(actor: Actor, name: string, mask?: MaskLike): MaskOptions {
  return { name: plain(name, 120), mask: allMasks(mask, actor.session.mask) };
}

/** Fills a shape, as an edit with a name. */
export function fill(actor: Actor, name: string, shape: Shape, pattern: string, mask?: MaskLike): Promise<void> {
  const paint = patternOf(actor, pattern, false, typeof mask === "string" ? mask : undefined);
  return runEdit(actor, fillEdit(actor.dimension, shape, paint, editOptions(actor, name, mask)));
}

/** The options of an actor's edit that spreads, whose reply says if only its radius stopped it. */
export function spreadOptions(actor: Actor, name: string): SpreadOptions {
  return { ...editOptions(actor, name), onRadiusReached: () => void actor.noted.remarks.add(editText.radiusReached) };
}
