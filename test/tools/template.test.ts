import { linkSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { parseUncompressed, simplify } from "prismarine-nbt";
import { describe, expect, test } from "vitest";
import { InputError } from "../../tools/input-error";
import { readFolder } from "../../tools/files";
import { strataManifest } from "../../tools/manifest";
import { PACK_SOURCE, ROOT } from "../../tools/paths";
import { convertWorld } from "../../tools/template/convert";
import { flatWorld } from "../../tools/template/flat-world";
import { run, scratch } from "./scratch";
import { arena, levelDat, OTHER_PACK, zipped } from "./worlds";

const pack = readFolder(PACK_SOURCE);
const { uuid, version } = strataManifest().header;
const STRATA = { pack_id: uuid, version };

function saved(archive: Uint8Array | string, name = "my.mcworld") {
  const folder = scratch();
  writeFileSync(join(folder, name), archive);
  return { folder, input: join(folder, name) };
}

function convert(archive: Uint8Array) {
  const { folder, input } = saved(archive);
  const message = convertWorld(pack, input);
  expect(readFileSync(input)).toEqual(Buffer.from(archive));
  const files = unzipSync(readFileSync(join(folder, "my.mctemplate")));
  const text = (path: string) => Buffer.from(files[path]).toString();
  return { message, files, text, json: (path: string) => JSON.parse(text(path)) };
}

describe("a converted world", () => {
  test("keeps its files and packs, and gains Strata and a template's manifest", () => {
    const world = { ...arena(), "world_icon.jpeg": "own picture" };
    const { files, text, json } = convert(zipped(world));
    for (const [path, data] of Object.entries(world)) {
      if (path !== "world_behavior_packs.json") expect(Buffer.from(files[path]), path).toEqual(Buffer.from(data));
    }
    for (const [path, data] of pack) expect(Buffer.from(files[`behavior_packs/strata/${path}`]), path).toEqual(data);
    expect(json("world_behavior_packs.json")).toEqual([OTHER_PACK, STRATA]);
    expect(json("manifest.json").modules[0].type).toBe("world_template");
    expect(json("manifest.json").header.allow_random_seed).toBeUndefined();
    expect(text("texts/en_US.lang")).toContain("pack.name=Arène ⚔\n");
  });

  test.each([
    ["inside one folder", (path: string) => `My World/${path}`],
    ["with backslashes", (path: string) => `My World/${path}`.replaceAll("/", "\\")],
  ])("is the same when it was zipped %s", (_how, rename) => {
    expect(convert(zipped(arena(), rename)).files).toEqual(convert(zipped(arena())).files);
  });

  test("has a new UUID when its contents differ", () => {
    const id = (chunk: string) => convert(zipped({ ...arena(), "db/1.ldb": chunk })).json("manifest.json").header.uuid;
    expect(id("one")).not.toBe(id("two"));
  });

  test.each([
    ["*", "*"],
    ["1.21.40", [1, 21, 40]],
  ])("keeps the base game version %s", (baseGameVersion, expected) => {
    const { json } = convert(zipped({ "level.dat": levelDat({ baseGameVersion }) }));
    expect(json("manifest.json").header.base_game_version).toEqual(expected);
  });

  test("keeps another pack that is in a folder named strata", () => {
    const { json } = convert(zipped(arena("Strata")));
    expect(json("behavior_packs/Strata/manifest.json").header.uuid).toBe(OTHER_PACK.pack_id);
    expect(json("behavior_packs/strata2/manifest.json").header.uuid).toBe(uuid);
  });

  test("has one copy of Strata if it had an older one", () => {
    const { message, files, json } = convert(
      zipped({
        ...arena(),
        "behavior_packs/Strata(1)/manifest.json": readFileSync(join(PACK_SOURCE, "manifest.json")),
        "behavior_packs/Strata(1)/scripts/old.js": "",
        "world_behavior_packs.json": `\uFEFF${JSON.stringify([{ pack_id: uuid, version: [0, 0, 1] }, OTHER_PACK])}`,
      }),
    );
    expect(message).toContain("already had Strata");
    expect(json("world_behavior_packs.json")).toEqual([STRATA, OTHER_PACK]);
    expect(Object.keys(files).filter((path) => path.includes("Strata(1)"))).toEqual([]);
  });

  test.each(["Château/é.txt", "世界/地图.txt"])(
    "keeps the name %s that `zip -r` wrote without the UTF-8 flag",
    (path) => {
      const archive = Buffer.from(zipped({ ...arena(), [path]: "kept" }));
      for (const [signature, flags] of [
        ["PK\x03\x04", 7],
        ["PK\x01\x02", 9],
      ] as const) {
        for (let at = archive.indexOf(signature); at >= 0; at = archive.indexOf(signature, at + 1))
          archive[at + flags] &= ~8;
      }
      expect(Object.keys(unzipSync(archive))).not.toContain(path);
      expect(convert(archive).text(path)).toBe("kept");
      expect(convert(zipped({ ...arena(), [path]: "kept" })).text(path)).toBe("kept");
    },
  );

  const list = `// Mine\n[ /* the mobs */ ${JSON.stringify(OTHER_PACK).replace("}", ",}")}, ]`;
  test.each([
    ["comments and trailing commas", Buffer.from(list)],
    ["UTF-16", Buffer.from(`\uFEFF${list}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${list}`, "utf16le").swap16()],
    ["UTF-16 with no byte-order mark", Buffer.from(list, "utf16le")],
  ])("reads JSON with %s", (_what, data) => {
    const { json } = convert(zipped({ ...arena(), "world_behavior_packs.json": data }));
    expect(json("world_behavior_packs.json")).toEqual([OTHER_PACK, STRATA]);
  });
});

describe("conversion names the cause and writes nothing for", () => {
  const good = levelDat({ LevelName: "Arena" });
  const withFile = (path: string, data: string | Uint8Array) => zipped({ ...arena(), [path]: data });
  const newer = JSON.stringify([{ pack_id: uuid, version: [99, 0, 0] }]);
  const manifest = strataManifest();
  const inactive = `// Later\n${JSON.stringify({ ...manifest, header: { ...manifest.header, version: [98, 0, 0] } })}`;

  test.each([
    ["an empty file", "", "not a zip"],
    ["a text file", "hello", "not a zip"],
    ["half a zip", zipped(arena()).subarray(0, 200), "damaged or cut short"],
    ["a zip with no world", zipped({ "manifest.json": "{}" }), "no level.dat"],
    ["two worlds", zipped({ "a/level.dat": good, "b/level.dat": good }), "2 worlds (a/, b/)"],
    ["an empty level.dat", withFile("level.dat", ""), "level.dat is damaged"],
    ["a level.dat cut short", withFile("level.dat", good.subarray(0, -4)), "level.dat is damaged"],
    ["a scrambled level.dat", withFile("level.dat", Buffer.from(good).fill(0x63, 11)), "level.dat is damaged"],
    ["a blanked level.dat", withFile("level.dat", Buffer.from(good).fill(0, 8)), "level.dat is damaged"],
    ["a Java world", withFile("level.dat", gzipSync(good)), "Java Edition"],
    ["a pack list that is not JSON", withFile("world_behavior_packs.json", "[{"), "packs.json is not valid JSON"],
    ["a pack list that is no list", withFile("world_behavior_packs.json", "{}"), "packs.json is damaged"],
    ["a world with a newer Strata", withFile("world_behavior_packs.json", newer), "has Strata 99.0.0"],
    ["a newer Strata that is not active", withFile("behavior_packs/s/manifest.json", inactive), "has Strata 98.0.0"],
    ["JSON nested without end", withFile("world_behavior_packs.json", "[".repeat(1e5)), "nested too deeply"],
  ])("%s", (_what, archive, cause) => {
    const { folder, input } = saved(archive);
    expect(() => convertWorld(pack, input)).toThrow(InputError);
    expect(() => convertWorld(pack, input)).toThrow(cause);
    expect(readdirSync(folder)).toEqual(["my.mcworld"]);
  });

  test("paths that it cannot use", () => {
    const archive = zipped(arena());
    const { folder, input } = saved(archive, "my.mctemplate");
    const link = join(folder, "link.mctemplate");
    linkSync(input, link);
    expect(() => convertWorld(pack, input)).toThrow("would overwrite the original");
    expect(() => convertWorld(pack, input, link)).toThrow("would overwrite the original");
    expect(() => convertWorld(pack, input, folder)).toThrow("is a folder");
    expect(() => convertWorld(pack, input, join(folder, "other.mcworld"))).toThrow("must end in .mctemplate");
    expect(() => convertWorld(pack, folder)).toThrow("is not a file");
    expect(() => convertWorld(pack, join(folder, "absent.mcworld"))).toThrow("There is no file");
    expect(readdirSync(folder).sort()).toEqual(["link.mctemplate", "my.mctemplate"]);
    expect(readFileSync(input)).toEqual(Buffer.from(archive));
  });
});

test("`npm run template` takes paths from the folder where it is typed", async () => {
  const { folder } = saved(zipped(arena()));
  const template = (...args: string[]) =>
    run(folder, "npm", ["--prefix", ROOT, "run", "-s", "template", "--", ...args]);
  await template("my.mcworld", "ship/arena.mctemplate");
  const files = unzipSync(readFileSync(join(folder, "ship", "arena.mctemplate")));
  expect(Object.keys(files)).toContain("behavior_packs/strata/scripts/main.js");
  await expect(template()).rejects.toThrow("Usage:");
});

test("the built-in world is flat and creative, with cheats and no experiments", () => {
  const bytes = Buffer.from(flatWorld([1, 26, 10]).files.get("level.dat") ?? []);
  expect([bytes.readInt32LE(0), bytes.readInt32LE(4)]).toEqual([10, bytes.length - 8]);
  const settings = simplify(parseUncompressed(bytes.subarray(8), "little"));
  expect(settings).toMatchObject({
    Generator: 2,
    GameType: 1,
    commandsEnabled: 1,
    lastOpenedWithVersion: [1, 26, 10, 0, 0],
  });
  expect(settings).not.toHaveProperty("experiments");
});
