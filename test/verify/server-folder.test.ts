import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { copyServer, findServer } from "../../tools/verify/server-folder";
import { scratch } from "../tools/scratch";

function folderWith(...paths: string[]) {
  const folder = scratch();
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), path);
  }
  return folder;
}

test.each([
  ["linux", ["bedrock_server", "bedrock_server.exe"], "bedrock_server"],
  ["linux", ["bedrock_server-1.26.9.1", "bedrock_server-1.26.51.1"], "bedrock_server-1.26.51.1"],
  ["win32", ["bedrock_server", "bedrock_server.exe"], "bedrock_server.exe"],
])("on %s, of %j it runs %s", (platform, files, program) => {
  expect(findServer(folderWith(...files), platform).program).toBe(program);
});

test.each([
  ["linux", ["bedrock_server.exe"], "", "holds the server for Windows, and this is Linux"],
  ["win32", ["bedrock_server"], "", "holds the server for Linux, and this is Windows"],
  ["win32", ["server.jar"], "", "has no bedrock_server.exe"],
  ["linux", ["level.dat"], "", "is a world, not a server"],
  ["linux", ["server.zip"], "server.zip", "Unpack it"],
  ["linux", [], "nowhere", "does not exist"],
  ["darwin", ["bedrock_server"], "", "only on Linux and Windows"],
])("on %s, a folder with %j is refused", (platform, files, path, message) => {
  expect(() => findServer(join(folderWith(...files), path), platform)).toThrow(message);
});

test("copies a Windows server's program and data, and none of its owner's files", async () => {
  const shipped = ["bedrock_server.exe", "behavior_packs/vanilla/a.json", "profanity_filter.wlist", "vcruntime140.dll"];
  const own = ["worlds/Home/level.dat", "server.properties", "allowlist.json", "config/default/secrets.json"];
  const copy = scratch();
  await copyServer(findServer(folderWith(...shipped, ...own), "win32"), copy, "a-uuid", new AbortController().signal);
  expect(readdirSync(copy).sort()).toEqual(shipped.map((path) => path.split("/")[0]));
});

test("a write to the copy never reaches the original through a link", async () => {
  const [folder, elsewhere, copy] = [folderWith("bedrock_server"), folderWith("a.json"), scratch()];
  symlinkSync(elsewhere, join(folder, "definitions"), "junction");
  await copyServer(findServer(folder, "linux"), copy, "a-uuid", new AbortController().signal);
  writeFileSync(join(copy, "definitions", "a.json"), "changed", { flag: "r+" });
  expect(readFileSync(join(elsewhere, "a.json"), "utf8")).toBe("a.json");
});
