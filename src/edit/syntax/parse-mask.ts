import { BlockMask, type Test } from "../block-mask";
import { readBlock } from "./block";
import { readSlope } from "./read-slope";
import { MAX_SYNTAX_DEPTH, quoted, Reader } from "./reader";

/** A mask, or its text. */
export type MaskLike = BlockMask | string;

const AIR: Test = { types: ["minecraft:air"] };

function chance(reader: Reader, percent: string): Test {
  if (Number(percent) >= 0 && Number(percent) <= 100) return { chance: Number(percent) / 100 };
  throw reader.error(`${quoted(percent)} is not a percentage from 0 to 100.`, percent);
}

function readAtom(reader: Reader, depth: number): Test {
  if (depth > MAX_SYNTAX_DEPTH) throw reader.error(`That mask is nested more than ${MAX_SYNTAX_DEPTH} levels deep.`);
  if (reader.take("!")) return { not: readAny(reader, depth + 1) };
  if (reader.take(">")) return { dy: -1, at: readAny(reader, depth + 1) };
  if (reader.take("<")) return { dy: 1, at: readAny(reader, depth + 1) };
  if (reader.take("(")) {
    const inner = readAll(reader, depth + 1);
    if (!reader.take(")")) throw reader.unexpected('")"');
    return inner;
  }
  if (reader.take("##")) return { tag: reader.word("a block tag") };
  if (reader.take("#")) {
    const word = reader.word('"existing" or "surface"');
    if (word === "slope") return readSlope(reader);
    if (word === "existing") return { not: AIR };
    if (word === "surface") return { all: [{ not: AIR }, { touching: AIR }] };
    throw reader.error(`Unknown mask ${quoted(`#${word}`)}. Did you mean #existing, #surface or a ##tag?`, word);
  }
  if (reader.take("%")) return chance(reader, reader.word("a percentage"));
  const percent = reader.read(/[\d.]+(?=\s*%)/y);
  if (percent !== undefined) {
    const test = chance(reader, percent);
    reader.take("%");
    return test;
  }
  const { spec, named } = readBlock(reader);
  return Object.keys(named).length > 0 ? { type: spec.id, states: named } : { types: [spec.id] };
}

function readAny(reader: Reader, depth: number): Test {
  const tests: Test[] = [];
  do tests.push(readAtom(reader, depth));
  while (reader.take(","));
  // Plain types make one search between them.
  const types = tests.flatMap((test) => ("types" in test ? test.types : []));
  const any = [...(types.length > 0 ? [{ types }] : []), ...tests.filter((test) => !("types" in test))];
  return any.length === 1 ? any[0] : { any };
}

function readAll(reader: Reader, depth: number): Test {
  const all: Test[] = [];
  do all.push(readAny(reader, depth));
  while (!reader.atEnd() && !reader.sees(")"));
  return all.length === 1 ? all[0] : { all };
}

/** Reads a mask such as `stone,dirt <air`. Throws a `BlockSyntaxError` that names the cause. */
export function parseMask(text: string): BlockMask {
  const reader = new Reader(text, "mask");
  const test = readAll(reader, 0);
  if (!reader.atEnd()) throw reader.unexpected("a block's name");
  return new BlockMask(test);
}

/** The mask that matches where all the given ones do, or `undefined` if none is given. */
export function allMasks(...masks: (MaskLike | undefined)[]): BlockMask | undefined {
  const given = masks.filter((mask) => mask !== undefined);
  const all = given.map((mask) => (mask instanceof BlockMask ? mask : parseMask(mask)).test);
  return all.length > 0 ? new BlockMask({ all }) : undefined;
}
