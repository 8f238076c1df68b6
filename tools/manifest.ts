import { readFileSync } from "node:fs";
import { join } from "node:path";
import { uuidFrom } from "./file-map";
import { ROOT } from "./paths";

/** Major, minor and patch. */
export type Version = [number, number, number];

/** The parts of a behavior pack's `manifest.json` (format 2) that Strata uses. */
export interface Manifest {
  format_version: number;
  header: { name: string; description: string; uuid: string; version: Version; min_engine_version: Version };
  modules: { type: string; uuid: string; version: Version; language?: string; entry?: string }[];
  dependencies: { module_name: string; version: string }[];
}

/** Where a pack's bundled script goes. */
export const SCRIPT_PATH = "scripts/main.js";

/** Strata's manifest. Throws if its version is not the package's, as the game only replaces a pack with a higher one. */
export function strataManifest(root: string = ROOT): Manifest {
  const manifest = JSON.parse(readFileSync(join(root, "behavior_pack", "manifest.json"), "utf8")) as Manifest;
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")) as { version: string };
  for (const part of [manifest.header, ...manifest.modules]) {
    if (part.version.join(".") !== version) {
      throw new Error(
        `behavior_pack/manifest.json has version ${part.version.join(".")} but package.json has ${version}. Make them equal.`,
      );
    }
  }
  return manifest;
}

/** A manifest for a script-only pack that asks for the same game and modules as Strata. Its UUIDs follow from its name. */
export function scriptManifest(name: string): Manifest {
  const { header, dependencies } = strataManifest();
  const version: Version = [1, 0, 0];
  return {
    format_version: 2,
    header: { ...header, name, description: name, uuid: uuidFrom(`pack ${name}`), version },
    modules: [
      { type: "script", language: "javascript", uuid: uuidFrom(`script ${name}`), version, entry: SCRIPT_PATH },
    ],
    dependencies,
  };
}
