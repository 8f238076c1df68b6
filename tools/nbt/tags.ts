// NBT, the binary format of both editions, as values. A long is a bigint, and the other numbers carry their type.

/** The code of each type in a file. */
export enum TagType {
  End,
  Byte,
  Short,
  Int,
  Long,
  Float,
  Double,
  ByteArray,
  String,
  List,
  Compound,
  IntArray,
  LongArray,
}

/** A number of any type but long. */
export class NumberTag {
  constructor(
    readonly type: TagType.Byte | TagType.Short | TagType.Int | TagType.Float | TagType.Double,
    readonly value: number,
  ) {}
}

/** A long list of ints, such as the cells of a structure, kept without an object for each. */
export class IntList {
  constructor(readonly values: Int32Array) {}
}

/** Tags by name. One that is `undefined` is not written. */
export interface Compound {
  [name: string]: Tag | undefined;
}

/** Any value. */
export type Tag = NumberTag | bigint | string | Uint8Array | Int32Array | BigInt64Array | IntList | Tag[] | Compound;

/** A byte, which is also how a boolean is stored. */
export const byte = (value: number | boolean): NumberTag => new NumberTag(TagType.Byte, Number(value));
/** A 16-bit integer. */
export const short = (value: number): NumberTag => new NumberTag(TagType.Short, value);
/** A 32-bit integer. */
export const int = (value: number): NumberTag => new NumberTag(TagType.Int, value);
/** A 32-bit float. */
export const float = (value: number): NumberTag => new NumberTag(TagType.Float, value);

/** The type under which a tag is written. */
export function typeOf(tag: Tag): TagType {
  if (tag instanceof NumberTag) return tag.type;
  if (typeof tag === "string") return TagType.String;
  if (typeof tag === "bigint") return TagType.Long;
  if (Array.isArray(tag) || tag instanceof IntList) return TagType.List;
  if (tag instanceof Uint8Array) return TagType.ByteArray;
  if (tag instanceof Int32Array) return TagType.IntArray;
  return tag instanceof BigInt64Array ? TagType.LongArray : TagType.Compound;
}

/** Tells a compound from the other tags. */
export function isCompound(tag: Tag | undefined): tag is Compound {
  return tag !== undefined && typeOf(tag) === TagType.Compound;
}

/** The numbers in a list or an int array. Any other tag has none. */
export function numbersIn(tag: Tag | undefined): ArrayLike<number> {
  if (tag instanceof IntList) return tag.values;
  if (tag instanceof Int32Array) return tag;
  return Array.isArray(tag) ? tag.flatMap((each) => (each instanceof NumberTag ? each.value : [])) : [];
}
