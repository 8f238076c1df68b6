import { type Compound, IntList, NumberTag, type Tag, TagType, typeOf } from "./tags";

const MOST_TEXT_BYTES = 0x7fff;

/** Writes uncompressed NBT as Bedrock does. A string is cut, between characters, at the format's 32,767 bytes. */
export function writeNbt(root: Compound): Uint8Array {
  const writer = new Writer();
  writer.named("", root);
  return writer.result();
}

const utf8 = new TextEncoder();

class Writer {
  private bytes = new Uint8Array(1024);
  private view = new DataView(this.bytes.buffer);
  private offset = 0;

  result(): Uint8Array {
    return this.bytes.slice(0, this.offset);
  }

  named(name: string, tag: Tag): void {
    this.number(TagType.Byte, typeOf(tag));
    this.text(name);
    this.tag(tag);
  }

  /** Makes room for some bytes, and returns where they start. */
  private take(count: number): number {
    if (this.offset + count > this.bytes.length) {
      const larger = new Uint8Array((this.offset + count) * 2);
      larger.set(this.bytes);
      [this.bytes, this.view] = [larger, new DataView(larger.buffer)];
    }
    return (this.offset += count) - count;
  }

  private number(type: NumberTag["type"], value: number): void {
    const at = this.take(type === TagType.Byte ? 1 : type === TagType.Short ? 2 : type === TagType.Double ? 8 : 4);
    if (type === TagType.Byte) this.view.setInt8(at, value);
    else if (type === TagType.Short) this.view.setInt16(at, value, true);
    else if (type === TagType.Int) this.view.setInt32(at, value, true);
    else if (type === TagType.Float) this.view.setFloat32(at, value, true);
    else this.view.setFloat64(at, value, true);
  }

  private long(value: bigint): void {
    const at = this.take(8);
    this.view.setBigInt64(at, value, true);
  }

  private text(text: string): void {
    const start = this.take(2 + Math.min(text.length * 3, MOST_TEXT_BYTES));
    const { written } = utf8.encodeInto(text, this.bytes.subarray(start + 2, this.offset));
    this.view.setUint16(start, written, true);
    this.offset = start + 2 + written;
  }

  private tag(tag: Tag): void {
    if (tag instanceof NumberTag) this.number(tag.type, tag.value);
    else if (typeof tag === "string") this.text(tag);
    else if (typeof tag === "bigint") this.long(tag);
    else if (tag instanceof IntList) {
      this.number(TagType.Byte, TagType.Int);
      this.array(tag.values);
    } else if (Array.isArray(tag)) {
      this.number(TagType.Byte, tag.length > 0 ? typeOf(tag[0]) : TagType.End);
      this.number(TagType.Int, tag.length);
      for (const each of tag) this.tag(each);
    } else if (tag instanceof Uint8Array || tag instanceof Int32Array || tag instanceof BigInt64Array) this.array(tag);
    else {
      for (const [name, each] of Object.entries(tag)) if (each !== undefined) this.named(name, each);
      this.number(TagType.Byte, TagType.End);
    }
  }

  private array(values: Uint8Array | Int32Array | BigInt64Array): void {
    this.number(TagType.Int, values.length);
    if (values instanceof BigInt64Array) for (const value of values) this.long(value);
    else for (const value of values) this.number(values instanceof Int32Array ? TagType.Int : TagType.Byte, value);
  }
}
