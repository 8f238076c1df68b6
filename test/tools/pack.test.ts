import { existsSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFolder } from "../../tools/files";
import { strataManifest } from "../../tools/manifest";
import { buildPack } from "../../tools/pack";
import { copyCheckout, run, scratch, shareModules } from "./scratch";

/** A copy of the project whose add-on is one line, so that it can be changed and rebuilt. */
function project() {
  const root = shareModules(copyCheckout(scratch()));
  const say = (word: string) => writeFileSync(join(root, "scripts", "main.ts"), `console.log("${word}");`);
  const ensure = () => run(root, process.execPath, ["-r", "tsx/cjs", "-e", `require("./tools/pack").ensurePack()`]);
  say("first");
  return { root, say, ensure, script: join(root, "dist", "pack", "scripts", "main.js") };
}

describe("ensurePack", () => {
  test("gives a whole pack, silently, to several processes at once", async () => {
    const { root, ensure, script } = project();
    expect(await Promise.all([ensure(), ensure(), ensure(), ensure()])).toEqual(["", "", "", ""]);
    const items = ["brush", "inspector", "menu", "navigator", "redo", "undo", "wand"].map(
      (name) => `items/${name}.json`,
    );
    const paths = [...readFolder(join(root, "dist", "pack")).keys()].sort();
    expect(paths).toEqual([...items, "manifest.json", "pack_icon.png", "scripts/main.js"]);
    expect(readFileSync(script, "utf8")).toContain("first");
  });

  test("rebuilds when the contents of a source or of the output change, and not otherwise", async () => {
    const { root, say, ensure, script } = project();
    await ensure();
    utimesSync(script, 0, 0);
    say("first");
    await ensure();
    expect(statSync(script).mtimeMs).toBe(0);

    say("second");
    await ensure();
    expect(readFileSync(script, "utf8")).toContain("second");

    const stray = join(root, "dist", "pack", "stray.json");
    writeFileSync(stray, "{}");
    writeFileSync(script, "spoiled");
    await ensure();
    expect(readFileSync(script, "utf8")).toContain("second");
    expect(existsSync(stray)).toBe(false);
  });
});

test("a manifest whose version is not the package's is refused", () => {
  const root = copyCheckout(scratch());
  writeFileSync(join(root, "package.json"), JSON.stringify({ version: "99.0.0" }));
  expect(() => strataManifest(root)).toThrow("package.json has 99.0.0");
});

describe("buildPack", () => {
  test("bundles an entry from anywhere with the library's source and a manifest of its own", async () => {
    const folder = scratch();
    const entry = join(folder, "entry.ts");
    writeFileSync(entry, `import { CompoundBlockVolume } from "bedrock-strata"; console.log(CompoundBlockVolume);`);
    const pack = await buildPack({ entry, outDir: join(folder, "example") });
    const { header, modules } = JSON.parse(readFileSync(join(pack, "manifest.json"), "utf8"));
    expect(header.name).toBe("example");
    expect(header.uuid).not.toBe(strataManifest().header.uuid);
    expect(readFileSync(join(pack, modules[0].entry), "utf8")).toContain("pushVolume");
  });

  test("names an import that it cannot find, and writes nothing", async () => {
    const folder = scratch();
    const [entry, outDir] = [join(folder, "entry.ts"), join(folder, "pack")];
    writeFileSync(entry, `import "./absent";`);
    await expect(buildPack({ entry, outDir })).rejects.toThrow("./absent");
    expect(existsSync(outDir)).toBe(false);
  });
});
