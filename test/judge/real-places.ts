import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Game } from "../engine";
import { readMcstructure } from "../engine/world/mcstructure";
import { type Blueprint, stampBlocks } from "../engine/world/structures";

const SHARED = resolve(__dirname, "../../../shared");

function filesIn(folder: string): string[] {
  const path = join(SHARED, folder);
  const names = existsSync(path) ? readdirSync(path).sort() : [];
  return names.filter((name) => /\.mcstructure(\.gz)?$/.test(name)).map((name) => join(path, name));
}

/** Builds and land saved from the game. They are not part of the project, so both lists may be empty. */
export const REAL_BUILDS = filesIn("builds");
export const REAL_LAND = filesIn("land");

const read = new Map<string, Blueprint>();

/** Reading a file takes longer than a whole sequence, so each is read once. */
export function readOnce({ world }: Game, file: string): Blueprint {
  const key = `${world.version} ${file}`;
  const blocks = read.get(key) ?? readMcstructure(readFileSync(file), world.registry);
  read.set(key, blocks);
  return blocks;
}

/** Plays a line as `game.run` does, and returns the chat and the value. */
export function playLine(game: Game, line: string): { chat: string[]; value: unknown } {
  const load = /^@load "(.*)" (\S+) (\S+) (\S+)$/.exec(line);
  if (!load) return game.run(line);
  const [x, y, z] = load.slice(2).map(Number);
  stampBlocks(game.world.levels.overworld, readOnce(game, load[1]), { x, y, z });
  return { chat: [], value: null };
}
