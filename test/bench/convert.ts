import { execFileSync } from "node:child_process";
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../../tools/paths";
import { stripes } from "../convert/java-files";
import { hasSamples, LARGE_SAMPLE } from "../convert/samples";

const FOLDER = join(ROOT, "out", "bench");
const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

/** Runs `npm run convert` on 256³ cells in a process of its own: the downloaded sample, or else a solid cube. */
export function convertLarge() {
  mkdirSync(FOLDER, { recursive: true });
  const [input, output] = [hasSamples ? LARGE_SAMPLE.path : join(FOLDER, "cube.schem"), join(FOLDER, "large.mcpack")];
  if (!hasSamples) writeFileSync(input, gzipSync(stripes(256)));
  const args = ["--import", "tsx", "--import", PRINT_PEAK, "tools/convert/main.ts", input, "-o", output];
  const start = performance.now();
  const printed = execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8", stdio: "pipe" });
  const blocks = (hasSamples ? LARGE_SAMPLE.blocks : 256 ** 3).toLocaleString("en");
  if (!printed.includes(`${blocks} blocks`)) throw new Error(`The build should have ${blocks} blocks:\n${printed}`);
  return {
    source: hasSamples ? "a downloaded computer" : "a solid cube",
    seconds: (performance.now() - start) / 1000,
    peakMb: Number(printed.trim().split("\n").at(-1)) / 1000,
    packMb: statSync(output).size / 1e6,
  };
}
