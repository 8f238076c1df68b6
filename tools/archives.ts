import { readFileSync } from "node:fs";
import { readFolder, writeWhole } from "./files";
import { strataManifest } from "./manifest";
import { ensurePack } from "./pack";
import { MCPACK, MCTEMPLATE, WORLD_ICON } from "./paths";
import { flatWorld } from "./template/flat-world";
import { makeTemplate } from "./template/template";
import { zip } from "./zip";

/** Writes the two files that players install: the .mcpack and the .mctemplate. */
export async function buildArchives(): Promise<void> {
  const pack = readFolder(await ensurePack());
  writeWhole(MCPACK, zip(pack));
  const world = flatWorld(strataManifest().header.min_engine_version);
  writeWhole(MCTEMPLATE, zip(makeTemplate(world, pack, readFileSync(WORLD_ICON)).files));
}
