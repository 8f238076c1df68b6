// Plays the tour in the headless engine, then says what the build made and how to install it.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { runTool, userPath } from "./cli";
import { InputError } from "./input-error";
import { strataManifest } from "./manifest";
import { MCPACK, MCTEMPLATE, ROOT } from "./paths";

const TOUR = "examples/tour.play";
const OUT = join(ROOT, "out");
const PICTURES = ["before", "after", "undone"].map((name) => join(OUT, `${name}.png`));

function shown(path: string): string {
  return relative(userPath("."), path);
}

void runTool(() => {
  mkdirSync(OUT, { recursive: true });
  for (const picture of PICTURES) rmSync(picture, { force: true });

  console.log(`\nPlaying ${TOUR} in the headless engine, a stand-in for Minecraft.\n`);
  const player = [require.resolve("tsx/cli"), join(ROOT, "test", "engine", "play", "main.ts"), join(ROOT, TOUR)];
  const env = { ...process.env, INIT_CWD: ROOT };
  const { error, status } = spawnSync(process.execPath, player, { cwd: ROOT, env, stdio: "inherit" });
  if (error) throw error;
  if (status !== 0) throw new InputError(`${TOUR} did not play to its end. The cause is above.`);
  const missing = [...PICTURES, MCPACK, MCTEMPLATE].filter((path) => !existsSync(path));
  if (missing.length > 0)
    throw new InputError(`The build and the tour did not write ${missing.map(shown).join(", ")}.`);

  console.log(`
Pictures:  ${PICTURES.map(shown).join(", ")}
Pack:      ${shown(MCPACK)}
Template:  ${shown(MCTEMPLATE)}

To install it in Minecraft Bedrock ${strataManifest().header.min_engine_version.join(".")} or later:
  1. Open the .mcpack file. Minecraft imports it.
  2. In a world's settings, activate Strata under Behavior Packs. It needs no experiments.
  3. Join as an operator and type /strata.
Or open the .mctemplate file, and create a world from it: a flat one with Strata active.`);
});
