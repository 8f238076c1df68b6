import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scriptManifest } from "../../tools/manifest";
import { buildPack } from "../../tools/pack";
import { Game, type GameOptions } from "../engine";
import { scratch } from "../tools/scratch";
import type { Scope } from "./probe-pack";

let pack: Promise<string> | undefined;

/** A world in which `run` calls a function inside the game. It is sent as text, so it can use only its parameters. */
export async function probe(options: Partial<GameOptions> = {}) {
  const manifest = { ...scriptManifest("probe"), capabilities: ["script_eval"] };
  pack ??= buildPack({ entry: join(__dirname, "probe-pack.ts"), outDir: join(scratch(), "probe"), manifest });
  const game = await Game.start({ ...options, packs: [await pack] });
  onTestFinished(() => game.dispose());
  function run<Args extends unknown[], Result>(guest: (scope: Scope, ...args: Args) => Result, ...args: Args): Result {
    game.server.scriptEvent("probe:run", JSON.stringify({ source: String(guest), args }), { kind: "Server" });
    game.deliver();
    return JSON.parse(game.logs.pop()!.text).value;
  }
  return { game, run };
}
