import type { BlockPermutation } from "@minecraft/server";
import { specOf } from "../../blocks/block-spec";
import { FACES } from "../../geometry/face";
import type { Clipboard } from "../clipboard/clipboard";
import { type Paint, Pattern } from "../pattern";
import { inPatches } from "../patterns/noise";
import { atRandom, gradient } from "../patterns/spreads";
import { readBlock } from "./block";
import { readHand } from "./hand";
import type { NamedBlock } from "./named-block";
import { blockPaint, randomStates, readChange, wholeBlock } from "./pattern-blocks";
import { quoted, Reader } from "./reader";

/** What the words `hand` and `#clipboard` in a pattern stand for, and who hears of the blocks that it spares. */
export interface PatternContext {
  hand?: BlockPermutation;
  clipboard?: Clipboard;
  /** The text of the edit's mask, whose wildcards say what the stars of `^spruce_*` stand for. */
  mask?: string;
  /** Allows tall plants and doors, for an overlay, which gives them their upper halves. */
  tall?: boolean;
  /** Called while an edit is planned, with each number of blocks that `^` leaves alone to keep their contents. */
  onSpared?(cells: number): void;
}

/** A pattern, its text, or one block. */
export type PatternLike = Pattern | string | BlockPermutation;

/** An entry of a list, and the share that it was given. */
interface Entry {
  share?: number;
  paint: Paint;
}

/** Each list inside another sorts its cells once more. */
const MOST_NESTED_LISTS = 3;
/** The most forms that the `*` entries of a pattern may have between them. */
const MOST_FORMS = 256;
const PATCH_SIZES = { least: 2, most: 256 };

/**
 * Gives each entry its weight. Entries with no share split what is left of 100, and a lone share leaves the rest of
 * the cells alone. Otherwise shares are only weights, and need not add up to 100.
 */
function weighed(entries: readonly Entry[]): { weights: number[]; parts: Paint[] } {
  const given = entries.reduce((sum, { share = 0 }) => sum + share, 0);
  const isLone = entries.length === 1 && given > 0 && given < 100;
  const all: readonly Entry[] = isLone ? [...entries, { paint: { keep: true } }] : entries;
  const unshared = all.filter(({ share }) => share === undefined).length;
  const rest = given < 100 ? (100 - given) / unshared : 1;
  const kept = all.filter(({ share }) => share !== 0);
  return { weights: kept.map(({ share }) => share ?? rest), parts: kept.map(({ paint }) => paint) };
}

class PatternParser {
  private depth = 0;
  private formsLeft = MOST_FORMS;

  constructor(
    private readonly reader: Reader,
    private readonly context: PatternContext,
  ) {}

  readPattern(): Paint {
    const { weights, parts } = weighed(this.readList());
    if (!this.reader.atEnd()) throw this.reader.unexpected("a comma between blocks");
    return parts.length === 1 ? parts[0] : { spread: atRandom(weights), parts };
  }

  private readList(): Entry[] {
    const { reader } = this;
    const entries: Entry[] = [];
    do {
      const digits = reader.read(/(\d+\.?\d*|\.\d+)(?=\s*%)/y);
      if (Number(digits) > 1e9) throw reader.error("A weight can be at most 1000000000.");
      if (digits) reader.take("%");
      entries.push({ share: digits ? Number(digits) : undefined, paint: this.readPaint() });
    } while (reader.take(","));
    if (entries.some(({ share }) => share !== 0)) return entries;
    throw reader.error("Every weight is 0%. Give one block more than that.");
  }

  private readPaint(): Paint {
    const { reader, context } = this;
    const hand = (): NamedBlock | undefined => readHand(reader, context.hand);
    if (reader.take("^")) return readChange(reader, hand, context.mask);
    const wildcard = reader.read(/([a-z][\w:]*\*|\*_)[\w*]*/y);
    if (wildcard) throw reader.error(`A wildcard in a pattern needs ^ before it: ${quoted(`^${wildcard}`)}.`, wildcard);
    if (reader.take("#")) return this.readSpecial();
    if (!reader.take("*")) return blockPaint(reader, hand() ?? readBlock(reader, "pattern"), context.tall);
    const forms = randomStates(reader, hand() ?? readBlock(reader, "pattern"), this.formsLeft);
    this.formsLeft -= forms.parts.length;
    return forms;
  }

  private readSpecial(): Paint {
    const { reader, context } = this;
    const word = reader.word('"clipboard", "gradient" or "noise"');
    if (word === "gradient") return this.readGradient();
    if (word === "noise") return this.readNoise();
    if (word !== "clipboard") {
      throw reader.error(`Unknown pattern ${quoted(`#${word}`)}. Did you mean #clipboard, #gradient or #noise?`, word);
    }
    if (!context.clipboard?.bounds) throw reader.error("#clipboard needs a clipboard. Copy something first.", word);
    return { clipboard: context.clipboard };
  }

  private readGradient(): Paint {
    const example = "as in #gradient[up][stone,calcite]";
    const towards = this.readSetting(`a fixed direction, ${example}`, (word) =>
      FACES.find((face) => face === word || face[0] === word),
    );
    const entries = this.readInnerList(example);
    if (entries.some(({ share }) => share !== undefined)) {
      throw this.reader.error("A gradient takes no shares. To widen a block's band, name it twice.", "]");
    }
    return { spread: gradient(towards, entries.length), parts: entries.map(({ paint }) => paint) };
  }

  private readNoise(): Paint {
    const [example, { least, most }] = ["as in #noise[8][stone,andesite]", PATCH_SIZES];
    const size = this.readSetting(`a size from ${least} to ${most}, ${example}`, (word) =>
      Number(word) >= least && Number(word) <= most ? Number(word) : undefined,
    );
    const { weights, parts } = weighed(this.readInnerList(example));
    return { spread: inPatches(size, weights), parts };
  }

  /** Reads one word in brackets. */
  private readSetting<T>(expected: string, meaning: (word: string) => T | undefined): T {
    const { reader } = this;
    if (!reader.take("[")) throw reader.unexpected(`"[" and ${expected},`);
    const word = reader.word(`${expected},`);
    const value = meaning(word);
    if (value === undefined) throw reader.error(`${quoted(word)} is not ${expected}.`, word);
    if (!reader.take("]")) throw reader.unexpected('"]"');
    return value;
  }

  private readInnerList(example: string): Entry[] {
    const { reader } = this;
    if (!reader.take("[")) throw reader.unexpected(`"[" and some blocks, ${example},`);
    if (++this.depth > MOST_NESTED_LISTS) {
      throw reader.error(`That pattern is nested more than ${MOST_NESTED_LISTS} levels deep.`, "[");
    }
    const entries = this.readList();
    if (!reader.take("]")) throw reader.unexpected('"," or "]"');
    this.depth--;
    return entries;
  }
}

/** Reads a pattern such as `5%dirt,stone`. Throws a `BlockSyntaxError` that names the cause. */
export function parsePattern(text: string, context?: PatternContext): Pattern {
  context ??= {};
  return new Pattern(new PatternParser(new Reader(text, "pattern"), context).readPattern(), context.onSpared);
}

/** The pattern that an argument stands for. A permutation is taken exactly as it is. */
export function toPattern(pattern: PatternLike, context: PatternContext = {}): Pattern {
  if (pattern instanceof Pattern) return pattern;
  if (typeof pattern !== "object" || pattern === null) return parsePattern(pattern, context);
  return new Pattern(wholeBlock(new Reader(pattern.type.id, "pattern"), specOf(pattern), context));
}
