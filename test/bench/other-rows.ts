import { Game, type GameOptions } from "../engine";
import { type Case } from "./check";
import { measure } from "./measure";

async function playing<T>(
  pack: string,
  play: (game: Game) => T | Promise<T>,
  options: Partial<GameOptions> = {},
): Promise<T> {
  const game = await Game.start({ packs: [pack], clock: "real", ...options });
  try {
    game.run("@idle");
    return await play(game);
  } finally {
    game.dispose();
  }
}

/** A fill of a million cells, and one of ten million. */
export function scale(pack: string, millions: 1 | 10, options: Partial<GameOptions>) {
  const [x, z] = millions === 1 ? [127, 127] : [639, 255];
  const work: Case = {
    name: `${millions} million`,
    setUp: ["/pos1 0 32 0", `/pos2 ${x} 95 ${z}`],
    edit: ["/set stone_bricks", ...(millions === 1 ? [] : ["/confirm"])],
    box: [
      [0, 32, 0],
      [x, 95, z],
    ],
    expected: () => ["stone_bricks"],
  };
  return measure(pack, "flat", work, options);
}

/** The cost of a tick with twenty players who do nothing. */
export function idleMs(pack: string): Promise<number> {
  return playing(pack, (game) => {
    for (let player = 1; player < 20; player++) game.play(`@as Player${player}\n@idle`);
    game.cost();
    game.tick(1000);
    const { scriptMs, engineMs } = game.cost();
    return (scriptMs + engineMs) / 1000;
  });
}

/** The worst tick of loading a world whose history is at its limit, and of the first undo there. */
export function startUp(pack: string, options: Partial<GameOptions>) {
  return playing(
    pack,
    (game) => {
      game.blocks().keepLoaded({ x: -16, y: 0, z: -16 }, { x: 144, y: 0, z: 144 });
      game.play("/pos1 0 32 0\n/pos2 127 95 127");
      for (let edit = 0; edit < 32; edit++) game.run(`/set ${edit % 2 ? "oak_stairs" : "stone_stairs"}`);
      game.run("&@restart");
      game.cost();
      game.run("@idle");
      return game.cost();
    },
    options,
  );
}
