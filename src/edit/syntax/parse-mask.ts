import type { BlockFilter, BlockPermutation } from "@minecraft/server";
import { unsolidIds } from "../../blocks/block-groups";
import { onceLoaded } from "../../runtime/privilege";
import { BlockMask, type Test } from "../block-mask";
import { formulaTest } from "../formula/formula-test";
import { readFormula } from "../formula/parse-formula";
import { type CellTest, filterTest, functionTest } from "../given-masks";
import { readBlock } from "./block";
import { readHand } from "./hand";
import { blockTest, readTag } from "./mask-blocks";
import { readSlope } from "./read-slope";
import { MAX_SYNTAX_DEPTH, quoted, Reader } from "./reader";
import { readWildcardTest } from "./wildcard";

/** A mask, its text, a filter of the game's, or a function that is asked about each cell. */
export type MaskLike = BlockMask | string | BlockFilter | CellTest;

/** What the word `hand` in a mask stands for. */
export interface MaskContext {
  hand?: BlockPermutation;
}

/** Where in a mask the reader is: how many levels deep, and under how many `~`. */
interface Nesting extends MaskContext {
  depth: number;
  besides: number;
}

/** Each `~` makes six searches of every one under it. */
const MOST_BESIDES = 2;

const AIR: Test = { types: ["minecraft:air"] };

function chance(reader: Reader, percent: string): Test {
  if (Number(percent) >= 0 && Number(percent) <= 100) return { chance: Number(percent) / 100 };
  throw reader.error(`${quoted(percent)} is not a percentage from 0 to 100.`, percent);
}

function readAtom(reader: Reader, nesting: Nesting): Test {
  const deeper = { ...nesting, depth: nesting.depth + 1 };
  if (nesting.depth > MAX_SYNTAX_DEPTH)
    throw reader.error(`That mask is nested more than ${MAX_SYNTAX_DEPTH} levels deep.`);
  if (reader.take("!")) return { not: readAny(reader, deeper) };
  if (reader.take(">")) return { dy: -1, at: readAny(reader, deeper) };
  if (reader.take("<")) return { dy: 1, at: readAny(reader, deeper) };
  if (reader.take("~")) {
    if (++deeper.besides > MOST_BESIDES) throw reader.error(`~ can be nested only ${MOST_BESIDES} levels deep.`, "~");
    return { touching: readAny(reader, deeper) };
  }
  if (reader.take("(")) {
    const inner = readAll(reader, deeper);
    if (!reader.take(")")) throw reader.unexpected('")"');
    return inner;
  }
  if (reader.take("=")) return formulaTest(readFormula(reader, true));
  if (reader.take("##")) return readTag(reader);
  if (reader.take("#")) {
    const word = reader.word('"existing", "solid", "surface" or "slope"');
    if (word === "slope") return readSlope(reader);
    if (word === "existing") return { not: AIR };
    if (word === "solid") return { not: { types: onceLoaded("Looking up blocks", unsolidIds) } };
    if (word === "surface") return { all: [{ not: AIR }, { touching: AIR }] };
    throw reader.error(
      `Unknown mask ${quoted(`#${word}`)}. Did you mean #existing, #solid, #surface, #slope or a ##tag?`,
      word,
    );
  }
  if (reader.take("%")) return chance(reader, reader.word("a percentage"));
  const percent = reader.read(/[\d.]+(?=\s*%)/y);
  if (percent !== undefined) {
    const test = chance(reader, percent);
    reader.take("%");
    return test;
  }
  return readWildcardTest(reader) ?? blockTest(readHand(reader, nesting.hand) ?? readBlock(reader, "mask"));
}

function readAny(reader: Reader, nesting: Nesting): Test {
  const tests: Test[] = [];
  do tests.push(readAtom(reader, nesting));
  while (reader.take(","));
  // Plain types make one search between them.
  const types = tests.flatMap((test) => ("types" in test ? test.types : []));
  const any = [...(types.length > 0 ? [{ types }] : []), ...tests.filter((test) => !("types" in test))];
  return any.length === 1 ? any[0] : { any };
}

function readAll(reader: Reader, nesting: Nesting): Test {
  const all: Test[] = [];
  do all.push(readAny(reader, nesting));
  while (!reader.atEnd() && !reader.sees(")"));
  return all.length === 1 ? all[0] : { all };
}

/** Reads a mask such as `stone,dirt <air`. Throws a `BlockSyntaxError` that names the cause. */
export function parseMask(text: string, context?: MaskContext): BlockMask;
/** The form that `texts.map(parseMask)` takes. */
export function parseMask(text: string): BlockMask;
export function parseMask(text: string, context?: MaskContext): BlockMask {
  const reader = new Reader(text, "mask");
  const test = readAll(reader, { hand: context?.hand, depth: 0, besides: 0 });
  if (!reader.atEnd()) throw reader.unexpected("a block's name");
  return new BlockMask(test);
}

function testOf(mask: MaskLike): Test {
  if (mask instanceof BlockMask) return mask.test;
  if (typeof mask === "function") return functionTest(mask);
  return typeof mask === "object" ? filterTest(mask) : parseMask(mask).test;
}

/** The mask that matches where all the given ones do, or `undefined` if none is given. */
export function allMasks(...masks: (MaskLike | undefined)[]): BlockMask | undefined {
  const all = masks.flatMap((mask) => (mask === undefined || mask === null ? [] : [testOf(mask)]));
  return all.length > 0 ? new BlockMask({ all }) : undefined;
}
