import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convertBuild } from "../../tools/convert/convert-build";
import { InputError } from "../../tools/input-error";
import { readNbt } from "../../tools/nbt/read";
import { byte, type Compound, float, int, isCompound, short, type Tag } from "../../tools/nbt/tags";
import { writeNbt } from "../../tools/nbt/write";
import { FILES, scene } from "./every-format";
import { litematic, nbt, region, row, sponge, spongeRoot, typed } from "./java-files";

const changed = (fields: object) => nbt({ ...spongeRoot(row(["stone", "dirt"])), ...fields });
const sides = (x: number, y: number, z: number) => changed({ Width: x, Height: y, Length: z });
const hex = (text: string) => Buffer.from(text.replaceAll(" ", ""), "hex");
const tenMiB = () => gzipSync(Buffer.alloc(10 * 2 ** 20));

test.each<[string, () => Uint8Array, string]>([
  ["an empty file", () => new Uint8Array(), "The file is empty"],
  ["text", () => Buffer.from("hello"), "It is not a schematic"],
  ["text that starts with a line break", () => Buffer.from("\nhello there"), "It is not a schematic"],
  ["a web page", () => Buffer.from("\n<!DOCTYPE html><html>"), "It is a web page"],
  [
    "a RAR archive",
    () => Buffer.from("Rar!\x1a\x07\x01\0"),
    "It is a RAR archive, and only zip archives can be opened. Unpack it",
  ],
  ["a 7z archive", () => hex("377abcaf271c0004"), "It is a 7z archive"],
  ["a gzipped tar archive", () => gzipSync(`${"\0".repeat(257)}ustar`), "It is a tar archive"],
  ["a picture", () => hex("89504e470d0a1a0a"), "It is a picture"],
  ["a level.dat", () => gzipSync(nbt({ Data: { LevelName: "A" } })), "holds no build"],
  ["a wrong checksum", () => sponge(scene).fill(0, sponge(scene).length - 8), "checksum is wrong"],
  ["too many cells", () => sides(257, 256, 256), "past the limit of 16,777,216 cells"],
  ["too long a side", () => sides(5000, 1, 1), "past the limit of 4,096 blocks a side"],
  ["no cells", () => sides(2, 0, 1), "it holds nothing"],
  ["only empty cells", () => sponge(row(["structure_void"])), "it holds nothing"],
  ["too few blocks", () => sides(3, 1, 1), "blocks for 2 of its 3 cells"],
  ["too many blocks", () => sides(1, 1, 1), "more blocks than its 1 cells"],
  [
    "a block that is not in the palette",
    () => changed({ BlockData: Uint8Array.of(0, 7) }),
    "block 7, which its palette lacks",
  ],
  ["a later Sponge", () => changed({ Version: 4 }), "version 4"],
  ["regions far apart", () => litematic(region(row(["stone"])), region(row(["stone"]), [1e9, 0, 0])), "past the limit"],
  [
    "a short region",
    () => litematic({ ...region(scene), BlockStates: typed("longArray", []) }),
    "fewer blocks than its size",
  ],
  ["an array longer than the file", () => hex("0a0000 0b0000 7fffffff"), "it is cut short"],
  ["a list longer than the file", () => hex("0a0000 090000 00 7fffffff 00"), "it is cut short"],
  ["nesting without end", () => hex("0a0000".repeat(1e5)), "nested deeper than the limit of 512"],
  [
    "too many tags",
    () => Buffer.concat([hex("0a0000 090000 0a 00c00000"), Buffer.alloc(0xc00001)]),
    "limit of 10 million tags",
  ],
  ["too much once unpacked", () => Buffer.concat(Array(30).fill(tenMiB())), "limit of 256 MiB"],
])("%s is refused with its cause", (_what, make, cause) => {
  expect(faultOf(make())).toContain(cause);
});

/** The message with which a file is refused. Any other kind of error fails the test. */
function faultOf(file: Uint8Array) {
  try {
    convertBuild(file);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

const numbers = fc.oneof(fc.integer({ min: -2, max: 20 }), fc.integer());
const tags = fc.letrec<{ tag: Tag }>((tie) => ({
  tag: fc.oneof(
    { maxDepth: 3 },
    numbers.map(int),
    fc.integer({ min: -128, max: 127 }).map(byte),
    fc.integer({ min: -32768, max: 32767 }).map(short),
    fc.float().map(float),
    fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    fc.oneof(fc.string({ unit: "grapheme" }), fc.json(), fc.constantFrom("constructor", "__proto__")),
    fc.uint8Array(),
    fc.int32Array(),
    fc.bigInt64Array(),
    fc.tuple(tie("tag"), fc.nat(3)).map(([tag, length]) => Array<Tag>(length).fill(tag)),
    fc.dictionary(fc.constantFrom("id", "x", "text", "toString", "é"), tie("tag"), { noNullPrototype: true }),
  ),
})).tag;

test("any tags are read as they were written", () => {
  const check = (tag: Tag) => void expect(readNbt(writeNbt({ tag }), "bedrock")).toEqual({ tag });
  fc.assert(fc.property(tags, check), { seed: 14, numRuns: 500 });
});

/** Every place in a tree of tags that a value can be put. */
function slotsOf(tag: Tag | undefined): [Compound, string][] {
  if (Array.isArray(tag)) return tag.flatMap(slotsOf);
  return isCompound(tag)
    ? Object.keys(tag).flatMap((name) => [[tag, name] as [Compound, string], ...slotsOf(tag[name])])
    : [];
}

describe.each(FILES)("%s", (format, file) => {
  const plain = gunzipSync(file);
  const options = { seed: 14, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };

  test("cut at any byte is refused as cut short", () => {
    expect(faultOf(file)).toBeUndefined();
    for (const whole of [file, plain]) {
      for (let length = 4; length < whole.length; length++)
        expect(faultOf(whole.subarray(0, length)), `${length}`).toContain("cut short");
    }
  });

  test("with any bytes changed is converted or refused", () => {
    const changes = fc.array(fc.tuple(fc.nat(plain.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const check = (list: [number, number][]) =>
      void faultOf(list.reduce((bytes, [at, value]) => bytes.with(at, value), Uint8Array.from(plain)));
    fc.assert(fc.property(changes, check), options);
  });

  test("with any tag missing or of another type is converted or refused", () => {
    const check = (pick: number, tag: Tag | undefined) => {
      const root = readNbt(plain, format.startsWith("Bedrock") ? "bedrock" : "java");
      const slots = slotsOf(root);
      const [owner, name] = slots[pick % slots.length];
      owner[name] = tag;
      faultOf(writeNbt(root));
    };
    fc.assert(fc.property(fc.noBias(fc.nat()), fc.option(tags, { nil: undefined }), check), options);
  });
});
