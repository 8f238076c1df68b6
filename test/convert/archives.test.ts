import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { convertBuild } from "../../tools/convert/convert-build";
import { convertDownload } from "../../tools/convert/download/convert-download";
import { buildsPack } from "../../tools/convert/pack/builds-pack";
import { readFolder } from "../../tools/files";
import { InputError } from "../../tools/input-error";
import { PACK_SOURCE } from "../../tools/paths";
import { readWorld } from "../../tools/template/world";
import { unzip, zip } from "../../tools/zip";
import { arena, zipped } from "../tools/worlds";
import { scene } from "./every-format";
import { litematic, nbt, region, row, sponge } from "./java-files";
import { packOf } from "./start-with";

const hut = sponge(row(["gold_block"]));
const javaLevel = gzipSync(nbt({ Data: { LevelName: "Town" } }));
const open = (file: Uint8Array) => convertDownload("a.zip", file, () => undefined);
const namesIn = (file: Uint8Array) => open(file).builds.map(({ name }) => name);
const ownPack = (files: Record<string, Uint8Array>) =>
  buildsPack(new Map(Object.entries(files).map(([name, file]) => [name, convertBuild(file)])), {
    name: "town",
    time: 0,
    strata: readFolder(PACK_SOURCE),
  });

/** An archive with a field of each entry in its directory changed. */
function withField(archive: Uint8Array, offset: number, value: number) {
  const bytes = Buffer.from(archive);
  for (let at = 0; (at = bytes.indexOf("PK\x01\x02", at + 1)) > 0;) bytes.writeUInt32LE(value, at + offset);
  return bytes;
}

test("builds are found in folders, in other archives and beside a Java world", () => {
  const archive = zipped({
    "readme.txt": "Enjoy",
    "Town/level.dat": javaLevel,
    "Town/region/r.0.0.mca": "",
    "files\\Old Mill.SCHEM": hut,
    "__MACOSX/files/._Old Mill.SCHEM": "junk",
    "more.zip": zipped({
      "Замок.nbt.gz": hut,
      "add-on.mcpack": zipped({ "scripts/main.js": "", "structures/a/well.mcstructure": hut }),
    }),
  });
  expect(open(archive)).toMatchObject({ skipped: [], worlds: [] });
  expect(namesIn(archive)).toEqual(["Old Mill", "Замок", "well"]);
});

test("a file in an archive that cannot be converted is named, and the rest are converted", () => {
  const { builds, skipped } = open(zipped({ "half.schem": hut.subarray(0, 40), "rest.rar": "Rar!", "hut.schem": hut }));
  expect(builds).toHaveLength(1);
  expect(skipped).toEqual([
    { path: "a.zip/half.schem", message: expect.stringContaining("cut short") },
    { path: "a.zip/rest.rar", message: expect.stringContaining("RAR archive") },
  ]);
});

test("the command says what a world is, and what to do with it", () => {
  const world = zipped({ ...arena(), "behavior_packs/mobs/structures/a.mcstructure": hut });
  expect(() => packOf({ "Arena.mcworld": world })).toThrow(/Arena.mcworld: It is a Bedrock world.*npm run template/);
  expect(() => packOf({ "Town.zip": zipped({ "Town/level.dat": javaLevel }) })).toThrow(
    /Java Edition world.*Litematica/,
  );
  expect(() => packOf({ "pictures.zip": zipped({ "a.png": "" }) })).toThrow("holds no .schem");
});

describe("a pack of the converter's own", () => {
  test("gives its builds back whole, also from within an add-on", () => {
    const bed = ["red_bed[facing=east,part=foot]", "red_bed[facing=east,part=head]"];
    const long = litematic(
      region(row([...Array(15).fill("stone"), ...bed, ...Array(40).fill("air")])),
      region(scene, [90, 9, 0]),
    );
    const files = { [`the_${"very_".repeat(20)}long_road`]: long, замок: sponge(scene) };
    const { builds } = open(zipped({ "builds.mcpack": zip(ownPack(files)) }));
    expect(builds.map(({ name }) => name)).toEqual(Object.keys(files));
    for (const [index, file] of Object.values(files).entries()) {
      const { report, ...rest } = convertBuild(file);
      expect(builds[index].converted).toMatchObject({ ...rest, report: { entities: 4, blocks: report.blocks } });
    }
  });

  test("from 0.2.0 does so too", () => {
    const { builds } = open(readFileSync(join(__dirname, "fixtures", "converted-by-0.2.0.mcpack")));
    expect(builds.map(({ converted: { report, cells } }) => [report.blocks, cells])).toEqual([
      [18, 48],
      [1, 1],
      [1, 1],
      [1, 1],
    ]);
  });

  test("that lacks a tile gives no part of that build", () => {
    const files = [...ownPack({ hut })].filter(([path]) => !path.startsWith("structures"));
    expect(open(zip(new Map(files)))).toMatchObject({
      builds: [],
      skipped: [{ message: expect.stringContaining("is missing") }],
    });
  });
});

test("an archive with the 64-bit extension is read", () => {
  const plain = Buffer.from(zipped({ "hut.schem": hut }));
  const [end, record, locator] = [plain.length - 22, Buffer.alloc(56), Buffer.alloc(20)];
  record.write("PK\x06\x06");
  record.writeUInt32LE(1, 32);
  plain.copy(record, 48, end + 16, end + 20);
  locator.write("PK\x06\x07");
  locator.writeUInt32LE(end, 8);
  const last = Buffer.from(plain.subarray(end)).fill(0xff, 8, 20);
  expect(namesIn(Buffer.concat([plain.subarray(0, end), record, locator, last]))).toEqual(["hut"]);
});

const many = (count: number, ending: string) =>
  zipSync(Object.fromEntries(Array.from({ length: count }, (_, index) => [index + ending, new Uint8Array()])), {
    level: 0,
  });
const nested = (depth: number): Uint8Array =>
  zipped(depth > 1 ? { "in.zip": nested(depth - 1) } : { "hut.schem": hut });

test.each<[string, () => Uint8Array, string]>([
  [
    "a wrong checksum",
    () => withField(zipped({ "readme.txt": "a", "hut.schem": hut }), 16, 7),
    "checksum of readme.txt is wrong",
  ],
  ["no end", () => nested(1).subarray(0, 100), "damaged or cut short"],
  ["a password", () => withField(nested(1), 8, 0x80001), "has a password"],
  ["another method", () => withField(nested(1), 8, 0xe0000), "packed in an unusual way"],
  ["too large a file", () => withField(zipped({ a: "", b: "", "c.schem": "" }), 24, 2 ** 30), "limit of 2 GiB"],
  ["a size that is a lie", () => withField(zipped({ "a.schem": new Uint8Array(1e5) }), 24, 10), "longer than it says"],
  [
    "too many files",
    () => ((part) => zipped({ "a.zip": part, "b.zip": part, "c.zip": part, "d.zip": part }))(many(25_000, "")),
    "limit of 100,000 files",
  ],
  ["too many builds", () => many(1001, ".schem"), "limit of 1,000 builds"],
  ["too deep a nesting", () => nested(5), "deeper than the limit of 4"],
])("an archive with %s is refused", (_what, make, cause) => {
  expect(() => open(make())).toThrow(cause);
});

test("an archive at the limit of nesting is read", () => {
  expect(namesIn(nested(4))).toEqual(["hut"]);
});

test("no template is made of a world with a wrong checksum", () => {
  const archive = Buffer.from(zipSync({ ...Object.fromEntries(unzip(zipped(arena()))) }, { level: 0 }));
  expect(readWorld(archive).name).toBe("Arène ⚔");
  archive.write("9", archive.indexOf("MANIFEST-0"));
  expect(() => readWorld(archive)).toThrow("checksum of db/CURRENT is wrong");
});

describe("fuzzing", () => {
  const options = { seed: 27, numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
  const changesTo = (bytes: Uint8Array) =>
    fc
      .array(fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 3 })
      .map((list) => list.reduce((changed, [at, value]) => changed.with(at, value), Uint8Array.from(bytes)));
  /** Any error but a refusal fails the test. */
  function digestsIn(file: Uint8Array) {
    try {
      return open(file).builds.map(({ converted }) => converted.digest);
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }

  test("an archive that is changed or cut gives the right builds or none", () => {
    const archive = zipped({ "hut.schem": hut, "more.zip": zipped({ "b.schem": hut }) });
    const cut = fc.nat(archive.length).map((length) => archive.subarray(0, length));
    const { digest } = convertBuild(hut);
    fc.assert(
      fc.property(fc.oneof(changesTo(archive), cut), (file) => digestsIn(file).every((each) => each === digest)),
      options,
    );
  });

  test("a pack with any of its files changed is converted or refused", () => {
    const pack = [...ownPack({ hut: sponge(scene) })].filter(([path]) => /^s/.test(path));
    const changed = fc
      .constantFrom(...pack)
      .chain(([path, bytes]) => changesTo(bytes).map((file) => new Map(pack).set(path, file)));
    fc.assert(
      fc.property(changed, (files) => void digestsIn(zip(files))),
      options,
    );
  });
});
