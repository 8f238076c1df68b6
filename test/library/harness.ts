import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scriptManifest } from "../../tools/manifest";
import { buildPack } from "../../tools/pack";
import { Game, type GameOptions } from "../engine";
import { scratch } from "../tools/scratch";
import type { Scope } from "./guest";

/** A function that runs inside a pack. It is sent as text, so it can use only its parameters. */
export type Guest<Args extends unknown[], Result> = (scope: Scope, ...args: Args) => Result;

/** Quirk seeds that together set every switch both ways. */
export const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

export { scratch };
const built = new Map<string, Promise<string>>();
let calls = 0;

function guestPack(name: string) {
  if (!built.has(name)) {
    const folder = scratch();
    const entry = join(folder, "main.ts");
    writeFileSync(entry, `import { serve } from ${JSON.stringify(join(__dirname, "guest"))};\nserve("${name}");`);
    const manifest = { ...scriptManifest(name), capabilities: ["script_eval"] };
    built.set(name, buildPack({ entry, outDir: join(folder, name), manifest }));
  }
  return built.get(name)!;
}

function remote(game: Game, name: string) {
  function send<Args extends unknown[], Result>(guest: Guest<Args, Result>, args: Args, wait: boolean) {
    const call = ++calls;
    game.server.scriptEvent(`${name}:run`, JSON.stringify({ call, source: String(guest), args }), { kind: "Server" });
    game.deliver();
    if (wait) game.runUntilIdle();
    const index = game.logs.findIndex(({ text }) => text.startsWith(`{"call":${call}`));
    if (index < 0) throw new Error("The function has not finished.");
    const { value, error } = JSON.parse(game.logs.splice(index, 1)[0].text);
    if (error) throw new Error(error);
    return value as Awaited<Result>;
  }
  return {
    /** Runs a function, and lets no tick pass. */
    now: <Args extends unknown[], Result>(guest: Guest<Args, Result>, ...args: Args) => send(guest, args, false),
    /** Runs a function, and then ticks until the world is idle. */
    run: <Args extends unknown[], Result>(guest: Guest<Args, Result>, ...args: Args) => send(guest, args, true),
  };
}

/** A world with the pack `a`, and with the pack `b` if `twoPacks` is set. */
export async function open({ twoPacks = false, ...options }: Partial<GameOptions> & { twoPacks?: boolean } = {}) {
  const game = await Game.start({
    ...options,
    packs: await Promise.all((twoPacks ? ["a", "b"] : ["a"]).map(guestPack)),
  });
  onTestFinished(() => game.dispose());
  return {
    game,
    ...remote(game, "a"),
    b: remote(game, "b"),
    /** A digest of a box, by default of all that is near the player. */
    hash: (area = "-16 56 -16 47 103 47") => game.run(`@hash ${area}`).value,
    count: (block: string, area = "-16 56 -16 47 103 47") => game.run(`@count ${block} ${area}`).value,
    /** The structures, properties and ticking areas that exist. */
    leftovers: () => [
      ...game.structures.keys(),
      ...Object.keys(game.properties()),
      ...game.tickingAreas.map((area) => area.id),
    ],
  };
}

/** Builds a chest with items, a written sign, a door and a waterlogged stair within 2 64 2 to 9 66 9. */
export function furnish(game: Game) {
  game.play("@chest 2 64 2 diamond 7\n@sign 4 64 2 Hello\n@place 6 64 2 wooden_door");
  game.blocks().set({ x: 8, y: 64, z: 2 }, "oak_stairs[weirdo_direction=2]", { waterlogged: true });
}
