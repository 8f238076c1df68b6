import { InputError } from "../input-error";
import { type Compound, IntList, NumberTag, type Tag, TagType } from "./tags";

/** Java writes big-endian numbers and its own variant of UTF-8. Bedrock writes little-endian ones and plain UTF-8. */
export type Edition = "java" | "bedrock";

/** How deep lists and compounds may lie in each other, which is also Java Edition's limit. */
export const MOST_DEPTH = 512;
/** How many tags a file may have. The numbers in an array or a long list of ints count as one. */
const MOST_TAGS = 10_000_000;
const LONG_LIST = 16;

/**
 * Reads uncompressed NBT. Every length is checked against what is left before anything is allocated for it. A fault is
 * an {@link InputError} whose message is a clause, such as "it is cut short".
 */
export function readNbt(bytes: Uint8Array, edition: Edition): Compound {
  return new Reader(bytes, edition === "bedrock").root();
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Java writes the two halves of a surrogate pair as three bytes each, and zero as two bytes. */
function javaText(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  if (!text.includes("\uFFFD")) return text;
  let result = "";
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at++];
    const more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : lead >= 0xc0 ? 1 : 0;
    let code = more === 0 ? lead : lead & (0x3f >> more);
    for (let count = 0; count < more; count++) code = (code << 6) | (bytes[at++] & 0x3f);
    result += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return result;
}

class Reader {
  private readonly view: DataView;
  private offset = 0;
  private tags = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly little: boolean,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  root(): Compound {
    if (this.type() !== TagType.Compound) throw new InputError("it does not start with a compound tag");
    this.text();
    return this.compound(1);
  }

  /** Passes over some bytes, and returns where they start. */
  private take(count: number): number {
    if (count > this.bytes.length - this.offset) throw new InputError("it is cut short");
    return (this.offset += count) - count;
  }

  private count(tags: number): void {
    this.tags += tags;
    if (this.tags > MOST_TAGS) throw new InputError(`it has more than the limit of ${MOST_TAGS / 1e6} million tags`);
  }

  private type(): TagType {
    return this.bytes[this.take(1)];
  }

  private length(): number {
    const length = this.view.getInt32(this.take(4), this.little);
    if (length < 0) throw new InputError(`it has a negative length at byte ${this.offset - 4}`);
    return length;
  }

  private slice(length: number): Uint8Array {
    return this.bytes.subarray(this.take(length), this.offset);
  }

  private text(): string {
    const bytes = this.slice(this.view.getUint16(this.take(2), this.little));
    return this.little ? utf8.decode(bytes) : javaText(bytes);
  }

  private tag(type: TagType, depth: number): Tag {
    const { view, little } = this;
    if (depth > MOST_DEPTH) throw new InputError(`its tags are nested deeper than the limit of ${MOST_DEPTH}`);
    switch (type) {
      case TagType.Byte:
        return new NumberTag(type, view.getInt8(this.take(1)));
      case TagType.Short:
        return new NumberTag(type, view.getInt16(this.take(2), little));
      case TagType.Int:
        return new NumberTag(type, view.getInt32(this.take(4), little));
      case TagType.Long:
        return view.getBigInt64(this.take(8), little);
      case TagType.Float:
        return new NumberTag(type, view.getFloat32(this.take(4), little));
      case TagType.Double:
        return new NumberTag(type, view.getFloat64(this.take(8), little));
      case TagType.ByteArray:
        return this.slice(this.length());
      case TagType.String:
        return this.text();
      case TagType.List:
        return this.list(depth + 1);
      case TagType.Compound:
        return this.compound(depth + 1);
      case TagType.IntArray:
        return this.ints(this.length());
      case TagType.LongArray:
        return this.longs(this.length());
      default:
        throw new InputError(`it has a tag of unknown type ${type} before byte ${this.offset}`);
    }
  }

  private ints(length: number): Int32Array {
    const start = this.take(length * 4);
    return new Int32Array(length).map((_, index) => this.view.getInt32(start + index * 4, this.little));
  }

  private longs(length: number): BigInt64Array {
    const start = this.take(length * 8);
    return new BigInt64Array(length).map((_, index) => this.view.getBigInt64(start + index * 8, this.little));
  }

  private list(depth: number): Tag {
    const [type, length] = [this.type(), this.length()];
    if (type === TagType.Int && length >= LONG_LIST) return new IntList(this.ints(length));
    if (length > this.bytes.length - this.offset) throw new InputError("it is cut short");
    this.count(length);
    const list: Tag[] = [];
    while (list.length < length) list.push(this.tag(type, depth));
    return list;
  }

  private compound(depth: number): Compound {
    const compound: Compound = {};
    for (let type = this.type(); type !== TagType.End; type = this.type()) {
      this.count(1);
      const name = this.text();
      const tag = this.tag(type, depth);
      // Assigning to this name would change the object's prototype.
      compound[name === "__proto__" ? "_proto_" : name] = tag;
    }
    return compound;
  }
}
