import { describe, expect, it } from "vitest";
import { Game } from "../engine";
import { generateLand } from "../support/land";
import { hangingIn, unheldIn } from "./scene";
import { Snapshot } from "./snapshot";

async function lay(options: Parameters<typeof generateLand>[0], version: "oldest" | "newest" = "newest") {
  const game = await Game.start({ packs: [], game: version });
  const { lines, box } = generateLand(options);
  game.play(lines.join("\n"));
  return { game, box, lines };
}

describe("generated land", () => {
  it.each(["oldest", "newest"] as const)("gives every block what it needs on the %s game", async (version) => {
    const { game, box } = await lay({ seed: 1, x: -10, z: 3, plots: 12 }, version);
    expect(unheldIn(game, box)).toEqual([]);
    expect(hangingIn(game, box)).toEqual([]);
    expect(game.drops).toEqual([]);
  });

  it("has sand over caves when asked", async () => {
    const { game, box } = await lay({ seed: 2, x: 0, z: 0, plots: 2, hasHangingSand: true });
    expect(hangingIn(game, box).length).toBeGreaterThan(0);
  });

  it("gives each stack and each sign a mark of its own", async () => {
    const { game, lines } = await lay({ seed: 3, x: 0, z: 0, plots: 12 });
    expect(new Snapshot(game).marks.size).toBe(lines.filter((line) => /^@(chest|sign)/.test(line)).length);
  });
});
