import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { buildName, stemOf } from "../../tools/convert/build-name";
import { convertFiles } from "../../tools/convert/convert-files";
import { ROOT } from "../../tools/paths";
import { run, scratch } from "../tools/scratch";
import { row, sponge } from "./java-files";

const hut = sponge(row(["stone", "mod:gear"]));

function folderWith(files: Record<string, Uint8Array>) {
  const folder = scratch();
  for (const [name, data] of Object.entries(files)) writeFileSync(join(folder, name), data);
  return { folder, path: (name: string) => join(folder, name) };
}

test.each([
  ["My House (2).v1.schem", "my_house_2_v1"],
  ["Modern House (1).schem", "modern_house_1"],
  ["a.zip/in/§§.schem", "build"],
  ["Замок.litematic", "замок"],
  ["Cha\u0302teau.nbt.gz", "château"],
  ["no-extension", "no_extension"],
  ["HUT.nbt", "hut_2"],
  [`${"a".repeat(40)}.schem`, "a".repeat(40)],
])("%s is named %s", (file, name) => {
  expect(buildName(stemOf(file), ["hut"])).toBe(name);
});

test("`npm run convert` takes paths from where it is typed, whatever their extensions, and reports on each", async () => {
  const { folder, path } = folderWith({ "Hut.mcstructure": hut, "小屋.txt": hut });
  const convert = (...args: string[]) => run(folder, "npm", ["--prefix", ROOT, "run", "-s", "convert", "--", ...args]);
  const printed = await convert("Hut.mcstructure", "小屋.txt");
  expect(printed).toContain(
    "hut: 2 × 1 × 1, 1 block, Sponge v2\n  Left air for the block mod:gear, which Bedrock lacks (1)\n小屋: 2",
  );
  const paths = Object.keys(unzipSync(readFileSync(path("builds.mcpack"))));
  expect(paths.filter((each) => /^structures\/[a-z\d_/]+\.mcstructure$/.test(each))).toHaveLength(2);
  await expect(convert("Hut.mcstructure", "--fast")).rejects.toThrow("Unknown option '--fast'.\nUsage:");
});

test("a pack of the same name has the same UUID and a higher version", () => {
  const { path } = folderWith({ "hut.schem": hut });
  const [first, other, again] = ["a.mcpack", "b.mcpack", "elsewhere/a.mcpack"].map((name) => {
    convertFiles([path("hut.schem")], path(name));
    return JSON.parse(Buffer.from(unzipSync(readFileSync(path(name)))["manifest.json"]).toString()).header;
  });
  expect(again.uuid).toBe(first.uuid);
  expect(other.uuid).not.toBe(first.uuid);
  expect(again.version.join(".").localeCompare(first.version.join("."), "en", { numeric: true })).toBe(1);
});

test("every file at fault is named, and nothing is written", () => {
  const { folder, path } = folderWith({ "hut.schem": hut, "half.schem": hut.subarray(0, 50), "old.mcpack": hut });
  mkdirSync(path("folder"));
  expect(() => convertFiles(["hut.schem", "half.schem", "folder", "absent"].map(path), path("old.mcpack"))).toThrow(
    /half.schem: .*cut short.*\n.*folder: It is not a file.*\n.*absent: There is no such file.\nNothing was written/,
  );
  expect(() => convertFiles([path("hut.schem")], path("hut.zip"))).toThrow("must end in .mcpack");
  expect(() => convertFiles([path("old.mcpack")], path("old.mcpack"))).toThrow("would overwrite");
  expect(readdirSync(folder).sort()).toEqual(["folder", "half.schem", "hut.schem", "old.mcpack"]);
  expect(readFileSync(path("old.mcpack"))).toEqual(hut);
});
