import { join } from "node:path";
import { buildPack } from "../../../tools/pack";
import { Game } from "../../engine";

/** The versions that have a frozen program in the folder of their name. */
export const RELEASES = ["0.1.0", "0.2.0"];

/** Runs a release's program against a library's entry file, and gives all that it logs. */
export async function resultsOf(release: string, library: string, outDir: string) {
  const pack = await buildPack({
    entry: join(__dirname, release, "main.ts"),
    outDir,
    alias: { "bedrock-strata": library },
  });
  const game = await Game.start({ packs: [pack] });
  try {
    game.runUntilIdle();
    game.server.scriptEvent("frozen:run", "", { kind: "Server" });
    game.deliver();
    game.runUntilIdle();
    return Object.fromEntries(
      game.logs.map(({ text }) => (text.startsWith("[") ? JSON.parse(text) : [text, "was logged"])),
    );
  } finally {
    game.dispose();
  }
}
