import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { readFolder, writeWhole } from "../files";
import { ensurePack } from "../pack";
import { CONVERTER_PAGE, WORLD_ICON } from "../paths";
import { zip } from "../zip";

const SOURCE = join(__dirname, "browser");

async function bundle(entry: string, constants: Record<string, string>): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(SOURCE, entry)],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    write: false,
  });
  // In a script element, this would change how its end is found.
  return outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
}

/** Writes the converter as one HTML file, which holds its scripts, Strata's pack and the picture for templates. */
export async function buildPage(output: string = CONVERTER_PAGE): Promise<void> {
  const worker = await bundle("worker.ts", {
    STRATA_MCPACK: Buffer.from(zip(readFolder(await ensurePack()))).toString("base64"),
    WORLD_ICON: readFileSync(WORLD_ICON).toString("base64"),
  });
  const script = await bundle("main.ts", { WORKER_SOURCE: worker });
  const parts: Record<string, string> = {
    "SCRIPT-HASH": `sha256-${createHash("sha256").update(script).digest("base64")}`,
    '<link rel="stylesheet" href="page.css" />': `<style>${readFileSync(join(SOURCE, "page.css"), "utf8")}</style>`,
    '<script src="main.ts"></script>': `<script>${script}</script>`,
  };
  const page = readFileSync(join(SOURCE, "page.html"), "utf8");
  writeWhole(
    output,
    Object.entries(parts).reduce((html, [mark, part]) => html.replace(mark, () => part), page),
  );
}
