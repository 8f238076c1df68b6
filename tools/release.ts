// Builds all that a release publishes into dist/release, with the checksums.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { buildArchives } from "./archives";
import { runTool } from "./cli";
import { type Files, textFile } from "./file-map";
import { writeFolder, writeWhole } from "./files";
import { InputError } from "./input-error";
import { strataManifest } from "./manifest";
import { buildPage } from "./page/build-page";
import { CONVERTER_PAGE, MCPACK, MCTEMPLATE, ROOT, SINGLE_FILES } from "./paths";

const DIST = join(ROOT, "dist");
const RELEASE = join(DIST, "release");

/** The changelog's section for a version. */
function notesOf(version: string): string {
  const sections = readFileSync(join(ROOT, "CHANGELOG.md"), "utf8").split(/^## /m);
  const section = sections.find((each) => each.startsWith(`${version}\n`));
  if (!section) throw new InputError(`CHANGELOG.md has no section "## ${version}". Write it first.`);
  return `${section.slice(version.length).trim()}\n`;
}

/** In the form that `sha256sum --check` reads. */
function checksumsOf(files: Files): string {
  return [...files].map(([name, data]) => `${createHash("sha256").update(data).digest("hex")}  ${name}\n`).join("");
}

void runTool(async (args) => {
  const version = strataManifest().header.version.join(".");
  if (args.length > 0 && args.join(" ") !== `v${version}`) {
    throw new InputError(
      `This checkout is version ${version}, not ${args.join(" ")}.\nUsage: npm run release -- [v${version}]`,
    );
  }
  writeWhole(join(DIST, "release-notes.md"), notesOf(version));
  rmSync(RELEASE, { recursive: true, force: true });
  await buildArchives();
  await buildPage();
  // Packing builds the library first.
  execSync("npm pack --silent --pack-destination dist", { cwd: ROOT, stdio: ["ignore", "ignore", "inherit"] });
  const singleFiles = Object.values(SINGLE_FILES).flatMap((stem) => [`${stem}.js`, `${stem}.d.ts`]);
  const paths = [MCPACK, MCTEMPLATE, CONVERTER_PAGE, join(DIST, `bedrock-strata-${version}.tgz`), ...singleFiles];
  const files: Files = new Map(paths.map((path) => [basename(path), readFileSync(path)]));
  writeFolder(RELEASE, files.set("SHA256SUMS", textFile(checksumsOf(files))));
  console.log([`Wrote version ${version} to dist/release:`, ...files.keys()].join("\n  "));
});
