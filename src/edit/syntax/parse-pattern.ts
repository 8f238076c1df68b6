import type { BlockPermutation } from "@minecraft/server";
import { type BlockSpec, specOf } from "../../blocks/block-spec";
import { partnerFace } from "../../blocks/supports";
import type { Clipboard } from "../clipboard/clipboard";
import { type Paint, Pattern } from "../pattern";
import { readBlock, shortName } from "./block";
import { quoted, Reader } from "./reader";

/** What the words `hand` and `#clipboard` in a pattern stand for. */
export interface PatternContext {
  hand?: BlockPermutation;
  clipboard?: Clipboard;
  /** Allows tall plants and doors, for an overlay, which gives them their upper halves. */
  tall?: boolean;
}

/** A pattern, its text, or one block. */
export type PatternLike = Pattern | string | BlockPermutation;

function wholeBlock(reader: Reader, spec: BlockSpec, tall = false): Paint {
  if (!partnerFace(spec) || (tall && partnerFace(spec) === "up")) return { spec };
  throw reader.error(
    `${shortName(spec.id)} is two blocks in one, and would break if filled in. Place one and stack it.`,
  );
}

function readPaint(reader: Reader, { hand, clipboard, tall }: PatternContext): Paint {
  if (reader.take("^")) return { retype: readBlock(reader) };
  if (reader.take("#")) {
    const word = reader.word('"clipboard"');
    if (word !== "clipboard")
      throw reader.error(`Unknown pattern ${quoted(`#${word}`)}. Did you mean #clipboard?`, word);
    if (!clipboard?.bounds) throw reader.error("#clipboard needs a clipboard. Copy something first.", word);
    return { clipboard };
  }
  if (!reader.read(/hand(?![a-z0-9_.:-])/y)) return wholeBlock(reader, readBlock(reader).spec, tall);
  if (!hand) throw reader.error("hand stands for the block in your hand. Hold a block first.", "hand");
  return wholeBlock(reader, specOf(hand), tall);
}

/** Reads a pattern such as `5%dirt,15%stone`. Throws a `BlockSyntaxError` that names the cause. */
export function parsePattern(text: string, context: PatternContext = {}): Pattern {
  const reader = new Reader(text, "pattern");
  const terms = [];
  do {
    const weight = Number(reader.read(/(\d+\.?\d*|\.\d+)(?=\s*%)/y) ?? NaN);
    if (weight > 1e9) throw reader.error("A weight can be at most 1000000000.");
    if (weight >= 0) reader.take("%");
    terms.push({ weight: weight >= 0 ? weight : 1, paint: readPaint(reader, context) });
  } while (reader.take(","));
  if (!reader.atEnd()) throw reader.unexpected("a comma between blocks");
  if (terms.every(({ weight }) => weight === 0))
    throw reader.error("Every weight is 0%. Give one block more than that.");
  return new Pattern(terms.filter(({ weight }) => weight > 0));
}

/** The pattern that an argument stands for. */
export function toPattern(pattern: PatternLike, context: PatternContext = {}): Pattern {
  if (pattern instanceof Pattern) return pattern;
  if (typeof pattern !== "object" || pattern === null) return parsePattern(pattern, context);
  return parsePattern("hand", { ...context, hand: pattern });
}
