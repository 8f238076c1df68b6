import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { convertFiles } from "../../tools/convert/convert-files";
import { readFolder } from "../../tools/files";
import { ensurePack } from "../../tools/pack";
import { PACK_SOURCE, ROOT } from "../../tools/paths";
import { convertWorld } from "../../tools/template/convert";
import { zip } from "../../tools/zip";
import { row, sponge } from "../convert/java-files";
import { run, scratch } from "./scratch";
import { arena, zipped } from "./worlds";

// The validator looks up versions whenever it can, so these tests run only where its network can be taken away.
// CI never skips them.
const canIsolate = process.env.CI !== undefined || spawnSync("unshare", ["-n", "true"]).status === 0;

function validate(file: string) {
  return run(ROOT, "unshare", ["-n", "npm", "run", "-s", "validate", "--", file]);
}

describe.runIf(canIsolate)("Mojang's validator", () => {
  test("passes a converted world", async () => {
    const folder = scratch();
    const icon = readFileSync(join(PACK_SOURCE, "pack_icon.png"));
    writeFileSync(join(folder, "my.mcworld"), zipped({ ...arena(), "behavior_packs/mobs/pack_icon.png": icon }));
    convertWorld(readFolder(await ensurePack()), join(folder, "my.mcworld"));
    expect(await validate(join(folder, "my.mctemplate"))).toContain(": 0 errors");
  });

  test("passes a pack of converted builds", async () => {
    const folder = scratch();
    const entities = [{ id: "armor_stand", Pos: [0.5, 0, 0.5] }];
    const inputs = ["Hut.schem", "小屋.schem"].map((name) => join(folder, name));
    for (const input of inputs)
      writeFileSync(input, sponge(row(["stone", "red_bed[part=foot]", "chest"], { entities })));
    convertFiles(inputs, join(folder, "builds.mcpack"));
    expect(await validate(join(folder, "builds.mcpack"))).toContain(": 0 errors, 0 warnings");
  });

  test("fails a pack whose manifest has a bad UUID", async () => {
    const pack = readFolder(await ensurePack());
    const manifest = JSON.parse(new TextDecoder().decode(pack.get("manifest.json")));
    manifest.header.uuid = "not-a-uuid";
    pack.set("manifest.json", Buffer.from(JSON.stringify(manifest)));
    const file = join(scratch(), "bad.mcpack");
    writeFileSync(file, zip(pack));
    await expect(validate(file)).rejects.toThrow(/error: .*UUID/i);
  });
});
