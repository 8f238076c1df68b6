// Writes the command reference, and takes the docs' pictures by playing their examples in the headless engine.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Game } from "../test/engine/index";
import { runTool } from "./cli";
import { illustrationsOf, TEMPLATE_GROUND, wholeScenarioOf } from "./examples";
import { ensurePack } from "./pack";
import { ROOT } from "./paths";
import { REFERENCE, referenceText } from "./reference";

const DOCS = join(ROOT, "docs");

void runTool(async () => {
  writeFileSync(REFERENCE, await referenceText());
  mkdirSync(join(DOCS, "images"), { recursive: true });
  const packs = [await ensurePack()];
  const guide = readFileSync(join(DOCS, "guide.md"), "utf8");
  const tour = readFileSync(join(ROOT, "examples", "tour.play"), "utf8").replaceAll(
    "@render out/",
    "@render images/tour-",
  );
  for (const scenario of [`${TEMPLATE_GROUND}\n${wholeScenarioOf(guide)}`, ...illustrationsOf(guide), tour]) {
    const game = await Game.start({ packs });
    game.play(scenario.replace(/^@render (\S+)/gm, (_, file: string) => `@render "${join(DOCS, file)}"`));
    game.dispose();
  }
  console.log("Wrote docs/commands.md and the pictures in docs/images/.");
});
