import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { digest, type Files, jsonFile } from "./file-map";
import { readFolder, writeFolder, writeWhole } from "./files";
import { type Manifest, SCRIPT_PATH, scriptManifest, strataManifest } from "./manifest";
import { PACK_DIR, PACK_SOURCE, ROOT } from "./paths";

/** What {@link buildPack} bundles, and where it puts the result. */
export interface PackOptions {
  /** The TypeScript or JavaScript file that the pack runs. */
  entry: string;
  /** The folder to write the pack into. */
  outDir: string;
  /** By default, a script-only manifest named after `outDir`. */
  manifest?: Manifest;
  /** Files to use in place of package names. By default `bedrock-strata` is this checkout's source; `{}` turns that off. */
  alias?: Record<string, string>;
}

const LIBRARY_SOURCE: Record<string, string> = { "bedrock-strata": join(ROOT, "src", "index.ts") };
const STAMP = `${PACK_DIR}.stamp`;

/** Bundles any entry file into a behavior pack, and returns the pack's folder. */
export async function buildPack({ entry, outDir, manifest, alias = LIBRARY_SOURCE }: PackOptions): Promise<string> {
  const folder = resolve(outDir);
  const files: Files = new Map([
    ["manifest.json", jsonFile(manifest ?? scriptManifest(basename(folder)))],
    [SCRIPT_PATH, await bundle(resolve(entry), alias)],
  ]);
  writeFolder(folder, files);
  return folder;
}

/**
 * Builds Strata's pack unless it is up to date, and returns its folder. It prints nothing.
 *
 * Several processes may call it at once without a lock: equal sources give equal files, each file is replaced whole,
 * and the stamp covers the output as well as the sources, so a mixture of two builds never passes as up to date.
 */
export async function ensurePack(): Promise<string> {
  const sources = digestSources();
  const built = readFolder(PACK_DIR);
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === sources + digest(built)) return PACK_DIR;

  const files = readFolder(PACK_SOURCE);
  files.set("manifest.json", jsonFile(strataManifest()));
  files.set(SCRIPT_PATH, await bundle(join(ROOT, "scripts", "main.ts"), LIBRARY_SOURCE));
  writeFolder(PACK_DIR, files);
  for (const path of built.keys()) if (!files.has(path)) rmSync(join(PACK_DIR, path), { force: true });
  writeWhole(STAMP, sources + digest(files));
  return PACK_DIR;
}

function digestSources(): string {
  const folders = ["behavior_pack", "scripts", "src", "tools"].map((name) => digest(readFolder(join(ROOT, name))));
  const settings = ["package.json", "package-lock.json", "tsconfig.json"];
  return folders.join("") + digest(new Map(settings.map((name) => [name, readFileSync(join(ROOT, name))])));
}

async function bundle(entry: string, alias: Record<string, string>): Promise<Uint8Array> {
  const { outputFiles, warnings } = await build({
    entryPoints: [entry],
    absWorkingDir: ROOT,
    bundle: true,
    format: "esm",
    target: "es2022",
    external: ["@minecraft/server", "@minecraft/server-ui"],
    alias,
    write: false,
    logLevel: "silent",
  });
  if (warnings.length > 0) {
    const lines = warnings.map(({ location, text }) => `${location?.file ?? entry}:${location?.line ?? 1}: ${text}`);
    throw new Error(`The bundler warned about the script:\n${lines.join("\n")}`);
  }
  return outputFiles[0].contents;
}
