// Writes the command reference, and takes the docs' pictures by playing their examples in the headless engine.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { Game } from "../test/engine/index";
import { runTool } from "./cli";
import { castleScenario, illustrationsOf, TEMPLATE_GROUND, wholeScenarioOf } from "./examples";
import { ensurePack } from "./pack";
import { ROOT } from "./paths";
import { REFERENCE, referenceText } from "./reference";

const DOCS = join(ROOT, "docs");

/** Cuts the empty rows off the top of a picture. */
function cropSky(file: string): void {
  const { width, height, data } = PNG.sync.read(readFileSync(file));
  const top = Math.floor(data.findIndex((value, at) => at % 4 === 3 && value > 0) / (4 * width));
  writeFileSync(
    file,
    PNG.sync.write(Object.assign(new PNG({ width, height: height - top }), { data: data.subarray(4 * width * top) })),
  );
}

void runTool(async () => {
  writeFileSync(REFERENCE, await referenceText());
  mkdirSync(join(DOCS, "images"), { recursive: true });
  const packs = [await ensurePack()];
  const guide = readFileSync(join(DOCS, "guide.md"), "utf8");
  const tour = readFileSync(join(ROOT, "examples", "tour.play"), "utf8").replaceAll(
    "@render out/",
    "@render images/tour-",
  );
  const castle = castleScenario().replace("@render out/", "@render images/");
  for (const scenario of [`${TEMPLATE_GROUND}\n${wholeScenarioOf(guide)}`, ...illustrationsOf(guide), tour, castle]) {
    const game = await Game.start({ packs });
    game.play(scenario.replace(/^@render (\S+)/gm, (_, file: string) => `@render "${join(DOCS, file)}"`));
    game.dispose();
  }
  cropSky(join(DOCS, "images", "castle.png"));
  console.log("Wrote docs/commands.md and the pictures in docs/images/.");
});
